import * as v from 'valibot';
import { pointAt } from '../../geometry/curve';
import { type Loop, loopPolygon, nestingDepths, signedArea } from '../../geometry/loops';
import type { Matrix } from '../../geometry/matrix';
import { transformPoint, transformVector } from '../../geometry/matrix';
import { degreesOf, normalOrNone, planeOf, turned, WORLD_PLANE } from '../../geometry/plane';
import { flatImage, isSquarePair, rotation, scaling, transformCurve, translation } from '../../geometry/transforms';
import { add, scale, subtract, type Vec3, Z_AXIS } from '../../geometry/vector';
import { appearanceOf, entityFields } from '../records/appearance';
import { type CurveRecord, curveRecordSchema, curvesOfRecord, recordOfCurve } from '../records/curve-record';
import { type Handle, handle } from '../records/identity';
import { type PlacedPattern, patternNames, placedPattern, SOLID, transformPattern } from '../records/patterns';
import { choice, property } from '../records/property';
import { mapList, withField } from '../records/references';
import { patternLineSchema } from '../records/tables';
import { flag, listOf, normal, notNegative, positive, real, vec3 } from '../records/values';
import { describeGradient, gradientSchema } from './gradient';
import { type EntityKind, movingGrip } from './kind';
import { transformPolyline } from './polyline/record';
import { thicknessFields } from './thickness';

const schema = v.strictObject({
  kind: v.literal('hatch'),
  /** Each loop's edges run head to tail. */
  loops: listOf(listOf(curveRecordSchema, 1), 1),
  /** By default, nested islands alternate. `outer` stops at the first islands, and `ignore` fills over them. */
  islands: v.optional(v.picklist(['outer', 'ignore'])),
  /** A hatch without a pattern is a solid fill. */
  pattern: v.optional(
    v.strictObject({
      name: v.string(),
      /** The scale and angle that `lines` already have. */
      scale: positive,
      angleDegrees: real,
      origin: vec3,
      lines: listOf(patternLineSchema),
      isStandIn: flag,
    }),
  ),
  /** A gradient replaces a solid fill's colour. */
  gradient: v.optional(gradientSchema),
  ...thicknessFields,
  /** An associative hatch stores, for each picked region, a point in it and the entities round it and within it. */
  regions: v.optional(listOf(v.strictObject({ seed: vec3, outer: listOf(handle), inner: listOf(handle) }), 1)),
  /** Where texts lie on a pattern, these loops are left blank. They count towards its area. */
  clearings: v.optional(listOf(listOf(curveRecordSchema, 1))),
  /** Its boundary no longer closes. It keeps its last shape, and is marked. */
  detached: flag,
  /** The widest gap that its boundary may have, where that is not the usual. */
  gap: v.optional(notNegative),
  normal,
  ...entityFields,
});
export type Hatch = Readonly<v.InferOutput<typeof schema>>;

/** Returns the loops that bound the filled area, after the island rule is applied. */
export function hatchLoops(entity: Hatch): Loop[] {
  const loops = entity.loops.map((loop) => loop.flatMap(curvesOfRecord));
  if (!entity.islands || loops.length === 1) return loops;
  const depths = nestingDepths(loops, planeOf(entity.normal));
  return loops.filter((_, i) => depths[i] <= (entity.islands === 'outer' ? 1 : 0));
}

export const clearingsOf = ({ clearings = [], pattern }: Hatch): Loop[] =>
  pattern ? clearings.map((loop) => loop.flatMap(curvesOfRecord)) : [];

export function hatchArea(entity: Hatch): number {
  const loops = hatchLoops(entity);
  const depths = nestingDepths(loops, planeOf(entity.normal));
  const area = (loop: Loop): number => Math.abs(signedArea(loop, entity.normal ?? Z_AXIS));
  return loops.reduce((sum, loop, i) => sum + (depths[i] % 2 ? -area(loop) : area(loop)), 0);
}

function withPatternMoved(entity: Hatch, mapOf: (pattern: PlacedPattern) => Matrix): Hatch {
  const { pattern } = entity;
  return pattern
    ? { ...entity, pattern: transformPattern(pattern, planeOf(entity.normal, pattern.origin), mapOf(pattern)) }
    : entity;
}

function middleOfHatch(entity: Hatch): Vec3 {
  const points = loopPolygon(entity.loops[0].flatMap(curvesOfRecord), WORLD_PLANE);
  return scale(points.reduce(add), 1 / points.length);
}

/** A pattern whose lines are not known shows as a light tone. */
const UNKNOWN_PATTERN_TRANSPARENCY = 0.8;

