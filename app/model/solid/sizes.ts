/** The values of a primitive or a feature that can be edited, as they measure in the world. */

import { UserError } from '../../base/errors';
import type { Matrix } from '../../geometry/matrix';
import { columnOf, inverse, multiply, transformPoint, volumeFactor } from '../../geometry/matrix';
import { touchAt } from '../../geometry/tolerance';
import type { Vec3 } from '../../geometry/vector';
import { add, addScaled, dot, magnitude, normalize, ORIGIN, scale, subtract, Z_AXIS } from '../../geometry/vector';
import { curvesOfRecord } from '../records/curve-record';
import type { PropertyType, PropertyValue } from '../records/property';
import { type FeatureOf, MOST_REPEATS, type Repeat } from './feature';
import { holeSizesFor, SCREW_SIZES, type ScrewSize, screwNamed } from './hole-sizes';
import { profilesOf } from './profiles';
import type { PlacedRecipe, Primitive, PrimitiveOf, SolidFeature } from './recipe';
import { placementOf } from './recipe';
import type { ToolMaker } from './tools';

export interface Size<T> {
  readonly label: string;
  readonly type: PropertyType;
  readonly value: PropertyValue;
  readonly choices?: readonly string[];
  /** A change of it can make a plain solid into one that the kernel builds. */
  readonly needsKernel?: boolean;
  withValue(value: PropertyValue): T;
}

export type EditableSize = Size<PlacedRecipe>;

export const within = <T, U>(sizes: readonly Size<T>[], put: (changed: T) => U): Size<U>[] =>
  sizes.map((size) => ({ ...size, withValue: (value) => put(size.withValue(value)) }));

/** `signed` is a length that may be below zero. */
type Measure = 'length' | 'signed' | 'angle' | 'number' | 'count';

const factorOf = (toWorld: Matrix): number => Math.cbrt(Math.abs(volumeFactor(toWorld)));

/** The sizes for those of the fields that a record has. */
function fieldsOf<T extends object>(
  record: T,
  factor: number,
  fields: Record<string, readonly [string, Measure]>,
): Size<T>[] {
  return Object.entries(fields)
    .filter(([key]) => typeof Reflect.get(record, key) === 'number')
    .map(([key, [label, measure]]) => {
      const unit = measure === 'length' || measure === 'signed' ? factor : 1;
      return {
        label,
        type: measure === 'signed' || measure === 'count' ? 'number' : measure,
        value: Number(Reflect.get(record, key)) * unit,
        withValue(value) {
          if (measure === 'count' && !(Number.isInteger(value) && Number(value) >= 1 && Number(value) <= MOST_REPEATS))
            throw new UserError(`The count must be a whole number from 1 to ${MOST_REPEATS}`);
          return { ...record, [key]: Number(value) / unit };
        },
      };
    });
}

const flagOf = <T>(label: string, value: unknown, withFlag: (on: boolean) => T): Size<T> => ({
  label,
  type: 'flag',
  value: Boolean(value),
  withValue: (on) => withFlag(on === true),
});

const placeOf = <T>(label: string, at: Vec3, toWorld: Matrix, withPlace: (at: Vec3) => T): Size<T> => ({
  label,
  type: 'point',
  value: transformPoint(toWorld, at),
  withValue: (value) => withPlace(transformPoint(inverse(toWorld), value as Vec3)),
});

function circlesOf(recipe: PrimitiveOf<'extrusion'>, factor: number): Size<Primitive>[] {
  return recipe.loops.flatMap(([edge, ...more], i, loops): Size<Primitive>[] => {
    if (edge.kind !== 'arc' || more.length > 0) return [];
    function withValue(value: PropertyValue): Primitive {
      const next = loops.map((loop, k) => (k === i ? [{ ...edge, radius: Number(value) / factor }] : loop));
      if (
        profilesOf(
          next.map((loop) => loop.flatMap(curvesOfRecord)),
          Z_AXIS,
        ).length > 1
      )
        throw new UserError('A hole would break out of the outline');
      return { ...recipe, loops: next };
    }
    return [{ label: i === 0 ? 'radius' : `hole ${i} radius`, type: 'length', value: edge.radius * factor, withValue }];
  });
}

