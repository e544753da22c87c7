import * as v from 'valibot';
import { appearanceFields } from '../document/appearance';
import { listOf, normal, positive, real, vec2, vec3 } from '../document/values';
import type { Curve } from '../geometry/curve';
import { type Loop, nestingDepths, signedArea } from '../geometry/loops';
import { planeOf } from '../geometry/plane';
import { Z_AXIS } from '../geometry/vector';
import { arcConic, arcFields } from './arc';
import { ellipseConic, ellipseFields } from './ellipse';
import type { EntityKind } from './kind';
import { lineCurves, lineFields } from './line';
import { polylineCurves, polylineFields } from './polyline/record';
import { soundSpline, splineCurve, splineFields } from './spline';

const edgeSchema = v.union([
  v.strictObject(lineFields),
  v.strictObject(arcFields),
  v.strictObject(ellipseFields),
  v.strictObject(polylineFields),
  soundSpline(v.strictObject(splineFields)),
]);
/** A piece of a boundary: the geometry of a curve entity. */
export type Edge = Readonly<v.InferOutput<typeof edgeSchema>>;

const schema = v.strictObject({
  kind: v.literal('hatch'),
  /** Each loop's edges run head to tail. */
  loops: listOf(listOf(edgeSchema, 1), 1),
  /** Left out, islands alternate. `outer` stops at the first islands, and `ignore` fills over them. */
  islands: v.optional(v.picklist(['outer', 'ignore'])),
  /** Left out, the fill is solid. */
  pattern: v.optional(
    v.strictObject({
      name: v.string(),
      /** The scale and angle that `lines` already have. */
      scale: positive,
      angleDegrees: real,
      origin: vec3,
      lines: listOf(v.strictObject({ angleDegrees: real, base: vec2, offset: vec2, dashes: listOf(real) })),
    }),
  ),
  normal,
  ...appearanceFields,
});
export type Hatch = Readonly<v.InferOutput<typeof schema>>;

export function edgeCurves(edge: Edge): Curve[] {
  switch (edge.kind) {
    case 'line':
      return lineCurves(edge);
    case 'arc':
      return [arcConic(edge)];
    case 'ellipse':
      return [ellipseConic(edge)];
    case 'polyline':
      return polylineCurves(edge);
    case 'spline':
      return [splineCurve(edge)];
  }
}

/** The loops that bound ink. */
export function hatchLoops(entity: Hatch): Loop[] {
  const loops = entity.loops.map((loop) => loop.flatMap(edgeCurves));
  if (!entity.islands || loops.length === 1) return loops;
  const depths = nestingDepths(loops, planeOf(entity.normal));
  return loops.filter((_, i) => depths[i] <= (entity.islands === 'outer' ? 1 : 0));
}

export function hatchArea(entity: Hatch): number {
  const loops = hatchLoops(entity);
  const depths = nestingDepths(loops, planeOf(entity.normal));
  const area = (loop: Loop): number => Math.abs(signedArea(loop, entity.normal ?? Z_AXIS));
  return loops.reduce((sum, loop, i) => sum + (depths[i] % 2 ? -area(loop) : area(loop)), 0);
}

export const hatch: EntityKind<Hatch> = {
  schema,
  describe(entity, sketch) {
    const { pattern } = entity;
    if (pattern) sketch.pattern(hatchLoops(entity), planeOf(entity.normal, pattern.origin), pattern.lines);
    else sketch.fill(hatchLoops(entity), 'even-odd');
  },
};
