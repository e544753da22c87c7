import { coordinatesIn, normalField, normalOf, type Plane, pointIn } from '../../geometry/plane';
import { toleranceAt } from '../../geometry/tolerance';
import type { Vec3 } from '../../geometry/vector';
import { defineCommand } from '../../interaction/command';
import type { Shape } from '../../model/entities/registry';

/** Makes the rectangle from the plane's origin to `corner`, or nothing if it would have no area. */
export function makeRectangle(plane: Plane, corner: Vec3): Shape[] {
  const [x, y] = coordinatesIn(plane, corner);
  if (Math.min(Math.abs(x), Math.abs(y)) <= toleranceAt(corner)) return [];
  const corners = [plane.origin, pointIn(plane, x, 0), pointIn(plane, x, y), pointIn(plane, 0, y)];
  return [{ kind: 'polyline', vertices: corners.map((at) => ({ at })), closed: true, ...normalField(normalOf(plane)) }];
}

export const rectangle = defineCommand({
  name: 'rectang',
  aliases: ['rec', 'rectangle'],
  title: 'Rectangle',
  summary: 'Draw a rectangle from two corners',
  group: 'Draw',
  async run({ ask, add, workspace }) {
    const origin = await ask.point('First corner');
    const make = (corner: Vec3): Shape[] => makeRectangle({ ...workspace.workPlane, origin }, corner);
    const refuse = (corner: Vec3): string | false => make(corner).length === 0 && 'The rectangle would have no area';
    add(...make(await ask.point('Opposite corner', { from: origin, measures: 'sides', preview: make, refuse })));
  },
});
