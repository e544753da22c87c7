/** Images and wipeouts, which DXF places alike: by a corner, the steps of one pixel, and a boundary in pixels. */

import type { Plane } from '../../../geometry/plane';
import { pointIn } from '../../../geometry/plane';
import type { Vec2 } from '../../../geometry/vector';
import { scale } from '../../../geometry/vector';
import type { EntityReader } from './context';
import { unless } from './context';
import { type DxfRecord, positiveOr } from './record';

const USES_BOUNDARY = 4;

function placeOf(record: DxfRecord): Plane & { readonly sizePx: Vec2; readonly boundary: Vec2[] } {
  const [width, height] = [13, 23].map((code) => positiveOr(record.number(code), 1));
  const given = record.points(14).map(([x, y]): Vec2 => [(x + 0.5) / width, 1 - (y + 0.5) / height]);
  const boundary =
    given.length === 2
      ? rectangleCorners(given[0], given[1])
      : given.filter((point, i) => i === 0 || `${point}` !== `${given[0]}`);
  return {
    origin: record.point(10),
    x: scale(record.point(11), width),
    y: scale(record.point(12), height),
    sizePx: [width, height],
    boundary,
  };
}

export function rectangleCorners(a: Vec2, b: Vec2): Vec2[] {
  return [0, 1, 3, 2].map((corner) => [(corner & 1 ? b : a)[0], (corner & 2 ? b : a)[1]]);
}

export const readWipeout: EntityReader = (record, { objects }) => {
  const place = placeOf(record);
  const corners = place.boundary.length > 2 ? place.boundary : rectangleCorners([0, 0], [1, 1]);
  return {
    kind: 'wipeout',
    points: corners.map(([x, y]) => pointIn(place, x, y)),
    ...unless(false, 'frame', objects.wipeoutFrames),
  };
};

/** The file is looked for once the whole drawing has been read. */
export const readImage: EntityReader = (record, { objects, report }) => {
  const { sizePx, boundary, ...plane } = placeOf(record);
  const clips = record.number(280) === 1 && record.number(70, USES_BOUNDARY) & USES_BOUNDARY && boundary.length > 2;
  const inverted = clips && record.number(290) === 1;
  if (inverted) report.note('Showed {n} images whole, whose clipping is inside out');
  return {
    kind: 'image',
    file: objects.recordOf(record.handle(340))?.name(1) || 'unnamed',
    ...plane,
    missingSizePx: sizePx,
    ...(clips && !inverted && { clip: boundary }),
    ...(record.number(283) > 0 && { transparency: Math.min(record.number(283), 100) / 100 }),
  };
};
