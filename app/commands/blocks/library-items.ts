/** The supplied blocks. Each is made to measure, and is drawn on layer 0, so that it takes the layer that it is placed on. */

import { UserError } from '../../base/errors';
import { cosSin, TURN } from '../../geometry/angle';
import { arcAbout } from '../../geometry/circles';
import { scaling } from '../../geometry/transforms';
import type { Vec2, Vec3 } from '../../geometry/vector';
import { ORIGIN, Z_AXIS } from '../../geometry/vector';
import type { Entity, Shape } from '../../model/entities/registry';
import { kindOf } from '../../model/entities/registry';
import { shapeOfCurve } from '../../model/records/curve-record';
import { BASE_LAYER } from '../../model/records/tables';

interface Size {
  readonly message: string;
  readonly mm: number;
  /** The usual size where drawings are in inches. */
  readonly inches?: number;
}

export interface LibraryItem {
  readonly name: string;
  readonly group: 'Doors and windows' | 'Fixtures' | 'Furniture' | 'Fasteners';
  readonly sizes: readonly Size[];
  /** Takes the sizes in millimetres, and gives the shapes in millimetres. */
  draw(...sizes: number[]): Shape[];
}

const at = (x: number, y: number): Vec3 => [x, y, 0];
const line = (x0: number, y0: number, x1: number, y1: number): Shape => ({
  kind: 'line',
  from: at(x0, y0),
  to: at(x1, y1),
});
const circle = (x: number, y: number, radius: number): Shape => ({ kind: 'circle', centre: at(x, y), radius });
const polygon = (...corners: Vec2[]): Shape => ({
  kind: 'polyline',
  closed: true,
  vertices: corners.map((corner) => ({ at: at(...corner) })),
});

function box(left: number, bottom: number, right: number, top: number, radius = 0): Shape {
  const r = Math.min(radius, (right - left) / 2.01, (top - bottom) / 2.01);
  if (!(r > 0)) return polygon([left, bottom], [right, bottom], [right, top], [left, top]);
  // biome-ignore format: a side a line
  const corners = [
    at(left + r, bottom), at(right - r, bottom),
    at(right, bottom + r), at(right, top - r),
    at(right - r, top), at(left + r, top),
    at(left, top - r), at(left, bottom + r),
  ];
  return {
    kind: 'polyline',
    closed: true,
    vertices: corners.map((corner, i) => ({ at: corner, ...(i % 2 === 1 && { bulge: Math.SQRT2 - 1 }) })),
  };
}

const oval = (x: number, y: number, across: number, up: number): Shape =>
  shapeOfCurve({
    type: 'conic',
    centre: at(x, y),
    ...(across >= up ? { u: at(across, 0), v: at(0, up) } : { u: at(0, up), v: at(-across, 0) }),
    start: 0,
    sweep: TURN,
  });

/** A leaf that stands open on its hinge, and its swing. It shuts towards `side` along the x axis. */
const leaf = (hinge: number, width: number, side: 1 | -1): Shape[] => [
  box(Math.min(hinge, hinge + 40 * side), 0, Math.max(hinge, hinge + 40 * side), width),
  shapeOfCurve(arcAbout(at(hinge, 0), at(hinge + side * width, 0), (side * TURN) / 4, Z_AXIS)),
];

const mark = (text: string, x: number, y: number): Shape => ({
  kind: 'text',
  text,
  at: at(x, y),
  height: 125,
  horizontal: 'centre',
  vertical: 'middle',
  attribute: { tag: 'MARK', prompt: 'Mark, for the schedule', staysUpright: true },
});

const hexagon = (acrossFlats: number): Shape =>
  polygon(
    ...[0, 1, 2, 3, 4, 5].map(
      (i): Vec2 => [(cosSin(60 * i)[0] * acrossFlats) / Math.sqrt(3), (cosSin(60 * i)[1] * acrossFlats) / Math.sqrt(3)],
    ),
  );

/** By thread diameter: the width across flats and the head's height (ISO 4014), and the washer's bore and outside (ISO 7089). */
// biome-ignore format: a table
const METRIC: ReadonlyMap<number, readonly number[]> = new Map([
  [3, [5.5, 2, 3.2, 7]], [4, [7, 2.8, 4.3, 9]], [5, [8, 3.5, 5.3, 10]], [6, [10, 4, 6.4, 12]], [8, [13, 5.3, 8.4, 16]],
  [10, [16, 6.4, 10.5, 20]], [12, [18, 7.5, 13, 24]], [16, [24, 10, 17, 30]], [20, [30, 12.5, 21, 37]], [24, [36, 15, 25, 44]],
]);

function metric(diameter: number): readonly number[] {
  const found = METRIC.get(Number(diameter.toFixed(2)));
  if (!found) throw new UserError(`The supplied threads are M${[...METRIC.keys()].join(', M')}, in millimetres`);
  return found;
}

function boltFromTheSide(diameter: number, length: number): Shape[] {
  const [flats, head] = metric(diameter);
  const [corner, r] = [flats / Math.sqrt(3), diameter / 2];
  const thread = Math.max(0, length - 2 * diameter - 6);
  return [
    box(-head, -corner, 0, corner),
    box(0, -r, length, r),
    ...(thread > 0 ? [line(thread, -r, thread, r)] : []),
    ...[-1, 1].flatMap((side) => [
      line(-head, (side * corner) / 2, 0, (side * corner) / 2),
      line(thread, 0.8 * side * r, length, 0.8 * side * r),
    ]),
  ];
}

