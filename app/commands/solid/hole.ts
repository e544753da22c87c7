/** Drills holes in a face. All the holes of one command on a flat face are one feature, so one edit changes them all. */

import { UserError } from '../../base/errors';
import { TURN } from '../../geometry/angle';
import { arcAbout } from '../../geometry/circles';
import { inverse, transformVector } from '../../geometry/matrix';
import { heightAbove, planeOf } from '../../geometry/plane';
import { touches } from '../../geometry/tolerance';
import type { Vec3 } from '../../geometry/vector';
import { addScaled, dot, normalize, scale, subtract } from '../../geometry/vector';
import { shown } from '../../interaction/ask';
import type { CommandContext } from '../../interaction/command';
import { defineCommand } from '../../interaction/command';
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
import { tangentPlaneOf } from '../../model/solid/surfaces';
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
    function mouthAt(point: Vec3): { at: Vec3; normal: Vec3 } {
      const plane = (isCurved && tangentPlaneOf(surface, point)) || { origin: face.at, normal: face.normal };
      const picked = (isCurved && tangentPlaneOf(surface, face.at)?.normal) || face.normal;
      return {
        at: addScaled(point, plane.normal, -heightAbove(plane, point)),
        normal: scale(plane.normal, Math.sign(dot(picked, face.normal))),
      };
    }
    const mouths: ReturnType<typeof mouthAt>[] = [];
    const diameters = [sizes.diameter, (sizes.counterbore ?? sizes.countersink ?? sizes.thread)?.diameter ?? []].flat();
    const circlesOf = ({ at, normal }: ReturnType<typeof mouthAt>): Shape[] =>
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