function optionsOf(recipe: Primitive, factor: number): Size<Primitive>[] {
  if (recipe.type === 'coil')
    return [flagOf('left-handed', recipe.leftHanded, (on) => ({ ...recipe, leftHanded: on || undefined }))];
  if (recipe.type === 'loft') return [flagOf('ruled', recipe.ruled, (on) => ({ ...recipe, ruled: on || undefined }))];
  if (recipe.type !== 'extrusion') return [];
  const taper: Size<Primitive> = {
    label: 'taper',
    type: 'angle',
    value: recipe.taperDegrees ?? 0,
    needsKernel: true,
    withValue: (value) => ({ ...recipe, taperDegrees: Number(value) || undefined }),
  };
  return [taper, ...circlesOf(recipe, factor)];
}

/** `outer` takes the space that the part lies in to the world. */
export function sizesOfPrimitive(
  part: PlacedRecipe & { readonly recipe: Primitive },
  outer: Matrix,
): Size<PlacedRecipe>[] {
  const { recipe, origin, axes } = part;
  const factor = factorOf(multiply(outer, placementOf(part)));
  const fields = fieldsOf(recipe, factor, {
    length: ['length', 'length'],
    width: ['width', 'length'],
    radius: ['radius', 'length'],
    topRadius: ['top radius', 'length'],
    tubeRadius: ['tube radius', 'length'],
    height: ['height', 'length'],
    degrees: ['angle', 'angle'],
    pitch: ['pitch', 'length'],
    turns: ['turns', 'number'],
  });
  return [
    placeOf('position', origin, outer, (at) => ({ recipe, origin: at, axes })),
    ...within([...fields, ...optionsOf(recipe, factor)], (changed) => ({ recipe: changed, origin, axes })),
  ];
}

type Hole = FeatureOf<'hole'>;

function threadOf(hole: Hole, { designation, diameter }: NonNullable<Hole['thread']>): Size<Hole> {
  const unitsPerMm = diameter / (screwNamed(designation)?.diameter ?? diameter);
  return {
    label: 'thread',
    type: 'choice',
    value: designation,
    choices: SCREW_SIZES.map((screw) => screw.designation),
    withValue: (name) => ({ ...hole, ...holeSizesFor('Tapped', screwNamed(String(name)) as ScrewSize, unitsPerMm) }),
  };
}

/** Holes that were placed one by one stay where they are when the first of them moves. */
function movedAlone(hole: Hole, at: Vec3): Hole {
  const back = onFaceOf(hole, subtract(hole.at, at));
  const repeats = hole.repeats?.map((repeat) =>
    repeat.type === 'places' ? { ...repeat, offsets: repeat.offsets.map((offset) => add(offset, back)) } : repeat,
  );
  return { ...hole, at, repeats };
}

function sizesOfHole(hole: Hole, toWorld: Matrix): Size<Hole>[] {
  const factor = factorOf(toWorld);
  const { counterbore, countersink, thread, depth, diameter } = hole;
  const ofMouth = <T extends object>(mouth: T | undefined, name: 'counterbore' | 'countersink'): Size<Hole>[] =>
    within(
      fieldsOf(mouth ?? {}, factor, {
        diameter: [`${name} diameter`, 'length'],
        depth: [`${name} depth`, 'length'],
        degrees: [`${name} angle`, 'angle'],
      }),
      (changed) => ({ ...hole, [name]: changed }),
    );
  return [
    placeOf('position', hole.at, toWorld, (at) => movedAlone(hole, at)),
    ...(thread ? [threadOf(hole, thread)] : fieldsOf(hole, factor, { diameter: ['diameter', 'length'] })),
    flagOf('through all', depth === undefined, (on) => ({ ...hole, depth: on ? undefined : (depth ?? 2 * diameter) })),
    ...fieldsOf(hole, factor, { depth: ['depth', 'length'] }),
    ...ofMouth(counterbore, 'counterbore'),
    ...ofMouth(countersink, 'countersink'),
  ];
}

/** Where a round feature's axis passes, for the pitch circle of its pattern. */
const centreOf = (feature: ToolMaker): Vec3 | undefined =>
  feature.type === 'hole' ? feature.at : feature.tool.recipe.type === 'cylinder' ? feature.tool.origin : undefined;

/** A hole's copies stay in the plane of its face. */
const onFaceOf = (feature: ToolMaker, offset: Vec3): Vec3 =>
  feature.type === 'hole'
    ? addScaled(offset, normalize(feature.along), -dot(offset, normalize(feature.along)))
    : offset;

