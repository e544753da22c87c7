/** The solids that a feature adds or cuts away, fitted to the solid as it stands before that feature. */

import { UserError } from '../../base/errors';
import { toRadians } from '../../geometry/angle';
import type { Box } from '../../geometry/box';
import { boxCorners, boxOfPoints, diagonalOf, middleOf } from '../../geometry/box';
import { loopThrough } from '../../geometry/loops';
import type { Matrix } from '../../geometry/matrix';
import { columnOf, identity, inverse, multiply, transformPoint } from '../../geometry/matrix';
import type { HalfSpace } from '../../geometry/plane';
import { frameOf, heightAbove, planeOf, pointIn } from '../../geometry/plane';
import { reflection, rotation, translation } from '../../geometry/transforms';
import type { Vec2, Vec3 } from '../../geometry/vector';
import { addScaled, dot, normalize, ORIGIN, scale } from '../../geometry/vector';
import { recordOfCurve } from '../records/curve-record';
import type { FeatureOf, Repeat, ToolFeature } from './feature';
import { MOST_REPEATS } from './feature';
import type { PlacedRecipe, SolidFeature } from './recipe';
import { placedBy, placementOf, transformPart } from './recipe';
import type { Surface } from './surfaces';
import { tangentPlaneOf } from './surfaces';

/** What a tool is fitted to. */
export interface Workpiece {
  readonly box: Box;
  surfaceOf(face: string): Surface | undefined;
}

export interface Tool {
  readonly part: PlacedRecipe;
  /** What its faces' names begin with. */
  readonly owner: string;
  /** The face at which it has still to be cut off. */
  readonly endsAt?: string;
}

export type ToolMaker = Extract<SolidFeature, { type: 'union' | 'subtract' | 'intersect' | 'hole' }>;

export const makesTools = (feature: SolidFeature): feature is ToolMaker => 'tool' in feature || feature.type === 'hole';

const DRILL_POINT_DEGREES = 118;

function needSurface(workpiece: Workpiece, face: string, role: string): Surface {
  const surface = workpiece.surfaceOf(face);
  if (!surface) throw new UserError(`The face that it ${role} is no longer there`);
  return surface;
}

/** How far a box reaches along the Z axis of a frame, with some room to spare. */
function reachIn(frame: Matrix, box: Box): Vec2 {
  const toFrame = inverse(frame);
  const heights = boxCorners(box).map((corner) => transformPoint(toFrame, corner)[2]);
  const [low, high] = [Math.min(...heights), Math.max(...heights)];
  return [low - (high - low) / 10, high + (high - low) / 10];
}

/** The height in a frame of a flat face that is parallel to its XY plane. */
function levelIn(frame: Matrix, surface: Surface): number | undefined {
  const isParallel =
    surface.type === 'plane' && Math.abs(dot(surface.normal, normalize(columnOf(frame, 2)))) > 1 - 1e-12;
  return isParallel ? transformPoint(inverse(frame), surface.origin)[2] : undefined;
}

function fittedTool({ tool, on, through, to }: ToolFeature<PlacedRecipe>, workpiece: Workpiece): Omit<Tool, 'owner'> {
  const { recipe } = tool;
  if (!('height' in recipe) || !(on || through || to)) return { part: tool };
  const frame = placementOf(tool);
  const [low, high] = reachIn(frame, workpiece.box);
  const start = through === 'both' ? low : on ? levelIn(frame, needSurface(workpiece, on, 'stands on')) : 0;
  if (start === undefined) throw new UserError('The face that it stands on is no longer parallel to its profile');
  const level = to === undefined ? undefined : levelIn(frame, needSurface(workpiece, to, 'ends at'));
  const height = through || to ? (level ?? high) - start : recipe.height;
  if (height <= 1e-9 * diagonalOf(workpiece.box)) throw new UserError('What it should reach lies behind its profile');
  return {
    part: placedBy({ ...recipe, height }, multiply(frame, translation([0, 0, start]))),
    endsAt: level === undefined ? to : undefined,
  };
}

type Corner = readonly [side: number, radius: number, depth: number];

/** The corners of a hole's half section, as radius and depth, each with the side that begins there. */
function sectionOf(
  { diameter, depth, counterbore, countersink }: FeatureOf<'hole'>,
  top: number,
  reach: number,
): Corner[] {
  const radius = diameter / 2;
  const mouth = (counterbore ?? countersink)?.diameter ?? diameter;
  const shoulder =
    counterbore?.depth ?? (countersink ? (mouth / 2 - radius) / Math.tan(toRadians(countersink.degrees / 2)) : 0);
  if ((counterbore || countersink) && mouth <= diameter) throw new UserError('Its mouth must be wider than the hole');
  if (depth !== undefined && depth <= shoulder) throw new UserError('It must be deeper than its mouth');
  const bottom = depth ?? Math.max(reach, 2 * shoulder, radius);
  const tip = depth === undefined ? 0 : radius / Math.tan(toRadians(DRILL_POINT_DEGREES / 2));
  const corners: (Corner | false | undefined)[] = [
    [0, 0, top],
    (counterbore || (countersink && top < 0)) && [1, mouth / 2, top],
    counterbore && [2, mouth / 2, shoulder],
    countersink && [3, mouth / 2, 0],
    [4, radius, shoulder || top],
    [5, radius, bottom],
    [6, 0, bottom + tip],
  ];
  return corners.filter((corner) => typeof corner === 'object');
}

