import { cosSin } from '../../geometry/angle';
import { transformPoint } from '../../geometry/matrix';
import { degreesOf, normalField, turned } from '../../geometry/plane';
import { rotation } from '../../geometry/transforms';
import type { Vec3 } from '../../geometry/vector';
import { addScaled, cross, distance, lerp, subtract } from '../../geometry/vector';
import { defineCommand } from '../../interaction/command';
import { notAt } from '../../interaction/refusals';
import type { Shape } from '../../model/entities/registry';

/** Returns the corners of a regular polygon, anticlockwise from `corner`. */
function regular(centre: Vec3, corner: Vec3, sides: number, normal: Vec3): Shape[] {
  const vertices = Array.from({ length: sides }, (_, i) => ({
    at: i === 0 ? corner : transformPoint(rotation(centre, normal, (360 * i) / sides), corner),
  }));
  return [{ kind: 'polyline', vertices, closed: true, ...normalField(normal) }];
}

export const polygon = defineCommand({
  name: 'polygon',
  aliases: ['pol'],
  title: 'Polygon',
  summary: 'Draw a regular polygon in a circle, round a circle, or on an edge',
  group: 'Draw',
  drawsOnFaces: true,
  async run({ ask, add, workspace }) {
    const { memory } = workspace;
    const sides = await ask.integer('Number of sides', [3, 1024], { fallback: memory.sides });
    memory.sides = sides;
    const half = 180 / sides;
    const [cos, sin] = cosSin(half);
    const centre = await ask.point('Centre', { options: ['Edge'] });
    if (centre === 'Edge') {
      const from = await ask.point('First end of the edge');
      const make = (to: Vec3): Shape[] =>
        regular(
          addScaled(lerp(from, to, 0.5), cross(workspace.workNormal, subtract(to, from)), cos / sin / 2),
          from,
          sides,
          workspace.workNormal,
        );
      return add(...make(await ask.point('Second end of the edge', { from, preview: make, refuse: notAt(from) })));
    }
    const inscribed =
      (await ask.option('In the circle or round it', ['Inscribed', 'Circumscribed'], { fallback: 'Inscribed' })) ===
      'Inscribed';
    function make(size: number | Vec3): Shape[] {
      // A typed radius leaves the bottom edge horizontal. A picked point becomes a corner or the middle of an edge.
      const typed = typeof size === 'number';
      const radius = (typed ? size : distance(centre as Vec3, size)) / (inscribed ? 1 : cos);
      const degrees = typed
        ? 270 + half
        : degreesOf(subtract(size, centre as Vec3), workspace.workNormal) + (inscribed ? 0 : half);
      return regular(
        centre as Vec3,
        addScaled(centre as Vec3, turned(workspace.workPlane, degrees).x, radius),
        sides,
        workspace.workNormal,
      );
    }
    add(...make(await ask.lengthOrPoint('Radius', { from: centre, preview: make })));
  },
});
