import { UserError } from '../../base/errors';
import type { CornerSize } from '../../editing/corners';
import { withAllCorners } from '../../editing/corners';
import type { Path } from '../../editing/path';
import { pathOf } from '../../editing/path';
import type { Plane } from '../../geometry/plane';
import { coordinatesIn, normalField, normalOf, pointIn, turned } from '../../geometry/plane';
import { toleranceAt } from '../../geometry/tolerance';
import type { Vec3 } from '../../geometry/vector';
import { addScaled, scale } from '../../geometry/vector';
import { shown } from '../../interaction/ask';
import type { CommandContext } from '../../interaction/command';
import { defineCommand } from '../../interaction/command';
import type { Memory } from '../../interaction/memory';
import { anyValue, notBelowZero } from '../../interaction/refusals';
import type { Polyline } from '../../model/entities/polyline/record';
import { withWidth } from '../../model/entities/polyline/record';
import type { Entity, Shape } from '../../model/entities/registry';
import { BASE_LAYER } from '../../model/records/tables';

/** Makes the rectangle from the plane's origin to `corner`, or nothing if it would have no area. */
export function makeRectangle(plane: Plane, corner: Vec3): Shape[] {
  const [x, y] = coordinatesIn(plane, corner);
  if (Math.min(Math.abs(x), Math.abs(y)) <= toleranceAt(corner)) return [];
  const corners = [plane.origin, pointIn(plane, x, 0), pointIn(plane, x, y), pointIn(plane, 0, y)];
  return [{ kind: 'polyline', vertices: corners.map((at) => ({ at })), closed: true, ...normalField(normalOf(plane)) }];
}

type RectangleSettings = Memory['rectangle'];

/** The area that the four corners take away. */
const areaOfCorners = (corner: CornerSize): number =>
  typeof corner === 'number' ? (4 - Math.PI) * corner ** 2 : 2 * corner[0] * corner[1];

function finished(shape: Shape, { corner, width, thickness }: RectangleSettings, normal: Vec3): Shape {
  const path = pathOf({ layer: BASE_LAYER, ...shape } as Entity) as Path;
  const { entity, missed } = areaOfCorners(corner) > 0 ? withAllCorners(path, corner, normal) : { ...path, missed: 0 };
  if (missed > 0)
    throw new UserError(`The rectangle is too small for its ${typeof corner === 'number' ? 'fillets' : 'chamfers'}`);
  const { layer: _, ...polyline } = entity as Polyline;
  return {
    ...(width ? withWidth(polyline, width) : polyline),
    ...(thickness !== 0 && { thickness: scale(normal, thickness) }),
  };
}

/** The settings last from one rectangle to the next, so the prompt names those that are in force. */
function settingsText({ corner, width, thickness, elevation, degrees }: RectangleSettings): string {
  const sizes = { width, thickness, elevation, rotation: degrees };
  const parts = [
    ...(areaOfCorners(corner) === 0
      ? []
      : [typeof corner === 'number' ? `fillet ${shown(corner)}` : `chamfer ${corner.map(shown).join(' by ')}`]),
    ...Object.entries(sizes).flatMap(([name, value]) => (value ? `${name} ${shown(value)}` : [])),
  ];
  return parts.length > 0 ? ` (${parts.join(', ')})` : '';
}

async function askForFirstCorner({ ask, workspace }: CommandContext): Promise<Vec3> {
  const settings = workspace.memory.rectangle;
  const size = (message: string, fallback: number): Promise<number> =>
    ask.length(message, { fallback, refuse: notBelowZero });
  for (;;) {
    const answer = await ask.point(`First corner${settingsText(settings)}`, {
      options: ['Chamfer', 'Elevation', 'Fillet', 'Thickness', 'Width'],
    });
    const [usual] = [settings.corner].flat();
    if (answer === 'Fillet') settings.corner = await size('Fillet radius', usual);
    else if (answer === 'Width') settings.width = await size('Line width', settings.width);
    else if (answer === 'Chamfer') {
      const first = await size('First chamfer distance', usual);
      settings.corner = [first, await size('Second chamfer distance', first)];
    } else if (typeof answer === 'string') {
      const key = answer === 'Elevation' ? 'elevation' : 'thickness';
      settings[key] = await ask.length(answer, { fallback: settings[key], refuse: anyValue });
    } else return addScaled(answer, workspace.workNormal, settings.elevation);
  }
}

export const rectangle = defineCommand({
  name: 'rectang',
  aliases: ['rec', 'rectangle'],
  title: 'Rectangle',
  summary: 'Draw a rectangle from two corners, its sides or its area, with sharp, round or bevelled corners',
  group: 'Draw',
  drawsOnFaces: true,
  async run(context) {
    const { ask, add, workspace } = context;
    const settings = workspace.memory.rectangle;
    const origin = await askForFirstCorner(context);
    const plane = (): Plane => turned({ ...workspace.workPlane, origin }, settings.degrees);
    const make = (corner: Vec3): Shape[] =>
      makeRectangle(plane(), corner).map((shape) => finished(shape, settings, workspace.workNormal));
    const refuse = (corner: Vec3): string | false =>
      makeRectangle(plane(), corner).length === 0 && 'The rectangle would have no area';
    for (;;) {
      const answer = await ask.point('Opposite corner', {
        from: origin,
        measures: 'sides',
        options: ['Area', 'Dimensions', 'Rotation'],
        preview: make,
        refuse,
      });
      if (answer === 'Rotation')
        settings.degrees = await ask.angle('Rotation', { from: origin, fallback: settings.degrees });
      else if (answer === 'Area') {
        const whole = (await ask.number('Area')) + areaOfCorners(settings.corner);
        const known = await ask.option('Side that is known', ['Length', 'Width'], { fallback: 'Length' });
        const side = await ask.length(known);
        return add(
          ...make(known === 'Length' ? pointIn(plane(), side, whole / side) : pointIn(plane(), whole / side, side)),
        );
      } else if (answer === 'Dimensions') {
        const sides = [await ask.length('Length'), await ask.length('Width')];
        const towards = (at: Vec3): Shape[] => {
          const [x, y] = coordinatesIn(plane(), at);
          return make(pointIn(plane(), x < 0 ? -sides[0] : sides[0], y < 0 ? -sides[1] : sides[1]));
        };
        return add(...towards(await ask.point('Point on the side of the opposite corner', { preview: towards })));
      } else return add(...make(answer));
    }
  },
});
