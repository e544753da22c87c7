/** The shapes that proxy graphics can draw, each read from the bytes of its command. */

import { toDegrees } from '../../geometry/angle';
import { arcAbout, arcThrough } from '../../geometry/circles';
import type { Conic } from '../../geometry/curve';
import { areaVector, degreesOf, heightAbove, normalField, planeOf, pointIn } from '../../geometry/plane';
import { touchAt } from '../../geometry/tolerance';
import { addScaled, magnitude, normalize, subtract, type Vec3, Z_AXIS } from '../../geometry/vector';
import type { Shape } from '../../model/entities/registry';
import type { Vertex } from '../../model/records/curve-fields';
import { recordOfCurve, shapeOfCurve } from '../../model/records/curve-record';
import { BitStream, type ByteStream } from './streams';

export interface PrimitiveContext {
  readonly isFilled: boolean;
  styleOfFont(font: string): string | undefined;
}

type PrimitiveReader = (data: ByteStream, context: PrimitiveContext) => Shape[];

const pointsIn = (data: ByteStream): Vec3[] => data.list(data.integer(), () => data.point());
const verticesAt = (points: readonly Vec3[]): Vertex[] => points.map((at) => ({ at }));

function chain(points: readonly Vec3[]): Shape[] {
  if (points.length === 2) return [{ kind: 'line', from: points[0], to: points[1] }];
  return points.length > 2 ? [{ kind: 'polyline', vertices: verticesAt(points) }] : [];
}

/** The first ring bounds the polygon, and the others are holes. */
function polygon(rings: readonly (readonly Vec3[])[], isFilled: boolean): Shape[] {
  const loops = rings
    .filter((ring) => ring.length > 1)
    .map((ring) => ({ kind: 'polyline', vertices: verticesAt(ring), closed: true }) as const);
  const area = areaVector(rings[0]);
  if (!isFilled || !(magnitude(area) > 0)) return loops;
  return [{ kind: 'hatch', loops: loops.map((loop) => [loop]), ...normalField(normalize(area)) }];
}

function round(arc: Conic | undefined, isFilled = false): Shape[] {
  if (!arc) return [];
  const record = recordOfCurve(arc);
  return [
    isFilled && record.kind === 'arc' ? { kind: 'hatch', loops: [[record]], normal: record.normal } : shapeOfCurve(arc),
  ];
}

/** A face is its count of corners and their indices. One with a negative count is a hole in the face before it. */
const shell: PrimitiveReader = (data, { isFilled }) => {
  const points = pointsIn(data);
  const entries = data.list(data.integer(), () => data.integer());
  const faces: number[][][] = [];
  for (let at = 0; at < entries.length; at += 1 + Math.abs(entries[at])) {
    if (entries[at] >= 0) faces.push([]);
    faces.at(-1)?.push(entries.slice(at + 1, at + 1 + Math.abs(entries[at])));
  }
  if (faces.flat(2).some((index) => !points[index])) throw new RangeError('no such corner');
  const ringsOf = (face: number[][]): Vec3[][] => face.map((ring) => ring.map((index) => points[index]));
  const area = faces.map((face) => areaVector(ringsOf(face)[0])).find((each) => magnitude(each) > 0);
  const plane = { origin: points[0], normal: normalize(area ?? Z_AXIS) };
  const isFlat = points.every((point) => Math.abs(heightAbove(plane, point)) <= touchAt(point));
  if (isFlat || faces.some((face) => face.length > 1)) return faces.flatMap((face) => polygon(ringsOf(face), isFilled));
  return [{ kind: 'mesh', points: points.flat(), faces: entries, undrawn: [] }];
};

const grid: PrimitiveReader = (data) => {
  const [rows, columns] = [data.integer(), data.integer()];
  const points = data.list(rows * columns, () => data.point());
  const faces = points.flatMap((_, i) =>
    (i + 1) % columns === 0 || i + columns >= points.length ? [] : [4, i, i + 1, i + columns + 1, i + columns],
  );
  return faces.length > 0 ? [{ kind: 'mesh', points: points.flat(), faces, undrawn: [] }] : [];
};

const [HAS_NORMAL, HAS_THICKNESS, HAS_WIDTH, HAS_ELEVATION, HAS_BULGES, HAS_WIDTHS] = [1, 2, 4, 8, 16, 32];
const [IS_CLOSED, HAS_IDS] = [512, 1024];

