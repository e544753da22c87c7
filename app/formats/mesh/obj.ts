/** Wavefront OBJ: its points with their colours, faces, lines and objects. Normals are worked out afresh. */

import { FileError, quoted } from '../../base/file-error';
import { Report } from '../../base/report';
import { normalize, unpack } from '../../geometry/vector';
import type { Shape } from '../../model/entities/registry';
import type { Body } from '../../model/solid/body';
import { channelOf } from '../../raster/rgba';
import type { Bytes } from '../written';
import type { MeshFile } from './read';
import { numberIn, wordsByLine } from './read';

interface ObjObject {
  readonly name?: string;
  /** Each element is a statement's letter, its line number, and the zero-based indices of its points. */
  readonly elements: { readonly type: string; readonly line: number; readonly points: number[] }[];
}

const UNNEEDED = new Set(['vn', 'vt', 'vp', 'g', 's', 'usemtl', 'mg']);
const FEWEST_POINTS: Readonly<Record<string, number>> = { f: 3, l: 2, p: 1 };
const GREY = 0xb4c2dc;

function colourIn(words: readonly string[], line: number): number {
  const parts = words.map((word) => numberIn(word, line));
  const full = parts.some((part) => part > 1.001) ? 255 : 1;
  return parts.reduce((sum, part) => sum * 256 + Math.round(255 * Math.max(0, Math.min(part / full, 1))), 0);
}

function shapesOf({ elements }: ObjObject, all: readonly number[], tints: ReadonlyMap<number, number>): Shape[] {
  const numbers = new Map<number, number>();
  const faces: number[] = [];
  const others: Shape[] = [];
  for (const { type, line, points } of elements) {
    const missing = points.find((point) => point < 0 || 3 * point >= all.length);
    if (missing !== undefined)
      throw new FileError(`it refers to a point that is not among the file's ${all.length / 3}`, `line ${line}`);
    if (type === 'l') others.push({ kind: 'polyline', vertices: points.map((point) => ({ at: unpack(all, point) })) });
    if (type === 'f') faces.push(points.length);
    for (const point of points) {
      if (type === 'p') others.push({ kind: 'point', at: unpack(all, point) });
      if (type === 'f') faces.push(numbers.get(point) ?? numbers.set(point, numbers.size).size - 1);
    }
  }
  const used = [...numbers.keys()];
  const colours = used.some((point) => tints.has(point)) ? used.map((point) => tints.get(point) ?? GREY) : undefined;
  return faces.length > 0
    ? [
        { kind: 'mesh', points: used.flatMap((point) => unpack(all, point)), faces, ...(colours && { colours }) },
        ...others,
      ]
    : others;
}

export function readObj(bytes: Uint8Array): MeshFile {
  const points: number[] = [];
  const tints = new Map<number, number>();
  const objects: ObjObject[] = [{ elements: [] }];
  const report = new Report();
  for (const [all, line] of wordsByLine(bytes)) {
    const comment = all.findIndex((word) => word.startsWith('#'));
    if (comment === 0) continue;
    const [keyword, ...words] = comment < 0 ? all : all.slice(0, comment);
    const type = keyword.toLowerCase();
    if (type === 'v') {
      if (words.length >= 6) tints.set(points.length / 3, colourIn(words.slice(3, 6), line));
      points.push(numberIn(words[0], line), numberIn(words[1], line), numberIn(words[2], line));
    } else if (Object.hasOwn(FEWEST_POINTS, type)) {
      const indexes = words.map((word) => {
        const index = Number(word.split('/')[0]);
        if (!Number.isInteger(index) || index === 0)
          throw new FileError(`expected the number of a point, found ${quoted(word)}`, `line ${line}`);
        return index < 0 ? points.length / 3 + index : index - 1;
      });
      if (indexes.length >= FEWEST_POINTS[type])
        objects[objects.length - 1].elements.push({ type, line, points: indexes });
      else report.note('Skipped {n} faces or lines that have too few points', `line ${line}`);
    } else if (type === 'o') objects.push({ name: words.join(' '), elements: [] });
    else if (type === 'mtllib') report.note('Left out the materials and textures');
    else if (!UNNEEDED.has(type)) report.note('Skipped {n} lines of kinds that Casement does not read', `line ${line}`);
  }
  return {
    objects: objects.map((object) => ({ name: object.name, shapes: shapesOf(object, points, tints) })),
    warnings: report.lines,
  };
}

const LINES_TO_A_CHUNK = 8192;

function* linesOf(objects: readonly { readonly name: string; readonly body: Body }[]): Generator<string> {
  let [pointsBefore, normalsBefore] = [1, 1];
  for (const { name, body } of objects) {
    const { positions, colours, normals, normalIds, triangles } = body;
    yield `o ${name.replace(/[\s\p{Cc}#\\]/gu, '_')}`;
    for (let i = 0; 3 * i < positions.length; i++) {
      const tint = colours ? [0, 1, 2].map((k) => Number((channelOf(colours[i], k) / 255).toFixed(4))) : [];
      yield `v ${[...unpack(positions, i), ...tint].join(' ')}`;
    }
    for (let i = 0; 3 * i < normals.length; i++)
      yield `vn ${normalize(unpack(normals, i))
        .map((part) => Number(part.toFixed(6)))
        .join(' ')}`;
    for (let at = 0; at < triangles.length; at += 3)
      yield `f ${[at, at + 1, at + 2].map((corner) => `${pointsBefore + triangles[corner]}//${normalsBefore + normalIds[corner]}`).join(' ')}`;
    pointsBefore += positions.length / 3;
    normalsBefore += normals.length / 3;
  }
}

export function* writeObj(objects: Parameters<typeof linesOf>[0]): Generator<Bytes> {
  let lines: string[] = [];
  for (const line of linesOf(objects)) {
    if (lines.push(`${line}\n`) < LINES_TO_A_CHUNK) continue;
    yield new TextEncoder().encode(lines.join(''));
    lines = [];
  }
  yield new TextEncoder().encode(lines.join(''));
}