export const hatch: EntityKind<Hatch> = {
  schema,
  role: 'notation',
  mapReferences(entity, map) {
    if (!entity.regions) return entity;
    let isWhole = true;
    const mapped = (handles: readonly Handle[]): readonly Handle[] => {
      const next = mapList(handles, (each) => map.entity(each, 'own'));
      isWhole &&= next.length === handles.length;
      return next;
    };
    const regions = mapList(entity.regions, (region) =>
      withField(withField(region, 'outer', mapped(region.outer)), 'inner', mapped(region.inner)),
    );
    return withField(entity, 'regions', isWhole ? regions : undefined);
  },
  describe(entity, sink) {
    const { pattern } = entity;
    if (pattern?.lines.length === 0) {
      sink.setAppearance({ ...appearanceOf(entity), transparency: UNKNOWN_PATTERN_TRANSPARENCY });
      sink.fill(hatchLoops(entity), 'even-odd');
    } else if (pattern)
      sink.pattern(
        [...hatchLoops(entity), ...clearingsOf(entity)],
        planeOf(entity.normal, pattern.origin),
        pattern.lines,
      );
    else if (entity.gradient) describeGradient(entity.gradient, hatchLoops(entity), entity, sink);
    else sink.fill(hatchLoops(entity), 'even-odd');
  },
  transform(entity, m) {
    const plane = planeOf(entity.normal, entity.pattern?.origin);
    const { x, y, normal: newNormal } = flatImage(m, plane);
    const moved = (edge: CurveRecord): CurveRecord[] =>
      edge.kind === 'polyline' && isSquarePair(x, y)
        ? [transformPolyline(edge, m)]
        : curvesOfRecord(edge).map((curve) => recordOfCurve(transformCurve(curve, m), newNormal));
    return {
      ...entity,
      loops: entity.loops.map((loop) => loop.flatMap(moved)),
      ...(entity.clearings && { clearings: entity.clearings.map((loop) => loop.flatMap(moved)) }),
      pattern: entity.pattern && transformPattern(entity.pattern, plane, m),
      gradient: entity.gradient && {
        ...entity.gradient,
        angleDegrees: degreesOf(transformVector(m, turned(plane, entity.gradient.angleDegrees).x), newNormal),
      },
      regions: entity.regions?.map((region) => ({ ...region, seed: transformPoint(m, region.seed) })),
      normal: normalOrNone(newNormal),
    };
  },
  matchStyle: (entity, { pattern }) => ({
    ...entity,
    pattern: pattern && {
      ...pattern,
      origin: entity.pattern?.origin ?? pointAt(curvesOfRecord(entity.loops[0][0])[0], 0),
    },
  }),
  grips: (entity) => [movingGrip(hatch, entity, middleOfHatch(entity))],
  attachment: {
    markAt: middleOfHatch,
    title: ({ pattern }) => `hatch ${pattern?.name ?? SOLID}`,
    released: (entity) => ({ ...entity, regions: undefined, detached: undefined }),
  },
  properties: [
    {
      ...property<Hatch, 'choice'>(
        'Pattern',
        'choice',
        ({ pattern }) => pattern?.name ?? SOLID,
        (entity, name, tables) => {
          const {
            scale: size = 1,
            angleDegrees = 0,
            origin = pointAt(curvesOfRecord(entity.loops[0][0])[0], 0),
          } = entity.pattern ?? {};
          return { ...entity, gradient: undefined, pattern: placedPattern(name, size, angleDegrees, origin, tables) };
        },
      ),
      choices: patternNames,
    },
    property(
      'Scale',
      'number',
      ({ pattern }) => pattern?.scale,
      (entity, size) => withPatternMoved(entity, (pattern) => scaling(pattern.origin, size / pattern.scale)),
    ),
    property(
      'Angle',
      'angle',
      ({ pattern }) => pattern?.angleDegrees,
      (entity, degrees) =>
        withPatternMoved(entity, (pattern) =>
          rotation(pattern.origin, entity.normal ?? Z_AXIS, degrees - pattern.angleDegrees),
        ),
    ),
    property(
      'Gradient',
      'flag',
      ({ gradient }) => gradient && true,
      (entity) => ({ ...entity, gradient: undefined }),
    ),
    property(
      'Origin',
      'point',
      ({ pattern }) => pattern?.origin,
      (entity, origin) => withPatternMoved(entity, (pattern) => translation(subtract(origin, pattern.origin))),
    ),
    property(
      'Clear of text',
      'flag',
      ({ pattern, clearings }) => pattern && clearings !== undefined,
      (entity, clears) => ({ ...entity, clearings: clears ? [] : undefined }),
    ),
    choice('Islands', 'islands', ['alternate', 'outer', 'ignore'], 'alternate'),
    property('Follows boundary', 'flag', ({ regions }) => regions !== undefined),
    property('Associative', 'text', ({ detached }) => (detached ? 'Link lost' : undefined)),
    property('Area', 'area', hatchArea),
  ],
};
