/** Drills holes in a face. All the holes of one command on a flat face are one feature, so one edit changes them all. */

import { leastBy } from '../../base/collections';
import { UserError } from '../../base/errors';
import { TURN, toRadians } from '../../geometry/angle';
import { arcAbout } from '../../geometry/circles';
import { inverse, transformVector } from '../../geometry/matrix';
import type { Plane } from '../../geometry/plane';
import { heightAbove, normalOf, planeOf } from '../../geometry/plane';
import { touches } from '../../geometry/tolerance';
import type { Vec3 } from '../../geometry/vector';
import { addScaled, dot, magnitude, normalize, scale, subtract } from '../../geometry/vector';
import { shown } from '../../interaction/ask';
import type { CommandContext } from '../../interaction/command';
import { defineCommand } from '../../interaction/command';
import type { PickedFace } from '../../interaction/faces';
import { needFace, traced } from '../../interaction/faces';
import type { Shape } from '../../model/entities/registry';
import { evaluate, lengthNotationOf } from '../../model/records/expression';
import { modelUnitOf } from '../../model/records/tables';
import { UNIT_MM } from '../../model/records/units';
import { bodyOfPart } from '../../model/solid/evaluate';
import type { NewFeature } from '../../model/solid/history';
import { lengthIn, withFeatures } from '../../model/solid/history';
import type { HoleKind, HoleSizes, ScrewSize } from '../../model/solid/hole-sizes';
import { holeSizesFor, SCREW_SIZES, screwNamed } from '../../model/solid/hole-sizes';
import { placementOf } from '../../model/solid/recipe';
import type { Surface } from '../../model/solid/surfaces';
import { axisOf, tangentPlaneOf } from '../../model/solid/surfaces';
import { builtWithNew, putPart, targetOf } from './building';
import { faceReferenceOf, inPart, outlineOfSurfaces, surfaceUnder } from './picking';

const KINDS = { Plain: 'Plain', counterBored: 'Counterbored', counterSunk: 'Countersunk', Tapped: 'Tapped' } as const;
const OPTIONS = Object.keys(KINDS) as (keyof typeof KINDS)[];