/** After its length in bytes, this is an LWPOLYLINE as a DWG packs it. */
const lightPolyline: PrimitiveReader = (data) => {
  const bits = new BitStream(data.bytes.subarray(4));
  const flags = bits.short();
  const [width, elevation] = [HAS_WIDTH, HAS_ELEVATION, HAS_THICKNESS].map((flag) => (flags & flag ? bits.real() : 0));
  const normal = flags & HAS_NORMAL ? normalize([bits.real(), bits.real(), bits.real()]) : Z_AXIS;
  const count = bits.long();
  const [bulgeCount, idCount, widthCount] = [HAS_BULGES, HAS_IDS, HAS_WIDTHS].map((flag) =>
    flags & flag ? bits.long() : 0,
  );
  let [x, y] = [bits.wholeReal(), bits.wholeReal()];
  const places = [[x, y], ...data.list(count - 1, () => ([x, y] = [bits.realAfter(x), bits.realAfter(y)]))];
  const bulges = data.list(bulgeCount, () => bits.real());
  data.list(idCount, () => bits.long());
  const widths = data.list(widthCount, () => [bits.real(), bits.real()]);
  const vertices = places.map(
    ([across, up], i): Vertex => ({
      at: pointIn(planeOf(normal), across, up, elevation),
      bulge: bulges[i] || undefined,
      startWidth: widths[i]?.[0] || width || undefined,
      endWidth: widths[i]?.[1] || width || undefined,
    }),
  );
  return count < 2 ? [] : [{ kind: 'polyline', vertices, closed: (flags & IS_CLOSED) !== 0, ...normalField(normal) }];
};

/** The later form of a text has its sizes after its characters, and names its font. */
const text =
  (isUnicode: boolean, isLater: boolean): PrimitiveReader =>
  (data, { styleOfFont }) => {
    const [at, normal, along] = [data.point(), normalize(data.point()), data.point()];
    const early = isLater ? undefined : data.point();
    const characters = data.text(isUnicode);
    if (isLater) data.list(2, () => data.integer());
    const [height, widthFactor, oblique] = early ?? data.point();
    const [, backwards, upsideDown] = isLater
      ? [data.real(), ...data.list(isUnicode ? 9 : 5, () => data.integer())]
      : [];
    const fonts = data.list(isLater ? 1 + Number(isUnicode) : 0, () => data.text(isUnicode));
    if (characters.trim() === '' || !(height > 0)) return [];
    return [
      {
        kind: 'text',
        text: characters,
        at,
        height,
        rotationDegrees: degreesOf(along, normal) || undefined,
        widthFactor: widthFactor > 0 ? widthFactor : 1,
        obliqueDegrees: toDegrees(oblique),
        style: styleOfFont(fonts[1] || fonts[0] || ''),
        ...(backwards ? { backwards: true } : {}),
        ...(upsideDown ? { upsideDown: true } : {}),
        ...normalField(normal),
      },
    ];
  };

const endless =
  (kind: 'xline' | 'ray'): PrimitiveReader =>
  (data) => {
    const origin = data.point();
    return [{ kind, origin, direction: normalize(subtract(data.point(), origin)) }];
  };

/** By the number of the command. */
export const PRIMITIVES: Readonly<Record<number, PrimitiveReader>> = {
  2(data, { isFilled }) {
    const [centre, radius, normal] = [data.point(), data.real(), normalize(data.point())];
    return round(arcAbout(centre, addScaled(centre, planeOf(normal).x, radius), 2 * Math.PI, normal), isFilled);
  },
  3(data, { isFilled }) {
    const arc = arcThrough(data.point(), data.point(), data.point());
    return round(arc && { ...arc, sweep: 2 * Math.PI }, isFilled);
  },
  4(data) {
    const [centre, radius, normal, towards] = [data.point(), data.real(), normalize(data.point()), data.point()];
    return round(arcAbout(centre, addScaled(centre, normalize(towards), radius), data.real(), normal));
  },
  5: (data) => round(arcThrough(data.point(), data.point(), data.point())),
  6: (data) => chain(pointsIn(data)),
  7: (data, { isFilled }) => polygon([pointsIn(data)], isFilled),
  8: grid,
  9: shell,
  10: text(false, false),
  11: text(false, true),
  12: endless('xline'),
  13: endless('ray'),
  32: (data) => chain(pointsIn(data)),
  33: lightPolyline,
  36: text(true, false),
  38: text(true, true),
  44(data) {
    const [centre, normal] = [data.point(), normalize(data.point())];
    const [major, minor, start, end, tilt] = data.list(5, () => data.real());
    const plane = planeOf(normal);
    const axis = (angle: number, length: number): Vec3 =>
      pointIn(plane, length * Math.cos(angle), length * Math.sin(angle));
    const sweep = end > start ? end - start : end - start + 2 * Math.PI;
    return round({ type: 'conic', centre, u: axis(tilt, major), v: axis(tilt + Math.PI / 2, minor), start, sweep });
  },
};
