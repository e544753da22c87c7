/**
 * Finds the entities that a view may show, through a packed R-tree of their boxes seen from the top. Any camera can
 * ask it: the scene's box is clipped to the frustum, and the tree is searched under what is left. The tree is static,
 * so chunks edited since it was built are passed whole, until there are enough of them to build it again.
 */

import Flatbush from 'flatbush';
import { clipPolygon3d } from '../../clip/sutherland-hodgman';
import { watching } from '../../clip/watch';
import type { ClipWindow } from '../../clip/window';
import { type Box, emptyBox, growAlong, growByBox, isEmptyBox } from '../../geometry/box';
import { Contours } from '../../geometry/contours';
import { type Matrix, transformInto } from '../../geometry/matrix';
import { type EntityId, PAGE_SIZE, pageOf, slotOf } from '../../model/document/entity-table';
import { type Chunk, ENDLESS_REACH } from './display-list';
import { Frustum } from './frustum';

/** With fewer chunks, or more of the scene in view, trying every box is as quick as the tree. */
const FEWEST_CHUNKS = 4;
const LARGEST_SHARE = 0.1;

// biome-ignore format: a corner's bits choose its x, y and z
const FACES = [[0, 1, 3, 2], [4, 5, 7, 6], [0, 1, 5, 4], [2, 3, 7, 6], [0, 2, 6, 4], [1, 3, 7, 5]];
/** A vertex is x, y, z and w in clip space, and carries its x and y in the world through the clipper. */
const VERTEX_SIZE = 6;
const WORLD_X = 4;
const WORLD_Y = 5;
const faces = new Contours(VERTEX_SIZE);
const spare = new Contours(VERTEX_SIZE);
const frustum = new Frustum();

/** The box round the part of `box` in view, seen from the top; undefined where the near plane cuts `box`. */
function footprint(box: Box, toClip: Matrix, window: ClipWindow): Box | undefined {
  faces.clear();
  for (const face of FACES) {
    for (const corner of face) {
      const at = faces.extend(1);
      const [x, y] = [box[corner & 1 ? 3 : 0], box[corner & 2 ? 4 : 1]];
      transformInto(toClip, x, y, box[corner & 4 ? 5 : 2], 1, faces.data, at);
      faces.data.set([x, y], at + WORLD_X);
      if (faces.data[at + 2] < 0) return undefined;
    }
    faces.endContour();
  }
  const { data, count } = watching(undefined, () => clipPolygon3d(window, faces, spare));
  const seen = emptyBox();
  for (let at = 0; at < VERTEX_SIZE * count; at += VERTEX_SIZE) {
    growAlong(seen, 0, data[at + WORLD_X]);
    growAlong(seen, 1, data[at + WORLD_Y]);
  }
  return seen;
}

const isEndless = (boxes: Box, at: number): boolean => boxes[at + 3] - boxes[at] > ENDLESS_REACH * 1e-20;

function forEachSlot(chunks: readonly Chunk[], visit: (id: EntityId, boxes: Box, at: number) => void): void {
  chunks.forEach(({ boxes }, page) => {
    for (let at = 0; at < boxes.length; at += 6)
      if (!isEmptyBox(boxes, at)) visit(page * PAGE_SIZE + at / 6, boxes, at);
  });
}

/** Sorts the tree's unordered ids. Long lists get a radix sort, which has no comparisons to mispredict. */
function sortedIds(ids: readonly number[]): Uint32Array {
  let from = new Uint32Array(ids);
  if (ids.length < 200) return from.sort();
  let to = new Uint32Array(ids.length);
  const starts = new Uint32Array(257);
  for (let shift = 0; shift < 32; shift += 8, [from, to] = [to, from]) {
    starts.fill(0);
    for (let i = 0; i < from.length; i++) starts[((from[i] >>> shift) & 255) + 1]++;
    for (let digit = 1; digit < 256; digit++) starts[digit] += starts[digit - 1];
    for (let i = 0; i < from.length; i++) to[starts[(from[i] >>> shift) & 255]++] = from[i];
  }
  return from;
}

/** Keeps the reads of `fetched` from being optimized away. */
const sink = new Float64Array(1);

/**
 * Prefetches each entity, in a loop so short that the cache misses overlap. Entities lie far apart in memory, and
 * drawing would wait for them one by one.
 */
