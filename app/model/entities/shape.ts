/** A symbol from an SHX shape file. Where the file is missing it shows as a cross, so that it can be found. */

import * as v from 'valibot';
import { toRadians } from '../../geometry/angle';
import type { Curve } from '../../geometry/curve';
import { segmentsThrough } from '../../geometry/curve';
import { transformPoint } from '../../geometry/matrix';
import { degreesOf, normalOrNone, pointIn } from '../../geometry/plane';
import { flatImage } from '../../geometry/transforms';
import type { Vec2 } from '../../geometry/vector';
import { scale } from '../../geometry/vector';
import { entityFields } from '../records/appearance';
import { field, property } from '../records/property';
import { name, normal, positive, real, vec3 } from '../records/values';
import type { EntityKind, Resources } from './kind';
import { movingGrip } from './kind';
import { letteringPlane } from './text';

const schema = v.strictObject({
  kind: v.literal('shape'),
  /** A DXF gives a shape's name, and a DWG its file and its number. */
  name: v.optional(name),
  file: v.optional(name),
  number: v.optional(real),
  at: vec3,
  size: positive,
  /** Below zero, the shape is mirrored. */
  widthFactor: real,
  obliqueDegrees: v.optional(real),
  rotationDegrees: v.optional(real),
  normal,
  ...entityFields,
});
export type ShapeSymbol = Readonly<v.InferOutput<typeof schema>>;

// biome-ignore format: a line a line
const CROSS: readonly (readonly Vec2[])[] = [
  [[-0.5, -0.5], [0.5, 0.5]],
  [[-0.5, 0.5], [0.5, -0.5]],
];

function curvesOf(entity: ShapeSymbol, { tables, fonts }: Resources): Curve[] {
  const { name: given, file, number = 0, size, widthFactor, obliqueDegrees = 0 } = entity;
  const { lines = CROSS } = fonts.strokesOf(file ? [file] : (tables.settings.shapeFiles ?? []), given ?? number) ?? {};
  const [plane, slant] = [letteringPlane(entity), Math.tan(toRadians(Math.max(-85, Math.min(obliqueDegrees, 85))))];
  return lines.flatMap((line) =>
    segmentsThrough(line.map(([x, y]) => pointIn(plane, size * (x * widthFactor + y * slant), size * y))),
  );
}

export const shape: EntityKind<ShapeSymbol> = {
  schema,
  role: 'notation',
  mapReferences: (entity) => entity,
  describe(entity, sink, resources) {
    for (const curve of curvesOf(entity, resources)) sink.stroke([curve], false);
  },
  transform(entity, m) {
    const { x, normal: facing, mirrored, factor } = flatImage(m, letteringPlane(entity));
    const sign = mirrored ? -1 : 1;
    return {
      ...entity,
      at: transformPoint(m, entity.at),
      size: entity.size * factor,
      widthFactor: entity.widthFactor * sign,
      obliqueDegrees: entity.obliqueDegrees && entity.obliqueDegrees * sign,
      rotationDegrees: degreesOf(scale(x, sign), facing) || undefined,
      normal: normalOrNone(facing),
    };
  },
  explode: (entity, resources) => ({ curves: curvesOf(entity, resources) }),
  grips: (entity) => [movingGrip(shape, entity, entity.at)],
  properties: [
    property('Shape', 'text', (entity) => entity.name ?? `${entity.number} of ${entity.file}`),
    field('Position', 'point', 'at'),
    field('Size', 'length', 'size'),
    field('Rotation', 'angle', 'rotationDegrees', 0),
  ],
};
