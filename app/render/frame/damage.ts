/** Finds the pixels in which two frames of one viewport may differ, so that an edit redraws only those. */

import { unlessRefused } from '../../base/errors';
import type { ClipWindow } from '../../clip/window';
import { overlapOf, padWindow, windowRoundBox } from '../../clip/window';
import type { Box } from '../../geometry/box';
import { diagonalOf, emptyBox, growByBox } from '../../geometry/box';
import type { Vec2 } from '../../geometry/vector';
import type { View } from '../../model/camera/camera';
import { pixelsPerUnit, project, worldToClip } from '../../model/camera/camera';
import { pageOf, slotOf } from '../../model/document/entity-table';
import { sameAppearance } from '../../model/records/appearance';
import { inkReachPx, symbolReachPx } from '../paint/trace/tracer';
import type { Chunk, DisplayList } from '../scene/display-list';
import { ENDLESS_REACH } from '../scene/display-list';
import { solidsIn } from '../visibility/placements';
import type { Frame } from './frame';
import { windowOf } from './frame';

interface Drawn {
  readonly list: DisplayList;
  readonly frame: Frame;
}

/** A highlight widens a pen by at most this much. */
const HIGHLIGHT_PX = 4;

function isPrefix<T>(before: readonly T[], after: readonly T[], same: (a: T, b: T) => boolean = Object.is): boolean {
  return before.every((item, i) => i < after.length && same(item, after[i]));
}

function growByChanges(box: Box, before: Chunk | undefined, after: Chunk | undefined): void {
  const comparable =
    before &&
    after &&
    isPrefix(before.appearances, after.appearances, sameAppearance) &&
    isPrefix(before.blocks, after.blocks) &&
    isPrefix(before.images, after.images);
  if (!comparable) {
    for (const chunk of [before, after]) if (chunk) growByBox(box, chunk.box);
    return;
  }
  for (let slot = 0; slot < Math.max(before.starts.length, after.starts.length) - 1; slot++) {
    const [from, to] = [before.starts[slot], after.starts[slot]];
    const length = before.starts[slot + 1] - from;
    let same = length === after.starts[slot + 1] - to;
    for (let k = 0; same && k < length; k++) same = before.ops[from + k] === after.ops[to + k];
    for (const { boxes } of same ? [] : [before, after]) if (6 * slot < boxes.length) growByBox(box, boxes, 6 * slot);
  }
}

/** Grows the damage by the entities whose selection has changed. Both lists of ids must be sorted. */
function growBySelection(
  box: Box,
  { chunks }: DisplayList,
  before: ArrayLike<number> = [],
  after: ArrayLike<number> = [],
): void {
  for (let i = 0, k = 0; before !== after && (i < before.length || k < after.length); ) {
    const [a, b] = [before[i] ?? Infinity, after[k] ?? Infinity];
    const boxes = a === b ? undefined : chunks[pageOf(Math.min(a, b))]?.boxes;
    if (boxes) growByBox(box, boxes, 6 * slotOf(Math.min(a, b)));
    if (a <= b) i++;
    if (b <= a) k++;
  }
}

const viewStateKeyOf = ({ view, settings, grid, hasIsometricGrid, depthImage, clipWindow }: Frame): string =>
  JSON.stringify([view, settings, grid, hasIsometricGrid, depthImage, clipWindow]);

/**
 * Returns the rectangle of pixels to redraw. It is empty if nothing visible changed, and undefined if anything may
 * have.
 */
export function damageBetween(before: Drawn, after: Drawn): ClipWindow | undefined {
  const [old, { list, frame }] = [before.list, after];
  const sameKind =
    !frame.sheet &&
    !before.frame.sheet &&
    viewStateKeyOf(before.frame) === viewStateKeyOf(frame) &&
    before.frame.exact?.[0] === frame.exact?.[0] &&
    (['blocks', 'tables', 'textures'] as const).every((key) => old[key] === list[key]) &&
    unlessRefused(() => solidsIn(old).key === solidsIn(list).key);
  if (!sameKind) return undefined;
  const box = emptyBox();
  for (let page = 0; page < Math.max(old.chunks.length, list.chunks.length); page++)
    if (old.chunks[page] !== list.chunks[page]) growByChanges(box, old.chunks[page], list.chunks[page]);
  growBySelection(box, list, before.frame.selection?.ids, frame.selection?.ids);
  const toClip = worldToClip(frame.view);
  const seen = diagonalOf(box) < ENDLESS_REACH ? windowRoundBox(box, toClip) : undefined;
  const reachPx =
    inkReachPx(frame.settings) + HIGHLIGHT_PX + Math.max(symbolReachPx(old, toClip), symbolReachPx(list, toClip));
  if (!seen) return undefined;
  const { minX, minY, maxX, maxY } = overlapOf(padWindow(seen, reachPx), windowOf(frame.view));
  return minX < maxX && minY < maxY
    ? { minX: Math.floor(minX), minY: Math.floor(minY), maxX: Math.ceil(maxX), maxY: Math.ceil(maxY) }
    : { minX: 0, minY: 0, maxX: 0, maxY: 0 };
}

/** The scale and the shift that take one view's pixels to another's, where the eye has not turned. */
export function shiftBetween(
  before: View,
  after: View,
): { readonly factor: number; readonly offset: Vec2 } | undefined {
  const [turn, otherTurn] = [before, after].map(({ camera: { target: _, height: _height, shift: _shift, ...rest } }) =>
    JSON.stringify(rest),
  );
  const [from, to] = [before, after].map((view) => project(view, after.camera.target));
  const factor = pixelsPerUnit(after) / pixelsPerUnit(before);
  return turn === otherTurn && from && to
    ? { factor, offset: [to[0] - factor * from[0], to[1] - factor * from[1]] }
    : undefined;
}