/** Where a hole enters its face now, with the direction of its axis. */
export function mouthOf({ at, along }: FeatureOf<'hole'>, surface: Surface): HalfSpace {
  const touching = tangentPlaneOf(surface, at);
  if (!touching) return { origin: at, normal: normalize(along) };
  return {
    origin: addScaled(at, touching.normal, -heightAbove(touching, at)),
    normal: scale(touching.normal, dot(touching.normal, along) < 0 ? -1 : 1),
  };
}

function drillOf(hole: FeatureOf<'hole'>, workpiece: Workpiece): PlacedRecipe {
  const surface = needSurface(workpiece, hole.on, 'is drilled in');
  const { origin, normal } = mouthOf(hole, surface);
  const frame = frameOf(planeOf(normal, origin));
  // A hollow face rises round the hole's centre, so the drill begins above it.
  const top = surface.type === 'plane' ? 0 : -((hole.counterbore ?? hole.countersink)?.diameter ?? hole.diameter) / 2;
  const corners = sectionOf(hole, top, reachIn(frame, workpiece.box)[1]);
  const outline = loopThrough(corners.map(([, radius, depth]): Vec3 => [radius, depth, 0]));
  return placedBy(
    {
      type: 'revolution',
      loops: [outline.map((curve) => recordOfCurve(curve))],
      sides: corners.map(([side]) => side),
      degrees: 360,
    },
    frame,
  );
}

/**
 * The copies of one repeat, the original first. A copy round an axis is named by its share of the sweep, so the hole that
 * lies opposite the first keeps its name when six become eight.
 */
function copiesOf(repeat: Repeat): [key: string, placement: Matrix][] {
  if (repeat.type === 'mirror')
    return [
      ['0', identity()],
      ['m', reflection(repeat.origin, normalize(repeat.normal))],
    ];
  if (repeat.type === 'places') return [ORIGIN, ...repeat.offsets].map((offset, i) => [`${i}`, translation(offset)]);
  return Array.from({ length: repeat.count }, (_, i) => {
    if (repeat.type === 'linear') return [`${i}`, translation(scale(normalize(repeat.along), i * repeat.spacing))];
    const share = i && i / (Math.abs(repeat.degrees) === 360 ? repeat.count : repeat.count - 1);
    return [`${Math.round(share * 1e6)}`, rotation(repeat.origin, normalize(repeat.axis), share * repeat.degrees)];
  });
}

export function placementsOf(repeats: readonly Repeat[] = []): [key: string, placement: Matrix][] {
  let all: [string, Matrix][] = [['', identity()]];
  for (const copies of repeats.map(copiesOf)) {
    if (all.length * copies.length > MOST_REPEATS)
      throw new UserError(`A pattern cannot have more than ${MOST_REPEATS} items`);
    all = copies.flatMap(([key, m]) =>
      all.map(([own, inner]): [string, Matrix] => [`${own}#${key}`, multiply(m, inner)]),
    );
  }
  return all.map(([key, m]) => [key.replace(/(#0)+$/, ''), m]);
}

export function toolsOf(feature: ToolMaker, workpiece: Workpiece): Tool[] {
  const first = feature.type === 'hole' ? { part: drillOf(feature, workpiece) } : fittedTool(feature, workpiece);
  const runsThrough = feature.type === 'hole' ? feature.depth === undefined : feature.through === 'ahead';
  return placementsOf(feature.repeats).map(([key, m]) => {
    const owner = `${feature.id}${key}`;
    if (key === '' || !runsThrough) return { ...first, owner, part: key ? transformPart(first.part, m) : first.part };
    // A copy may have further to go than its original.
    const back = inverse(m);
    const seen = boxCorners(workpiece.box).flatMap((corner) => transformPoint(back, corner));
    const longer = { ...workpiece, box: boxOfPoints(seen) };
    const part = feature.type === 'hole' ? drillOf(feature, longer) : fittedTool(feature, longer).part;
    return { owner, part: transformPart(part, m) };
  });
}

/** A box that holds all of a workpiece that lies ahead of a plane. Its `start` lies in the plane. */
export function blockAhead({ origin, normal }: HalfSpace, box: Box): PlacedRecipe {
  const unit = normalize(normal);
  const height = heightAbove({ origin, normal: unit }, middleOf(box));
  const reach = diagonalOf(box) + Math.abs(height) || 1;
  const plane = planeOf(unit, addScaled(middleOf(box), unit, -height));
  return placedBy(
    { type: 'box', length: 2 * reach, width: 2 * reach, height: 2 * reach },
    frameOf({ ...plane, origin: pointIn(plane, -reach, -reach) }),
  );
}
