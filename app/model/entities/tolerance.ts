import * as v from 'valibot';
import { rectangleIn } from '../../geometry/loops';
import { pointIn } from '../../geometry/plane';
import { entityFields } from '../records/appearance';
import { field, property } from '../records/property';
import { mapOptionalName } from '../records/references';
import { plainMText } from '../text/mtext-codes';
import type { Graphics } from './dimension/graphics';
import { describeGraphics, noGraphics } from './dimension/graphics';
import type { EntityKind, Resources } from './kind';
import { movingGrip } from './kind';
import type { MText } from './mtext';
import { layOutMText } from './mtext';
import { letteringFields, letteringPlane, transformLettering } from './text';

const schema = v.strictObject({
  kind: v.literal('tolerance'),
  /** The text is as DXF stores it: MTEXT, with `%%v` between cells and a line end between rows. */
  text: v.string(),
  ...letteringFields,
  ...entityFields,
});

/** A frame of geometric tolerances. `at` is the middle of its first row's left side. */
export type Tolerance = Readonly<v.InferOutput<typeof schema>>;

/** A row is twice as high as its text. */
export function layOutTolerance(entity: Tolerance, resources: Resources): Graphics {
  const { height } = entity;
  const plane = letteringPlane(entity);
  const graphics = noGraphics();
  entity.text.split('\n').forEach((row, i) => {
    const y = -2 * height * i;
    let x = 0;
    for (const text of row.split(/%%v/i).filter((cell) => plainMText(cell).trim())) {
      const cell: MText = { ...entity, kind: 'mtext', text, horizontal: 'centre', vertical: 'middle' };
      const width = Math.max(layOutMText(cell, resources).width + height, 2 * height);
      graphics.texts.push({ ...cell, at: pointIn(plane, x + width / 2, y) });
      graphics.lines.push(...rectangleIn(plane, x, y - height, x + width, y + height).slice(0, x === 0 ? 4 : 3));
      x += width;
    }
  });
  return graphics;
}

export const tolerance: EntityKind<Tolerance> = {
  schema,
  role: 'notation',
  mapReferences: (entity, map) => mapOptionalName(entity, 'style', 'textStyles', map),
  describe: (entity, sink, resources) => describeGraphics(layOutTolerance(entity, resources), sink, resources),
  transform(entity, m) {
    const { at, height, rotationDegrees, normal } = transformLettering(entity, m, () => undefined);
    return { ...entity, at, height, rotationDegrees, normal };
  },
  explode: (entity, resources) => ({ graphics: { ...layOutTolerance(entity, resources), normal: entity.normal } }),
  grips: (entity) => [movingGrip(tolerance, entity, entity.at)],
  properties: [
    property(
      'Text',
      'text',
      ({ text }) => text.replaceAll('\n', '^J'),
      (entity, text) => ({ ...entity, text: text.replaceAll('^J', '\n') }),
    ),
    field('Height', 'length', 'height'),
    field('Rotation', 'angle', 'rotationDegrees', 0),
    field('Position', 'point', 'at'),
  ],
};
