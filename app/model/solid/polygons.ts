/** Meshes as files have them: polygons that may be unwelded, turned either way, or leave holes. */

import * as v from 'valibot';
import { leastBy } from '../../base/collections';
import { MAX_MAGNITUDE } from '../../base/limits';
import type { Box } from '../../geometry/box';
import { boxOfPoints, emptyBox, growAlong } from '../../geometry/box';
import { areaVector, coordinatesIn, planeOf } from '../../geometry/plane';
import { PointSet } from '../../geometry/point-set';
import { toleranceIn } from '../../geometry/tolerance';
import { triangulate } from '../../geometry/triangulate';
import type { Vec3 } from '../../geometry/vector';
import { unpack } from '../../geometry/vector';
import { rgba } from '../../raster/rgba';
import type { TriangleMesh } from './mesh';
import { areaVectorsOf, nextEdge, twinsOf } from './mesh';
import { FREE } from './surfaces';

function numbers(fits: (value: number) => boolean): v.GenericSchema<readonly number[]> {
  return v.custom<readonly number[]>(
    (list) => Array.isArray(list) && list.every((value) => typeof value === 'number' && fits(value)),
    'Invalid list: a number in it is out of range',
  );
}

const indexes = numbers((value) => Number.isInteger(value) && value >= 0);

export const polygonFields = {
  /** Packed x, y and z. */
  points: numbers((value) => Math.abs(value) <= MAX_MAGNITUDE),
  /** For each face, the number of its corners and then those. */
  faces: indexes,
  /** For each point, as 0xrrggbb. */
  colours: v.optional(indexes),
  /** Given, every edge is drawn but those that leave these places in `faces`. Left out, only the sharp ones are. */
  undrawn: v.optional(indexes),
};

export type Polygons = Readonly<v.InferOutput<v.ObjectSchema<typeof polygonFields, undefined>>>;

export function arePolygonsSound({ points, faces, colours }: Polygons): boolean {
  let at = 0;
  for (; at < faces.length && faces[at] >= 2; at += faces[at] + 1) {
    for (let k = at + 1; k <= at + faces[at]; k++) if (!(3 * faces[k] < points.length)) return false;
  }
  return at > 0 && at === faces.length && points.length % 3 === 0 && (!colours || 3 * colours.length === points.length);
}

/** Places in a ring, three to a triangle. */
function splitRing(corners: readonly Vec3[]): number[] {
  const plane = planeOf(areaVector(corners), corners[0]);
  const split = triangulate([[...corners.keys()]], (i) => coordinatesIn(plane, corners[i]));
  return split.length > 0 ? split : corners.slice(1).flatMap((_, i) => [0, i + 1, Math.min(i + 2, corners.length - 1)]);
}

/** Turns each connected part the way that most of it is, and then outwards, unless it is a hollow in another. */
function orient(mesh: TriangleMesh): void {
  const { triangles, positions, drawn } = mesh;
  const twins = twinsOf(triangles, positions.length / 3);
  const vectors = areaVectorsOf(mesh);
  const senses = new Int8Array(triangles.length / 3);
  const parts: { members: number[]; volume: number; given: number; box: Box }[] = [];
  for (let first = 0; first < senses.length; first++) {
    if (senses[first]) continue;
    const part = { members: [first], volume: 0, given: 0, box: emptyBox() };
    senses[first] = 1;
    for (const t of part.members) {
      part.given += senses[t];
      for (let k = 0; k < 3; k++) {
        const twin = twins[3 * t + k];
        const other = Math.floor(twin / 3);
        part.volume +=
          senses[t] *
          vectors[3 * t + k] *
          (positions[3 * triangles[3 * t] + k] - positions[3 * triangles[3 * first] + k]);
        growAlong(part.box, k, positions[3 * triangles[3 * t] + k]);
        if (twin < 0 || senses[other]) continue;
        senses[other] = triangles[twin] === triangles[3 * t + k] ? -senses[t] : senses[t];
        part.members.push(other);
      }
    }
    parts.push(part);
  }
  const largest = leastBy(parts, ({ volume }) => -Math.abs(volume));
  for (const part of parts) {
    const within =
      largest && [0, 1, 2].every((k) => part.box[k] > largest.box[k] && part.box[k + 3] < largest.box[k + 3]);
    const hollow = within && part.volume * part.given * largest.volume * largest.given < 0;
    for (const t of part.members) {
      if (senses[t] * (part.volume || part.given) * (hollow ? -1 : 1) >= 0) continue;
      triangles.subarray(3 * t + 1, 3 * t + 3).reverse();
      drawn?.subarray(3 * t, 3 * t + 3).reverse();
    }
  }
}

export function meshOfPolygons({ points, faces, colours, undrawn }: Polygons): TriangleMesh {
  const welded = new PointSet(100 * toleranceIn(boxOfPoints(points)) || 1);
  const ids = new Int32Array(points.length / 3).fill(-1);
  const [triangles, drawn, tints]: number[][] = [[], [], []];
  const hidden = new Set(undrawn);
  for (let at = 0; at < faces.length; at += faces[at] + 1) {
    for (let k = at + 1; k <= at + faces[at]; k++) {
      const point = faces[k];
      if (ids[point] < 0) ids[point] = welded.add(points[3 * point], points[3 * point + 1], points[3 * point + 2]);
      if (colours) tints[ids[point]] = rgba(colours[point] >> 16, (colours[point] >> 8) & 255, colours[point] & 255);
    }
    if (faces[at] === 3 && !undrawn) {
      const a = ids[faces[at + 1]];
      const b = ids[faces[at + 2]];
      const c = ids[faces[at + 3]];
      if (a !== b && b !== c && a !== c) triangles.push(a, b, c);
      continue;
    }
    const given = faces.slice(at + 1, at + 1 + faces[at]);
    // Of a corner that is repeated, the last says whether the edge from there is drawn.
    const places = undrawn && [...given.keys()].filter((k) => ids[given[k]] !== ids[given[(k + 1) % given.length]]);
    const ring = places?.map((k) => given[k]) ?? given;
    if (ring.length < 2) continue;
    const split = ring.length === 3 ? [0, 1, 2] : splitRing(ring.map((point) => unpack(points, point)));
    for (let first = 0; first < split.length; first += 3) {
      const [a, b, c] = [0, 1, 2].map((k) => ids[ring[split[first + k]]]);
      // A face that has shrunk to a line is kept only where its edges are to be drawn.
      if ((a === b || b === c || a === c) && (!undrawn || (a === b && b === c))) continue;
      triangles.push(a, b, c);
      for (let k = first; k < first + 3 && undrawn; k++)
        drawn.push(
          Number(
            split[nextEdge(k)] === (split[k] + 1) % ring.length && !hidden.has(at + 1 + (places?.[split[k]] ?? 0)),
          ),
        );
    }
  }
  const mesh = {
    positions: Float64Array.from(welded.positions),
    triangles: Uint32Array.from(triangles),
    surfaceIds: new Uint32Array(triangles.length / 3),
    surfaces: [FREE],
    colours: colours && Int32Array.from(tints),
    drawn: undrawn && Uint8Array.from(drawn),
  };
  orient(mesh);
  return mesh;
}

export function polygonsOf({ positions, triangles }: TriangleMesh): Polygons {
  const faces: number[] = [];
  for (let at = 0; at < triangles.length; at += 3) faces.push(3, triangles[at], triangles[at + 1], triangles[at + 2]);
  return { points: Array.from(positions), faces };
}