async function askForSizes({ ask, workspace }: CommandContext, kind: HoleKind): Promise<HoleSizes> {
  const { tables, memory } = workspace;
  function parse(text: string): ScrewSize | number {
    const screw = screwNamed(text);
    if (screw) return screw;
    if (kind === 'Tapped' || /^[m#]|unc$/i.test(text))
      throw new UserError(
        `There is no size "${text}"; choose one of ${SCREW_SIZES.map(({ name }) => name).join(', ')}`,
      );
    const diameter = evaluate(text, lengthNotationOf(tables));
    if (diameter <= 0) throw new UserError('It must be more than zero');
    return diameter;
  }
  const size = await ask.parsed(
    kind === 'Tapped' ? 'Thread, such as M8 or 1/4-20' : 'Diameter, or a screw such as M8 or 1/4-20',
    parse,
    {
      suggestions: SCREW_SIZES.map(({ name }) => name),
      fallback: kind !== 'Tapped' || screwNamed(memory.holeSize ?? '') ? memory.holeSize : undefined,
    },
  );
  memory.holeSize = typeof size === 'number' ? shown(size) : size.name;
  if (typeof size !== 'number') return holeSizesFor(kind, size, 1 / UNIT_MM[modelUnitOf(tables)]);
  if (kind === 'Plain') return { diameter: size };
  const diameter = await ask.length('Diameter of its mouth', {
    refuse: (value) => value <= size && 'It must be wider than the hole',
  });
  if (kind === 'Counterbored')
    return { diameter: size, counterbore: { diameter, depth: await ask.length('Depth of the counterbore') } };
  const degrees = await ask.angle('Angle of the countersink', {
    fallback: 90,
    refuse: (value) => (value <= 0 || value >= 180) && 'It must be between 0 and 180 degrees',
  });
  return { diameter: size, countersink: { diameter, degrees } };
}

function scaledSizes(
  { diameter, counterbore, countersink, thread }: HoleSizes,
  by: (length: number) => number,
): HoleSizes {
  return {
    diameter: by(diameter),
    counterbore: counterbore && { diameter: by(counterbore.diameter), depth: by(counterbore.depth) },
    countersink: countersink && { ...countersink, diameter: by(countersink.diameter) },
    thread: thread && { ...thread, diameter: by(thread.diameter), pitch: by(thread.pitch) },
  };
}

interface Mouth {
  readonly at: Vec3;
  /** It points out of the solid. */
  readonly normal: Vec3;
}

/** A click on a round face is never quite square, so a hole that leans less than this from an axis of the work plane is set on it. */
const SQUARE = Math.cos(toRadians(20));

/** Where the hole for a point enters a face. In a round face it points at the axis, from the side that was picked. */
function mouthOn(surface: Surface, face: PickedFace, point: Vec3, workPlane: Plane): Mouth {
  const onto = (at: Vec3): Mouth => {
    const plane = tangentPlaneOf(surface, at) ?? { origin: face.at, normal: face.normal };
    const picked = tangentPlaneOf(surface, face.at)?.normal ?? face.normal;
    return {
      at: addScaled(at, plane.normal, -heightAbove(plane, at)),
      normal: scale(plane.normal, Math.sign(dot(picked, face.normal))),
    };
  };
  const axis = axisOf(surface);
  if (!axis || touches(onto(point).at, point)) return onto(point);
  const radialTo = (at: Vec3): Vec3 =>
    addScaled(subtract(at, axis.origin), axis.along, -dot(subtract(at, axis.origin), axis.along));
  const radius = magnitude(radialTo(face.at));
  const isOnAxis = magnitude(radialTo(point)) < 1e-6 * radius;
  const pointed = normalize(radialTo(isOnAxis ? face.at : point));
  const squares = [workPlane.x, workPlane.y, normalOf(workPlane)]
    .flatMap((each) => [each, scale(each, -1)])
    .filter((each) => Math.abs(dot(each, axis.along)) < 1e-9);
  const nearest = leastBy(squares, (each) => -dot(each, pointed));
  if (!isOnAxis && dot(pointed, normalize(radialTo(face.at))) < 0.1)
    throw new UserError(
      'A hole in a round face points at its axis. Give a point on the face or on the axis, or extrude a circle through all',
    );
  const outwards = nearest && (isOnAxis || dot(nearest, pointed) > SQUARE) ? nearest : pointed;
  return onto(addScaled(subtract(point, radialTo(point)), outwards, radius));
}

export const hole = defineCommand({
  name: 'hole',
  title: 'Hole',
  summary: 'Drill plain, counterbored, countersunk or tapped holes in a face, through all or to a depth',
  group: 'Solid',
  async run(context) {
    const { ask, workspace } = context;
    const { target, face, id } = await ask.face(
      'Face to drill',
      (picked) => {
        const found = targetOf(workspace, needFace(picked).id);
        return { target: found, face: needFace(picked), id: surfaceUnder(found.part, needFace(picked)) };
      },
      { preview: (each) => traced(outlineOfSurfaces(bodyOfPart(each.target.part), (surface) => surface === each.id)) },
    );
    const { part } = target;
    const sizes = await askForSizes(context, KINDS[await ask.option('Kind of hole', OPTIONS, { fallback: 'Plain' })]);
    const depth = await ask.length('Depth', { options: ['Through all'], fallback: 'Through all' });

    const surface = bodyOfPart(part).surfaces[id];
    const isCurved = surface.type === 'swept' || surface.type === 'turned';
    const mouthAt = (point: Vec3): Mouth => mouthOn(surface, face, point, workspace.workPlane);
    const mouths: Mouth[] = [];
    const diameters = [sizes.diameter, (sizes.counterbore ?? sizes.countersink ?? sizes.thread)?.diameter ?? []].flat();
    const circlesOf = ({ at, normal }: Mouth): Shape[] =>
      traced(diameters.map((diameter) => arcAbout(at, addScaled(at, planeOf(normal).x, diameter / 2), TURN, normal)));
    for (;;) {
      const centre = await ask.point(mouths.length === 0 ? 'Centre of the hole' : 'Centre of another', {
        plane: planeOf(face.normal, face.at),
        ends: mouths.length > 0,
        refuse: (point) => mouths.some(({ at }) => touches(at, mouthAt(point).at)) && 'There is a hole there already',
        preview: (point) => [...mouths, mouthAt(point)].flatMap(circlesOf),
      });
      if (!centre) break;
      mouths.push(mouthAt(centre));
    }

    const toPart = inverse(placementOf(part));
    const holes = mouths.map(({ at, normal }) => ({
      type: 'hole' as const,
      on: faceReferenceOf(part, face).face,
      at: inPart(part, at),
      along: normalize(transformVector(toPart, scale(normal, -1))),
      ...scaledSizes(sizes, (length) => lengthIn(part, length)),
      depth: typeof depth === 'number' ? lengthIn(part, depth) : undefined,
    }));
    const [first, ...others] = holes;
    const offsets = others.map(({ at }) => subtract(at, first.at));
    const features: NewFeature[] =
      isCurved || others.length === 0 ? holes : [{ ...first, repeats: [{ type: 'places', offsets }] }];
    putPart(workspace, target, await builtWithNew(context, part, withFeatures(part, features)));
  },
});