function fetched(chunks: readonly Chunk[], ids: Uint32Array): Uint32Array {
  let sum = 0;
  for (let i = 0; i < ids.length; i++) {
    const { boxes, starts, ops, appearances } = chunks[pageOf(ids[i])];
    const slot = slotOf(ids[i]);
    sum +=
      boxes[6 * slot] +
      boxes[6 * slot + 5] +
      ops[starts[slot]] +
      ops[starts[slot + 1] - 1] +
      +(appearances[0] === undefined);
  }
  sink[0] = sum;
  return ids;
}

export class SpatialIndex {
  private chunks: readonly Chunk[] = [];
  private box = emptyBox();
  private endless: EntityId[] = [];
  private ids = new Uint32Array();
  private tree: Flatbush | undefined;
  /** The pages in which the last list that was asked about differs from `chunks`. */
  private edited: { readonly chunks: readonly Chunk[]; readonly pages: readonly number[] } | undefined;

  /** Builds the tree now, so that the first zoomed-in view does not wait for it. */
  prepare(chunks: readonly Chunk[]): void {
    if (chunks.length >= FEWEST_CHUNKS && this.editedPagesOf(chunks).length === 0 && this.ids.length > 0)
      this.builtTree();
  }

  private editedPagesOf(chunks: readonly Chunk[]): readonly number[] {
    if (this.edited?.chunks === chunks) return this.edited.pages;
    const pages = [...chunks.keys()].filter((page) => chunks[page] !== this.chunks[page]);
    const stale = pages.length > 2 + chunks.length / 16;
    if (stale) this.survey(chunks);
    this.edited = { chunks, pages: stale ? [] : pages };
    return this.edited.pages;
  }

  /** Returns the ids that may be in view, in order, or undefined if testing every box would be as quick. */
  candidates(chunks: readonly Chunk[], toClip: Matrix, window: ClipWindow): Uint32Array | undefined {
    if (chunks.length < FEWEST_CHUNKS) return undefined;
    const edited = this.editedPagesOf(chunks);
    const { box } = this;
    const seen = isEmptyBox(box) ? undefined : footprint(box, toClip, window);
    if (!seen) return undefined;
    const share = (axis: number): number => (seen[axis + 3] - seen[axis]) / (box[axis + 3] - box[axis]) || 1;
    if (!isEmptyBox(seen) && share(0) * share(1) > LARGEST_SHARE) return undefined;

    const hits = isEmptyBox(seen) ? [] : this.builtTree().search(seen[0], seen[1], seen[3], seen[4]);
    for (let i = 0; i < hits.length; i++) hits[i] = this.ids[hits[i]];
    const all = hits.concat(this.endless);
    const found =
      edited.length === 0 && chunks.length === this.chunks.length
        ? all
        : all.filter((id) => chunks[pageOf(id)] === this.chunks[pageOf(id)]);
    frustum.set(toClip, window);
    for (const page of edited) {
      const { boxes } = chunks[page];
      for (let slot = 0; 6 * slot < boxes.length; slot++)
        if (!frustum.rejects(boxes, 6 * slot)) found.push(page * PAGE_SIZE + slot);
    }
    return fetched(chunks, sortedIds(found));
  }

  private survey(chunks: readonly Chunk[]): void {
    const ids = new Uint32Array(chunks.reduce((slots, { boxes }) => slots + boxes.length / 6, 0));
    let count = 0;
    this.chunks = chunks;
    this.box = emptyBox();
    this.endless = [];
    this.tree = undefined;
    forEachSlot(chunks, (id, boxes, at) => {
      if (isEndless(boxes, at)) {
        this.endless.push(id);
      } else {
        ids[count++] = id;
        growByBox(this.box, boxes, at);
      }
    });
    this.ids = ids.subarray(0, count);
  }

  private builtTree(): Flatbush {
    if (this.tree) return this.tree;
    const tree = new Flatbush(this.ids.length);
    forEachSlot(this.chunks, (_, boxes, at) => {
      if (!isEndless(boxes, at)) tree.add(boxes[at], boxes[at + 1], boxes[at + 3], boxes[at + 4]);
    });
    tree.finish();
    this.tree = tree;
    return tree;
  }
}