const width = (mm: number, inches: number): Size => ({ message: 'Width', mm, inches });
const length = (mm: number, inches: number): Size => ({ message: 'Length', mm, inches });
const WALL: Size = { message: 'Thickness of the wall', mm: 300, inches: 6 };
const THREAD: Size = { message: 'Diameter of the thread', mm: 8 };

// biome-ignore format: an item in two or three lines
export const LIBRARY: readonly LibraryItem[] = [
  { name: 'Door', group: 'Doors and windows', sizes: [width(900, 36)],
    draw: (w) => [...leaf(0, w, 1), mark('D1', 0.45 * w, 0.4 * w)] },
  { name: 'Double door', group: 'Doors and windows', sizes: [width(1600, 60)],
    draw: (w) => [...leaf(0, w / 2, 1), ...leaf(w, w / 2, -1), mark('D1', 0.22 * w, 0.2 * w)] },
  { name: 'Sliding door', group: 'Doors and windows', sizes: [width(1800, 72)],
    draw: (w) => [line(0, 0, w, 0), box(0, -40, 0.53 * w, 0), box(0.47 * w, -80, w, -40), mark('D1', w / 2, 160)] },
  { name: 'Window', group: 'Doors and windows', sizes: [width(1200, 48), WALL],
    draw: (w, t) => [box(0, 0, w, t), line(0, 0.42 * t, w, 0.42 * t), line(0, 0.58 * t, w, 0.58 * t), mark('W1', w / 2, -160)] },
  { name: 'Toilet', group: 'Fixtures', sizes: [],
    draw: () => [box(-210, 0, 210, 180, 25), oval(0, 440, 185, 260), oval(0, 450, 125, 185)] },
  { name: 'Basin', group: 'Fixtures', sizes: [width(600, 24)],
    draw: (w) => [box(-w / 2, 0, w / 2, 450, 60), oval(0, 255, 0.38 * w, 150), circle(0, 255, 20), circle(0, 55, 22)] },
  { name: 'Bath', group: 'Fixtures', sizes: [length(1700, 60), width(750, 30)],
    draw: (l, w) => [box(0, 0, l, w), box(0.05 * l, 0.1 * w, 0.95 * l, 0.9 * w, 0.28 * w), circle(0.16 * l, w / 2, 25)] },
  { name: 'Shower', group: 'Fixtures', sizes: [width(900, 36), length(900, 36)],
    draw: (w, l) => [box(0, 0, w, l), box(0.05 * w, 0.05 * l, 0.95 * w, 0.95 * l, 50), circle(w / 2, l / 2, 45)] },
  { name: 'Sink', group: 'Fixtures', sizes: [],
    draw: () => [box(0, 0, 860, 500, 20), box(40, 80, 420, 460, 60), circle(230, 270, 40), ...[140, 230, 320, 410].map((y) => line(480, y, 810, y))] },
  { name: 'Hob', group: 'Fixtures', sizes: [],
    draw: () => [box(0, 0, 580, 510, 15), circle(150, 140, 75), circle(430, 140, 100), circle(150, 370, 100), circle(430, 370, 75)] },
  { name: 'Bed', group: 'Furniture', sizes: [width(1600, 60), length(2000, 80)],
    draw: (w, l) => [box(0, 0, w, l), line(0, 0.28 * l, w, 0.28 * l),
      ...(w > 1250 ? [[0.07, 0.46], [0.54, 0.93]] : [[0.15, 0.85]]).map(([a, b]) => box(a * w, 0.05 * l, b * w, 0.22 * l, 60))] },
  { name: 'Sofa', group: 'Furniture', sizes: [width(2000, 78)],
    draw: (w) => [box(0, 0, w, 880, 60), box(0.09 * w, 200, w / 2, 860, 40), box(w / 2, 200, 0.91 * w, 860, 40)] },
  { name: 'Table', group: 'Furniture', sizes: [length(1600, 60), width(850, 36)],
    draw: (l, w) => [box(-l / 2, -w / 2, l / 2, w / 2, 30),
      ...[-l / 4, l / 4].flatMap((x) => [box(x - 210, w / 2 + 30, x + 210, w / 2 + 400, 70), box(x - 210, -w / 2 - 400, x + 210, -w / 2 - 30, 70)])] },
  { name: 'Bolt', group: 'Fasteners', sizes: [THREAD, { message: 'Length', mm: 40 }], draw: boltFromTheSide },
  { name: 'Nut', group: 'Fasteners', sizes: [THREAD],
    draw: (d) => [hexagon(metric(d)[0]), circle(0, 0, metric(d)[0] / 2), circle(0, 0, 0.42 * d), shapeOfCurve(arcAbout(ORIGIN, at(d / 2, 0), 0.75 * TURN, Z_AXIS))] },
  { name: 'Washer', group: 'Fasteners', sizes: [THREAD],
    draw: (d) => metric(d).slice(2).map((diameter) => circle(0, 0, diameter / 2)) },
];

/** An item's entities, in a unit of which `unitMm` millimetres make one. */
export const entitiesOfItem = (item: LibraryItem, sizesMm: readonly number[], unitMm = 1): Entity[] =>
  item.draw(...sizesMm).map((shape) => {
    const entity = { ...shape, layer: BASE_LAYER } as Entity;
    return unitMm === 1 ? entity : kindOf(entity).transform(entity, scaling(ORIGIN, 1 / unitMm));
  });
