/** STL, as text and in binary. Its normals are not read: files often lack them, and the faces' own order is mended. */

import { FileError, quoted } from '../../base/file-error';
import type { Vec3 } from '../../geometry/vector';
import { unpack } from '../../geometry/vector';
import type { Shape } from '../../model/entities/registry';
import type { Body } from '../../model/solid/body';
import { cornersOf } from '../../model/solid/mesh';
import type { Bytes } from '../written';
import type { MeshFile } from './read';
import { numberIn, wordsByLine } from './read';

const HEADER_BYTES = 84;
const FACET_BYTES = 50;

const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);

/** A binary file may begin with "solid" too, so its length is what tells. */
export function isBinaryStl(head: Uint8Array, sizeBytes: number): boolean {
  return head.length >= HEADER_BYTES && HEADER_BYTES + FACET_BYTES * viewOf(head).getUint32(80, true) === sizeBytes;
}

/** Collects STL facets and shares their points, since STL repeats a point for every face that uses it. */
class Facets {
  private readonly points: number[] = [];
  private readonly faces: number[] = [];
  private readonly newest = new Map<number, number>();
  private readonly earlier: number[] = [];

  point(x: number, y: number, z: number): number {
    const { points } = this;
    const key = (Math.imul(x * 7919, 73856093) ^ Math.imul(y * 7919, 19349663) ^ Math.imul(z * 7919, 83492791)) >> 2;
    const first = this.newest.get(key) ?? -1;
    // The search gives up in a crowded bucket. A missed duplicate only costs memory, since the mesh is welded again
    // later.
    for (let [i, tries] = [first, 0]; i >= 0 && tries < 16; i = this.earlier[i], tries++)
      if (points[3 * i] === x && points[3 * i + 1] === y && points[3 * i + 2] === z) return i;
    this.newest.set(key, this.earlier.push(first) - 1);
    return points.push(x, y, z) / 3 - 1;
  }

  face(corners: readonly number[]): void {
    this.faces.push(corners.length);
    for (const corner of corners) this.faces.push(corner);
  }

  get shapes(): Shape[] {
    return this.faces.length > 0 ? [{ kind: 'mesh', points: this.points, faces: this.faces }] : [];
  }
}

export function readBinaryStl(bytes: Uint8Array): MeshFile {
  const view = viewOf(bytes);
  const room = Math.floor((bytes.length - HEADER_BYTES) / FACET_BYTES);
  if (room < 0) throw new FileError('the file is cut off in its header');
  const stated = view.getUint32(80, true);
  // A streaming writer cannot go back to fill in the count, and leaves it at zero.
  const count = stated === 0 && (bytes.length - HEADER_BYTES) % FACET_BYTES === 0 ? room : stated;
  if (count > room)
    throw new FileError(`the file is cut off, or is no STL: it has room for ${room} of its ${count} triangles`);
  const facets = new Facets();
  let [unsound, coloured] = [0, false];
  for (let at = HEADER_BYTES; at < HEADER_BYTES + count * FACET_BYTES; at += FACET_BYTES) {
    const values = [3, 4, 5, 6, 7, 8, 9, 10, 11].map((k) => view.getFloat32(at + 4 * k, true));
    coloured ||= view.getUint16(at + 48, true) !== view.getUint16(HEADER_BYTES + 48, true);
    if (values.every(Number.isFinite))
      facets.face([0, 3, 6].map((k) => facets.point(values[k], values[k + 1], values[k + 2])));
    else unsound++;
  }
  const warnings = [
    ...(unsound > 0 ? [`Skipped ${unsound} triangles whose corners are not numbers`] : []),
    ...(coloured ? ["Left out the triangles' own colours"] : []),
    ...(room > count
      ? [`Left out ${bytes.length - HEADER_BYTES - count * FACET_BYTES} bytes after the last triangle`]
      : []),
  ];
  return { objects: [{ shapes: facets.shapes }], warnings };
}

export function readTextStl(bytes: Uint8Array): MeshFile {
  const objects: { name: string; facets: Facets }[] = [];
  let corners: number[] | undefined;
  let [ended, last] = [false, 0];
  for (const [words, line] of wordsByLine(bytes)) {
    last = line;
    for (let i = 0; i < words.length; i++) {
      const word = words[i].toLowerCase();
      if (word === 'solid' || objects.length === 0) {
        const end = words.findIndex((next) => next.toLowerCase() === 'facet');
        objects.push({ name: words.slice(i + 1, end < 0 ? undefined : end).join(' '), facets: new Facets() });
        if (word === 'solid') i = end < 0 ? words.length : Math.max(i, end - 1);
      }
      const { facets } = objects[objects.length - 1];
      ended = word === 'endsolid' || (ended && word !== 'solid' && word !== 'facet');
      if (ended) break;
      if (word === 'vertex') {
        corners ??= [];
        corners.push(facets.point(numberIn(words[++i], line), numberIn(words[++i], line), numberIn(words[++i], line)));
      } else if (corners) {
        if (corners.length < 3 || !/^end(loop|facet)?$/.test(word))
          throw new FileError(`expected a vertex, found ${quoted(words[i])}`, `line ${line}`);
        facets.face(corners);
        corners = undefined;
      }
    }
  }
  if (corners) throw new FileError('the file is cut off within a triangle', `line ${last}`);
  return {
    objects: objects.map(({ name, facets }) => ({
      name: objects.length > 1 ? name : undefined,
      shapes: facets.shapes,
    })),
    warnings: ended ? [] : ['The file has no "endsolid", so it may be cut off'],
  };
}

const TITLE = 'Casement';
const FACETS_TO_A_CHUNK = 4096;

/** Each triangle as its normal and then its corners, some thousands at a time. */
function* facetsOf(bodies: readonly Body[]): Generator<Vec3[][]> {
  for (const body of bodies) {
    for (let first = 0; first < body.surfaceIds.length; first += FACETS_TO_A_CHUNK) {
      const length = Math.min(FACETS_TO_A_CHUNK, body.surfaceIds.length - first);
      yield Array.from({ length }, (_, i) => [unpack(body.facets, first + i), ...cornersOf(body, first + i)]);
    }
  }
}

export function* writeBinaryStl(bodies: readonly Body[]): Generator<Bytes> {
  const header = new Uint8Array(HEADER_BYTES);
  header.set(new TextEncoder().encode(TITLE));
  viewOf(header).setUint32(
    80,
    bodies.reduce((sum, body) => sum + body.surfaceIds.length, 0),
    true,
  );
  yield header;
  for (const facets of facetsOf(bodies)) {
    const chunk = new Uint8Array(FACET_BYTES * facets.length);
    const view = viewOf(chunk);
    facets.forEach((facet, i) => {
      for (let k = 0; k < 12; k++) view.setFloat32(FACET_BYTES * i + 4 * k, facet[Math.floor(k / 3)][k % 3], true);
    });
    yield chunk;
  }
}

export function* writeTextStl(bodies: readonly Body[]): Generator<Bytes> {
  const encoder = new TextEncoder();
  const facetText = ([normal, ...corners]: Vec3[]): string =>
    `facet normal ${normal.join(' ')}\n outer loop\n${corners.map((corner) => `  vertex ${corner.join(' ')}\n`).join('')} endloop\nendfacet\n`;
  yield encoder.encode(`solid ${TITLE}\n`);
  for (const facets of facetsOf(bodies)) yield encoder.encode(facets.map(facetText).join(''));
  yield encoder.encode(`endsolid ${TITLE}\n`);
}
