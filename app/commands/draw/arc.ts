import { UserError } from '../../base/errors';
import { toRadians } from '../../geometry/angle';
import { arcAbout, arcTowards, tangentBulge } from '../../geometry/circles';
import type { Curve } from '../../geometry/curve';
import { bulgeCurve } from '../../geometry/curve';
import { planeOf, turned } from '../../geometry/plane';
import type { Vec3 } from '../../geometry/vector';
import { distance } from '../../geometry/vector';
import type { CommandContext } from '../../interaction/command';
import { defineCommand } from '../../interaction/command';
import { needArc, notAt, notZero } from '../../interaction/refusals';
import type { Shape } from '../../model/entities/registry';
import { shapeOfCurve } from '../../model/records/curve-record';

const refuseSweep = (degrees: number): string | false =>
  (degrees === 0 || Math.abs(degrees) >= 360) && 'It must be between -360 and 360, and not zero';

/** The bulge of the arc of a radius over a chord. A negative radius takes the long way round. */
export function bulgeForRadius(chord: number, radius: number): number {
  if (2 * Math.abs(radius) < chord * (1 - 1e-12))
    throw new UserError('The radius is too small to reach from end to end');
  const half = Math.asin(Math.min(1, chord / (2 * Math.abs(radius))));
  return Math.tan((radius > 0 ? half : Math.PI - half) / 2);
}

function previewOf<T>(make: (value: T) => Curve, normal: Vec3): (value: T) => Shape[] {
  return (value) => {
    const curve = make(value);
    if (curve.type !== 'conic' || curve.sweep === 0) throw new UserError('That makes no arc');
    return [shapeOfCurve(curve, normal)];
  };
}

async function aboutCentre(
  { ask, workspace: { workNormal } }: CommandContext,
  centre: Vec3,
  start: Vec3,
): Promise<Curve> {
  const towards = (end: Vec3): Curve => arcTowards(centre, start, end, workNormal);
  const end = await ask.point('End point, anticlockwise', {
    from: centre,
    options: ['Angle', 'Length'],
    preview: previewOf(towards, workNormal),
  });
  if (typeof end !== 'string') return towards(end);
  const bySweep = (degrees: number): Curve => arcAbout(centre, start, toRadians(degrees), workNormal);
  if (end === 'Angle')
    return bySweep(
      await ask.angle('Included angle', { from: centre, preview: previewOf(bySweep, workNormal), refuse: refuseSweep }),
    );
  const byChord = (chord: number): Curve =>
    arcAbout(
      centre,
      start,
      4 * Math.atan(bulgeForRadius(Math.abs(chord), Math.sign(chord) * distance(centre, start))),
      workNormal,
    );
  return byChord(
    await ask.length('Length of the chord', { from: start, preview: previewOf(byChord, workNormal), refuse: notZero }),
  );
}

async function betweenEnds({ ask, workspace: { workNormal } }: CommandContext, start: Vec3): Promise<Curve> {
  const end = await ask.point('End point', { from: start, refuse: notAt(start) });
  const bulging = (bulge: number): Curve => bulgeCurve(start, end, bulge, workNormal);
  const byCentre = (centre: Vec3): Curve => arcTowards(centre, start, end, workNormal);
  const answer = await ask.point('Centre', {
    options: ['Angle', 'Direction', 'Radius'],
    preview: previewOf(byCentre, workNormal),
    refuse: notAt(start),
  });
  if (answer === 'Angle')
    return bulging(Math.tan(toRadians(await ask.angle('Included angle', { refuse: refuseSweep })) / 4));
  if (answer === 'Direction') {
    const make = (degrees: number): Curve =>
      bulging(tangentBulge(start, turned(planeOf(workNormal), degrees).x, end, workNormal));
    return make(await ask.angle('Direction at the start', { from: start, preview: previewOf(make, workNormal) }));
  }
  if (answer !== 'Radius') return byCentre(answer);
  const make = (radius: number): Curve => bulging(bulgeForRadius(distance(start, end), radius));
  return make(await ask.length('Radius', { from: end, preview: previewOf(make, workNormal), refuse: notZero }));
}

async function askForArc(context: CommandContext): Promise<Curve> {
  const { ask, workspace } = context;
  const start = await ask.point('Start point', { options: ['Centre'] });
  if (start === 'Centre') {
    const centre = await ask.point('Centre');
    return aboutCentre(context, centre, await ask.point('Start point', { from: centre, refuse: notAt(centre) }));
  }
  const second = await ask.point('Second point', { from: start, options: ['Centre', 'End'], refuse: notAt(start) });
  if (second === 'Centre')
    return aboutCentre(context, await ask.point('Centre', { from: start, refuse: notAt(start) }), start);
  if (second === 'End') return betweenEnds(context, start);
  const make = (end: Vec3): Curve => needArc(start, second, end);
  return make(await ask.point('End point', { from: second, preview: previewOf(make, workspace.workNormal) }));
}

export const arc = defineCommand({
  name: 'arc',
  aliases: ['a'],
  title: 'Arc',
  summary: 'Draw an arc through three points, about a centre, or between two ends',
  group: 'Draw',
  drawsOnFaces: true,
  variants: [
    { title: 'Arc', answers: [] },
    { title: 'Arc about a centre', answers: ['centre'] },
  ],
  async run(context) {
    context.add(shapeOfCurve(await askForArc(context), context.workspace.workNormal));
  },
});
