import { inConicAxes } from '../../geometry/along';
import { cosSin, TURN, wrap } from '../../geometry/angle';
import type { Conic } from '../../geometry/curve';
import { turned, vectorIn } from '../../geometry/plane';
import type { Vec3 } from '../../geometry/vector';
import { cross, lerp, magnitude, normalize, scale, subtract } from '../../geometry/vector';
import type { CommandContext } from '../../interaction/command';
import { defineCommand } from '../../interaction/command';
import { notAt } from '../../interaction/refusals';
import { ISOPLANE_AXES } from '../../interaction/snap/isometric';
import type { Shape } from '../../model/entities/registry';
import { shapeOfCurve } from '../../model/records/curve-record';

async function askForAxis({ ask }: CommandContext, first: Vec3 | 'Centre'): Promise<{ centre: Vec3; u: Vec3 }> {
  const from = first === 'Centre' ? await ask.point('Centre') : first;
  const end = await ask.point(first === 'Centre' ? 'End of an axis' : 'Other end of the axis', {
    from,
    refuse: notAt(from),
  });
  const centre = first === 'Centre' ? from : lerp(from, end, 0.5);
  return { centre, u: first === 'Centre' ? subtract(end, centre) : subtract(from, centre) };
}

/** The angles count from the end of the major axis, and are true angles as seen from the centre. */
async function askForSweep({ ask, workspace: { workNormal } }: CommandContext, whole: Conic): Promise<Conic> {
  const { centre, u, v: minor } = whole;
  const show = (conic: Conic): Shape[] => [shapeOfCurve(conic, workNormal)];
  function parameterOf(value: number | Vec3): number {
    const [x, y] = inConicAxes(
      whole,
      typeof value === 'number'
        ? vectorIn({ origin: centre, x: normalize(u), y: normalize(minor) }, ...cosSin(value))
        : subtract(value, centre),
    );
    return Math.atan2(y, x);
  }
  const start = parameterOf(await ask.angleOrPoint('Start angle', { from: centre, preview: () => show(whole) }));
  const upTo = (end: number | Vec3): Conic => ({
    ...whole,
    start,
    sweep: wrap(parameterOf(end) - start, TURN) || TURN,
  });
  return upTo(await ask.angleOrPoint('End angle', { from: centre, preview: (end) => show(upTo(end)) }));
}

/** A circle on the isometric plane, whose radius is true along that plane's two axes. */
async function askForIsocircle({ ask, workspace }: CommandContext): Promise<Shape> {
  const [first, second] = ISOPLANE_AXES[workspace.memory.isoplane ?? 'Top'];
  // The major axis halves the acute angle between the axes.
  const plane = turned(workspace.workPlane, (first + second) / 2 + (second - first > 90 ? 90 : 0));
  const centre = await ask.point('Centre of the isocircle');
  const make = (radius: number): Shape[] => {
    const [u, v] = [scale(plane.x, radius * Math.sqrt(1.5)), scale(plane.y, radius * Math.SQRT1_2)];
    return [shapeOfCurve({ type: 'conic', centre, u, v, start: 0, sweep: TURN }, workspace.workNormal)];
  };
  const radius = await ask.length('Radius', { from: centre, options: ['Diameter'], preview: make });
  return make(
    radius === 'Diameter' ? (await ask.length('Diameter', { from: centre, preview: (d) => make(d / 2) })) / 2 : radius,
  )[0];
}

export const ellipse = defineCommand({
  name: 'ellipse',
  aliases: ['el'],
  title: 'Ellipse',
  summary: 'Draw an ellipse, or an arc of one',
  group: 'Draw',
  drawsOnFaces: true,
  variants: [
    { title: 'Ellipse', answers: [] },
    { title: 'Ellipse about a centre', answers: ['centre'] },
    { title: 'Elliptical arc', answers: ['arc'] },
    { title: 'Isometric circle', answers: ['isocircle'] },
  ],
  async run(context) {
    const { ask, add, workspace } = context;
    const answer = await ask.point('End of an axis', { options: ['Arc', 'Centre', 'Isocircle'] });
    if (answer === 'Isocircle') return add(await askForIsocircle(context));
    const { centre, u } = await askForAxis(
      context,
      answer === 'Arc' ? await ask.point('End of an axis', { options: ['Centre'] }) : answer,
    );
    function conicOf(radius: number): Conic {
      const other = scale(normalize(cross(workspace.workNormal, u)), radius);
      const major = radius > magnitude(u) ? { u: other, v: scale(u, -1) } : { u, v: other };
      return { type: 'conic', centre, ...major, start: 0, sweep: TURN };
    }
    const other = await ask.length('Half of the other axis', {
      from: centre,
      options: ['Rotation'],
      preview: (radius) => [shapeOfCurve(conicOf(radius), workspace.workNormal)],
    });
    const tilt =
      other === 'Rotation'
        ? await ask.angle('Rotation about the axis', {
            refuse: (degrees) => Math.abs(cosSin(degrees)[0]) < 1e-6 && 'It would be seen edge on',
          })
        : 0;
    const whole = conicOf(other === 'Rotation' ? magnitude(u) * Math.abs(cosSin(tilt)[0]) : other);
    add(shapeOfCurve(answer === 'Arc' ? await askForSweep(context, whole) : whole, workspace.workNormal));
  },
});
