import { UserError } from '../../base/errors';
import { curvesOf, normalOfPath } from '../../editing/path';
import { placesAlong } from '../../geometry/along';
import type { Curve } from '../../geometry/curve';
import { lengthOfAll, pointAt } from '../../geometry/curve';
import { loopThrough, signedArea } from '../../geometry/loops';
import { normalField } from '../../geometry/plane';
import type { Vec3 } from '../../geometry/vector';
import { defineCommand } from '../../interaction/command';
import type { PickedPath } from '../../interaction/picks';
import { finiteCurve, unlocked } from '../../interaction/picks';
import { currentDimensionStyle } from '../../model/entities/dimension/record';
import type { Polyline } from '../../model/entities/polyline/record';
import type { Entity, Shape } from '../../model/entities/registry';
import { appearanceOf } from '../../model/records/appearance';
import { unitMmOf } from '../../model/records/tables';
import { askForCorners } from './outlines';
import { makeRectangle } from './rectangle';

/** Each arc of a cloud turns through about 110 degrees. */
const BULGE = 0.52;
const USUAL_ARC_ON_PAPER_MM = 8;
const MOST_ARCS = 20_000;

/** A cloud keeps the corners of its outline, unless the outline's pieces are shorter than its arcs. */
function cloudAlong(
  curves: readonly Curve[],
  closed: boolean,
  arcLength: number,
  normal: Vec3,
  reversed = false,
): Shape {
  if (lengthOfAll(curves) / arcLength > MOST_ARCS)
    throw new UserError('That would be too many arcs; give a greater arc length');
  const runs =
    lengthOfAll(curves) / curves.length < arcLength && curves.length > 4 ? [curves] : curves.map((curve) => [curve]);
  const corners = runs.flatMap((run) => {
    const length = lengthOfAll(run);
    const count = Math.max(closed && runs.length < 3 ? 3 : 1, Math.round(length / arcLength));
    const lengths = Array.from({ length: count }, (_, i) => (i * length) / count);
    return placesAlong(run, lengths).map(({ curve, t }) => pointAt(curve, t));
  });
  const bulge = signedArea(curves, normal) < 0 !== reversed ? -BULGE : BULGE;
  const vertices = [
    ...corners.map((at) => ({ at, bulge })),
    ...(closed ? [] : [{ at: pointAt(curves[curves.length - 1], 1) }]),
  ];
  return { kind: 'polyline', vertices, closed: closed || undefined, ...normalField(normal) };
}

export const revcloud = defineCommand({
  name: 'revcloud',
  title: 'Revision cloud',
  summary: 'Draw a cloud round a rectangle or a polygon, or make one of a curve',
  group: 'Draw',
  drawsOnFaces: true,
  async run(context) {
    const { ask, add, workspace } = context;
    const { memory, tables } = workspace;
    const arcLength = (): number =>
      memory.cloudArcLength ?? (USUAL_ARC_ON_PAPER_MM * currentDimensionStyle(tables).scale) / unitMmOf(tables);
    const round = (corners: readonly Vec3[]): Shape =>
      cloudAlong(loopThrough(corners), true, arcLength(), workspace.workNormal);
    for (;;) {
      const answer = await ask.point('First corner', {
        options: ['Arc length', 'Object', 'Rectangular', 'Polygonal'],
        fallback: 'Object',
      });
      if (answer === 'Arc length') memory.cloudArcLength = await ask.length('Arc length', { fallback: arcLength() });
      else if (answer === 'Polygonal') return add(round(await askForCorners(context)));
      else if (answer === 'Object') {
        const make = ({ path }: PickedPath, reversed = false): Entity[] => [
          {
            ...cloudAlong(curvesOf(path), path.closed, arcLength(), normalOfPath(path, workspace.workNormal), reversed),
            ...appearanceOf(path.entity),
          },
        ];
        const picked = await ask.entity('Curve', (each) => unlocked(finiteCurve(each)), { preview: make });
        workspace.replace(picked.id, make(picked));
        if (await ask.yes('Reverse the arcs?', false)) workspace.replace(picked.id, make(picked, true));
        return;
      } else if (answer !== 'Rectangular') {
        const make = (corner: Vec3): Shape[] =>
          makeRectangle({ ...workspace.workPlane, origin: answer }, corner).map((made) =>
            round((made as Polyline).vertices.map(({ at }) => at)),
          );
        const refuse = (corner: Vec3): string | false => make(corner).length === 0 && 'The cloud would have no area';
        return add(
          ...make(await ask.point('Opposite corner', { from: answer, measures: 'sides', preview: make, refuse })),
        );
      }
    }
  },
});