function pitchCircleOf(
  feature: ToolMaker,
  { origin, axis }: Extract<Repeat, { type: 'polar' }>,
  factor: number,
): Size<ToolMaker>[] {
  const centre = centreOf(feature);
  if (!centre) return [];
  const offset = subtract(centre, origin);
  const radial = addScaled(offset, normalize(axis), -dot(offset, normalize(axis)));
  function withValue(value: PropertyValue): ToolMaker {
    const at = add(centre as Vec3, scale(normalize(radial), Number(value) / factor / 2 - magnitude(radial)));
    return feature.type === 'hole' ? { ...feature, at } : { ...feature, tool: { ...feature.tool, origin: at } };
  }
  return [{ label: 'pitch diameter', type: 'length', value: 2 * magnitude(radial) * factor, withValue }];
}

function sizesOfRepeats(feature: ToolMaker, toWorld: Matrix): Size<ToolMaker>[] {
  const [{ repeats = [] }, factor] = [feature, factorOf(toWorld)];
  return repeats.flatMap((repeat, i) => {
    const put = (changed: Repeat | undefined): ToolMaker => ({
      ...feature,
      repeats: repeats.flatMap((each, k) => (k === i ? (changed ?? []) : each)),
    });
    if (repeat.type === 'places')
      return repeat.offsets.map((offset, k) => {
        const first = centreOf(feature) ?? ORIGIN;
        const moved = (at: Vec3): ToolMaker =>
          put({ ...repeat, offsets: repeat.offsets.with(k, onFaceOf(feature, subtract(at, first))) });
        return placeOf(`position ${k + 2}`, add(first, offset), toWorld, moved);
      });
    const own =
      repeat.type === 'mirror'
        ? [
            flagOf('mirrored', true, (on) => (on ? repeat : undefined)),
            placeOf('mirror through', repeat.origin, toWorld, (origin) => ({ ...repeat, origin })),
          ]
        : fieldsOf(repeat, factor, {
            count: ['count', 'count'],
            spacing: ['spacing', 'signed'],
            degrees: ['angle to fill', 'angle'],
          });
    const sizes = [
      ...within<Repeat | undefined, ToolMaker>(own, put),
      ...(repeat.type === 'polar' && i === 0 ? pitchCircleOf(feature, repeat, factor) : []),
    ];
    return i === 0 ? sizes : sizes.map((size) => ({ ...size, label: `${size.label} ${i + 1}` }));
  });
}

/** `toWorld` is the placement of the feature's history. */
export function sizesOfFeature(feature: SolidFeature, toWorld: Matrix): Size<SolidFeature>[] {
  const factor = factorOf(toWorld);
  if (feature.type === 'hole') return [...sizesOfHole(feature, toWorld), ...sizesOfRepeats(feature, toWorld)];
  if (feature.type === 'slice')
    return [placeOf('plane through', feature.origin, toWorld, (origin) => ({ ...feature, origin }))];
  if (feature.type === 'chamfer' && feature.distance === feature.otherDistance)
    return within(fieldsOf(feature, factor, { distance: ['distance', 'length'] }), (changed) => ({
      ...changed,
      otherDistance: changed.distance,
    }));
  if (!('tool' in feature))
    return fieldsOf(feature, factor, {
      radius: ['radius', 'length'],
      distance: ['distance', feature.type === 'pull' ? 'signed' : 'length'],
      otherDistance: ['other distance', 'length'],
      thickness: ['thickness', 'signed'],
    });
  const { tool, through, to, type } = feature;
  const { recipe } = tool;
  const ofTool =
    recipe.type === 'history'
      ? [placeOf('position', tool.origin, toWorld, (origin) => ({ ...tool, origin }))]
      : sizesOfPrimitive({ ...tool, recipe }, toWorld);
  const leavesFace = ({ origin }: PlacedRecipe): boolean =>
    Math.abs(dot(subtract(origin, tool.origin), normalize(columnOf(placementOf(tool), 2)))) > 10 * touchAt(origin);
  const mayRunThrough = type === 'subtract' && !to && ['box', 'cylinder', 'extrusion'].includes(recipe.type);
  return [
    ...within(
      ofTool.filter(({ label }) => label !== 'height' || !(through || to)),
      (changed) => ({ ...feature, tool: changed, on: leavesFace(changed) ? undefined : feature.on }),
    ),
    ...(mayRunThrough
      ? [
          flagOf('through all', through, (on) => ({
            ...feature,
            through: on ? (through ?? (feature.on ? 'ahead' : 'both')) : undefined,
          })),
        ]
      : []),
    ...sizesOfRepeats(feature, toWorld),
  ];
}
