import { LruCache, memoize } from '../../base/memoize';
import { type Box, clearBox, emptyBox, growByBox } from '../../geometry/box';
import { identity, type Matrix, multiply } from '../../geometry/matrix';
import { type EntityId, pageOf, slotOf } from '../../model/document/entity-table';
import type { Chunk, CompiledBlock, DisplayList } from './display-list';
import { clippedBox, cornerCells, growByMappedBox, growByOp, mapOfInstance } from './op-bounds';
import { APPEARANCE, BODY, BODY_INDEX, INSTANCE, INSTANCE_BLOCK, INSTANCE_CLIP, nextOp, OP_LENGTH } from './ops';
import { Style, styleAt } from './styles';
import { growByBody } from './wire';

export interface ExtentsOptions {
  /** An affine map to apply first, such as into a camera's axes. */
  readonly toFrame?: Matrix;
  /** Count what layers hide too. */
  readonly includeHidden?: boolean;
  readonly only?: Iterable<EntityId>;
}

/** A chunk's extents are cached for each frame and set of tables, so an edit measures only its own page again. */
const chunkBoxes = memoize<Chunk, LruCache<Box>>();
const serials = memoize<object, number>();
let serialCount = 0;
const serialOf = (table: object): number => serials(table, () => ++serialCount);
const slotBox = emptyBox();

/** The tight box round a display list. Rays and construction lines have no part in it. */
export function extentsOf(list: DisplayList, { toFrame = identity(), includeHidden, only }: ExtentsOptions = {}): Box {
  // Inserts that differ only in position share one measurement, so deep nests are not expanded.
  const measured = new Map<Style, Map<string, Box>>();

  function blockBox(key: string, block: CompiledBlock, turn: Matrix, owner: Style): Box {
    const known = measured.get(owner) ?? new Map<string, Box>();
    measured.set(owner, known);
    const id = `${turn.join()} ${key}`;
    let box = known.get(id);
    if (!box) {
      box = emptyBox();
      for (const chunk of block.chunks) grow(box, chunk, 0, chunk.ops.length, turn, owner);
      known.set(id, box);
    }
    return box;
  }

  function growByInstance(box: Box, chunk: Chunk, at: number, m: Matrix, owner: Style): void {
    const key = chunk.blocks[chunk.ops[at + INSTANCE_BLOCK]];
    const block = list.blocks.get(key) as CompiledBlock;
    for (const [column, row] of cornerCells(chunk.ops, at)) {
      const turn = multiply(m, mapOfInstance(chunk.ops, at, block.base, column, row, identity()));
      if (chunk.ops[at + OP_LENGTH] > INSTANCE_CLIP) {
        growByMappedBox(box, turn, clippedBox(block.box, chunk.ops, at));
        continue;
      }
      const shift = [turn[3], turn[7], turn[11]];
      turn[3] = turn[7] = turn[11] = 0;
      growByBox(
        box,
        blockBox(key, block, turn, owner).map((value, i) => value + shift[i % 3]),
      );
    }
  }

  function grow(box: Box, chunk: Chunk, from: number, to: number, m: Matrix, owner: Style): void {
    const { ops } = chunk;
    let style = owner;
    for (let at = from; at < to; at = nextOp(ops, at)) {
      if (ops[at] === APPEARANCE) {
        if (!includeHidden) style = styleAt(ops, at, chunk.appearances, owner);
      } else if (ops[at] === INSTANCE) {
        if (!style.suppressed) growByInstance(box, chunk, at, m, style);
      } else if (includeHidden || style.visible) {
        if (ops[at] === BODY) growByBody(box, m, chunk.bodies[ops[at + BODY_INDEX]]);
        else growByOp(box, m, ops, at, list.glyphs, true);
      }
    }
  }

  const box = emptyBox();
  const model = Style.model(list.tables);
  const key = `${serialOf(list.tables)} ${serialOf(list.blocks)} ${includeHidden} ${toFrame.join()}`;
  const loose = emptyBox();
  function tightBoxOf(chunk: Chunk): Box {
    const own = emptyBox();
    const { boxes, starts } = chunk;
    for (let slot = 0; slot < starts.length - 1; slot++) {
      for (let k = 0; k < 6; k++) slotBox[k] = boxes[6 * slot + k];
      growByMappedBox(clearBox(loose), toFrame, slotBox);
      const within =
        loose[0] >= own[0] &&
        loose[1] >= own[1] &&
        loose[2] >= own[2] &&
        loose[3] <= own[3] &&
        loose[4] <= own[4] &&
        loose[5] <= own[5];
      if (!within) grow(own, chunk, starts[slot], starts[slot + 1], toFrame, model);
    }
    return own;
  }
  for (const chunk of only ? [] : list.chunks)
    growByBox(
      box,
      chunkBoxes(chunk, () => new LruCache(4)).getOr(key, () => tightBoxOf(chunk)),
    );
  for (const id of only ?? []) {
    const chunk = list.chunks[pageOf(id)];
    grow(box, chunk, chunk.starts[slotOf(id)], chunk.starts[slotOf(id) + 1], toFrame, model);
  }
  return box;
}
