/** Images and wipeouts. A boundary is given in shares of the two sides, and written in pixels from the top left. */

import { boxOfPoints } from '../../../geometry/box';
import type { Plane } from '../../../geometry/plane';
import { areaVector, coordinatesIn, planeOf, pointIn } from '../../../geometry/plane';
import { uprightNormal } from '../../../geometry/transforms';
import type { Vec2 } from '../../../geometry/vector';
import { scale } from '../../../geometry/vector';
import { findNamed } from '../../../model/records/tables';
import { textureOf } from '../../../render/scene/textures';
import type { EntityWriter } from './entity-properties';
import { beginEntity } from './entity-properties';
import type { TagWriter } from './tags';

function putPlacing(
  { origin, x, y }: Plane,
  [width, height]: Vec2,
  boundary: readonly Vec2[] | undefined,
  handles: readonly [definition: string, reactor: string],
  fade: number,
  out: TagWriter,
): void {
  const corners: readonly Vec2[] = boundary
    ? [...boundary, boundary[0]]
    : [
        [0, 1],
        [1, 0],
      ];
  out.put(90, 0, 10, origin, 11, scale(x, 1 / width), 12, scale(y, 1 / height), 13, [width, height], 340, handles[0]);
  out.put(
    70,
    7,
    280,
    Number(boundary !== undefined),
    281,
    50,
    282,
    50,
    283,
    fade,
    360,
    handles[1],
    71,
    boundary ? 2 : 1,
    91,
    corners.length,
  );
  for (const [u, w] of corners) out.put(14, [u * width - 0.5, (1 - w) * height - 0.5]);
}

export const writeWipeout: EntityWriter<'wipeout'> = (entity, owner, context) => {
  const plane = planeOf(uprightNormal(areaVector(entity.points)), entity.points[0]);
  const points = entity.points.map((point) => coordinatesIn(plane, point));
  const box = boxOfPoints(points.flat());
  const side = Math.max(box[3] - box[0], box[4] - box[1]) || 1;
  const square = { origin: pointIn(plane, box[0], box[1]), x: scale(plane.x, side), y: scale(plane.y, side) };
  beginEntity('WIPEOUT', entity, owner, context);
  context.out.put(100, 'AcDbWipeout');
  putPlacing(
    square,
    [1, 1],
    points.map(([x, y]) => [(x - box[0]) / side, (y - box[1]) / side]),
    ['0', '0'],
    0,
    context.out,
  );
};

export const writeImage: EntityWriter<'image'> = (entity, owner, context) => {
  const { out, images, drawing } = context;
  const file = findNamed(drawing.images, entity.file);
  const bitmap = file && textureOf(file)?.[0];
  const [width, height] = bitmap ? [bitmap.width, bitmap.height] : (entity.missingSizePx ?? [1, 1]);
  const definition = images.get(entity.file) ?? { sizePx: [width || 1, height || 1], reactors: [] };
  images.set(entity.file, definition);
  const handle = beginEntity('IMAGE', { ...entity, transparency: undefined }, owner, context);
  const reactor = context.records.claim(entity.foreign?.companion);
  const fade = typeof entity.transparency === 'number' ? Math.round(100 * entity.transparency) : 0;
  definition.reactors.push(reactor);
  out.put(100, 'AcDbRasterImage');
  putPlacing(entity, definition.sizePx, entity.clip, [context.handleOf(`IMAGEDEF ${entity.file}`), reactor], fade, out);
  context.records.deferred.push(() => {
    out.begin('IMAGEDEF_REACTOR', handle, reactor);
    out.put(100, 'AcDbRasterImageDefReactor', 90, 2, 330, handle);
  });
};
