/**
 * Sorts a batch's commands into strips of rows, and draws one strip at a time, so that its pixels stay in cache.
 * Drawn in the batch's own order, scattered hairlines wait on memory for two thirds of their time. Each strip keeps
 * its commands in order, and a strip only scissors, so the bytes are the same.
 */
import {
  CAP_BUTT,
  DOT_WORDS,
  DOT_X,
  DRAW_DOT,
  DRAW_LINE,
  JOIN_MITRE,
  LINE_POINTS,
  LINE_WORDS,
  MITRE_LIMIT,
  PEN_CAP,
  PEN_COLOUR,
  PEN_JOIN,
  PEN_WIDTH,
  PEN_WORDS,
  SET_PEN,
  WORD,
} from '../protocol';
import { alignUp, antialias, bottom, rowBytes, rowZero, setPen, setRows, top } from './band';
import { blendSpan } from './blend';
import { drawCommand } from './commands';
import { BLOCK_ENTRIES, CAPPED, ENTRY_BYTES, HAIRLINE, PEN, penOf } from './entries';
import { drawHairlines } from './hairline';
import { roundToIntegers } from './lanes';
import { highest, lowest, measure } from './measure';

const STRIP_BYTES: i32 = 1 << 19;
/** A block's entries are followed by the address of the strip's next block. */
const BLOCK_BYTES: usize = BLOCK_ENTRIES * ENTRY_BYTES;
const BLOCK_SPACE: usize = (BLOCK_BYTES + 4) << 12;
// A list is the address of its first block, then that of its next entry, then that of its last block's end.
const LIST_BYTES: usize = 16;
const NEXT: usize = 4;
const LIMIT: usize = 8;
/** A longer command that reaches over several strips is drawn whole, since each strip would have to read all of it. */
const LONGEST_SPLIT_BYTES: usize = 2048;

/** How far beyond its ends' rows a hairline may ink, with its cap. */
const HAIRLINE_REACH: f32 = 1.85;

/** Prefetched words are summed into this address, so that the compiler cannot remove the loads. */
const fetched = memory.data(4, 4);

let bandTop: i32 = 0;
let bandBottom: i32 = 0;
let rowBits: i32 = 0;
let stripCount: i32 = 0;
let lists: usize = 0;
let blocks: usize = 0;
let nextBlock: usize = 0;
let background: u32 = 0;
let blank: bool = true;

/**
 * An empty list counts as full, so its first entry allocates a block, whose address is then stored at the list's start.
 */
function clearList(list: usize): void {
  v128.store(list, i32x4.splat(i32(list)));
}

/** Returns the address after the strips' lists. */
export function placeStrips(address: usize, colour: u32): usize {
  bandTop = top;
  bandBottom = bottom;
  rowBits = max(31 - clz(STRIP_BYTES / rowBytes), 5);
  stripCount = ((bottom - top - 1) >> rowBits) + 1;
  lists = address;
  blocks = lists + usize(stripCount) * LIST_BYTES;
  background = colour;
  blank = true;
  return alignUp(blocks + BLOCK_SPACE);
}

export function applyPen(pen: usize): void {
  setPen(
    load<u32>(pen, PEN_COLOUR * WORD),
    load<f32>(pen, PEN_WIDTH * WORD),
    load<i32>(pen, PEN_CAP * WORD),
    load<i32>(pen, PEN_JOIN * WORD),
  );
}

/**
 * Prefetches a strip's commands. They lie far apart in the batch, and loading them together overlaps the cache misses.
 */
function fetchCommands(first: usize, end: usize): void {
  let sum = 0;
  for (let entry = first; entry < end; entry += ENTRY_BYTES) {
    const command = select(entry, load<usize>(entry), load<usize>(entry, PEN) & HAIRLINE);
    sum += load<i32>(command) + load<i32>(command, 60);
  }
  store<i32>(fetched, sum);
}

function drawEntries(first: usize, end: usize): void {
  if (!(load<usize>(first, PEN) & HAIRLINE)) fetchCommands(first, end);
  let pen: usize = 0;
  for (let entry = first; entry < end; ) {
    const run = entry;
    while (entry < end && load<usize>(entry, PEN) & HAIRLINE) entry += ENTRY_BYTES;
    if (entry > run) {
      drawHairlines(run, entry);
      continue;
    }
    if (penOf(entry) !== pen) {
      pen = penOf(entry);
      applyPen(pen);
    }
    drawCommand(load<usize>(entry));
    entry += ENTRY_BYTES;
  }
}

function drawLists(): void {
  if (nextBlock === blocks && !blank) return;
  for (let strip = 0; strip < stripCount; strip++) {
    const list = lists + usize(strip) * LIST_BYTES;
    setRows(bandTop + (strip << rowBits), min(bandTop + ((strip + 1) << rowBits), bandBottom));
    if (blank)
      blendSpan(rowZero + usize(top) * usize(rowBytes), rowZero + usize(bottom) * usize(rowBytes), background, 256);
    const limit = load<usize>(list, LIMIT);
    for (let link = list; link !== limit; ) {
      const block = load<usize>(link);
      link = block + BLOCK_BYTES;
      drawEntries(block, link === limit ? load<usize>(list, NEXT) : link);
    }
    clearList(list);
  }
  nextBlock = blocks;
  blank = false;
}

/** Returns the new block's first entry. */
function addBlock(list: usize): usize {
  const block = nextBlock;
  nextBlock += BLOCK_BYTES + 4;
  store<usize>(load<usize>(list, LIMIT), block);
  store<usize>(list, block + BLOCK_BYTES, LIMIT);
  return block;
}

/** Adds an entry to each strip that has a row between the first two lanes of `span`. */
function enter(words: v128, pen: usize, span: v128): void {
  const rows = i32x4.sub(roundToIntegers(f32x4.floor(span)), i32x4.splat(bandTop));
  const first = max(i32x4.extract_lane(rows, 0), 0) >> rowBits;
  const last = min(i32x4.extract_lane(rows, 1) >> rowBits, stripCount - 1);
  for (let strip = first; strip <= last; strip++) {
    const list = lists + usize(strip) * LIST_BYTES;
    let entry = load<usize>(list, NEXT);
    if (entry === load<usize>(list, LIMIT)) entry = addBlock(list);
    v128.store(entry, words);
    store<usize>(entry, pen, PEN);
    store<usize>(list, entry + ENTRY_BYTES, NEXT);
  }
}

/** The least and the greatest y of two points, each moved outwards by its lane of `reach`. */
function spanOf(low: v128, high: v128, reach: v128): v128 {
  const span = f32x4.add(f32x4.shuffle(low, high, 1, 5, 1, 5), reach);
  return f32x4.pmin(f32x4.pmax(span, f32x4.splat(-1e6)), f32x4.splat(1e6));
}

function spanOfEnds(ends: v128, reach: v128): v128 {
  const turned = f32x4.shuffle(ends, ends, 2, 3, 0, 1);
  return spanOf(f32x4.pmin(ends, turned), f32x4.pmax(ends, turned), reach);
}

/** Enters the lines that follow one another from `first`, and returns the address after them. */
function enterHairlines(first: usize, end: usize, pen: usize): usize {
  const flagged = pen | HAIRLINE | (load<i32>(pen, PEN_CAP * WORD) === CAP_BUTT ? 0 : CAPPED);
  const reach = f32x4(-HAIRLINE_REACH, HAIRLINE_REACH, 0, 0);
  let at = first;
  do {
    const ends = v128.load(at, LINE_POINTS * WORD);
    enter(ends, flagged, spanOfEnds(ends, reach));
    at += LINE_WORDS * WORD;
  } while (at < end && load<i32>(at) === DRAW_LINE && hasRoom());
  return at;
}

/** Returns whether there is room for the worst case, a command that needs a new block in every strip. */
function hasRoom(): bool {
  return nextBlock + usize(stripCount) * (BLOCK_BYTES + 4) <= blocks + BLOCK_SPACE;
}

export function drawInStrips(batch: usize, end: usize): void {
  for (let list = lists; list < blocks; list += LIST_BYTES) clearList(list);
  nextBlock = blocks;
  let pen: usize = 0;
  let reach = f32x4.splat(0);
  for (let at = batch, next = batch; at < end; at = next) {
    const command = load<i32>(at);
    if (!hasRoom()) drawLists();
    if (command === SET_PEN) {
      pen = at;
      const reachPx =
        load<f32>(at, PEN_WIDTH * WORD) *
          (load<i32>(at, PEN_JOIN * WORD) === JOIN_MITRE ? f32(MITRE_LIMIT) / 2 : 0.75) +
        1;
      reach = f32x4(-reachPx, reachPx, 0, 0);
      next = at + PEN_WORDS * WORD;
    } else if (command === DRAW_LINE && antialias && load<f32>(pen, PEN_WIDTH * WORD) === 1) {
      next = enterHairlines(at, end, pen);
    } else if (command === DRAW_DOT) {
      enter(i32x4.splat(i32(at)), pen, spanOfEnds(v128.load64_splat(at, DOT_X * WORD), f32x4.splat(0)));
      next = at + DOT_WORDS * WORD;
    } else {
      next = measure(at);
      const rows = f32x4.extract_lane(highest, 1) - f32x4.extract_lane(lowest, 1);
      if (next - at <= LONGEST_SPLIT_BYTES || rows < f32(2 << rowBits)) {
        enter(i32x4.splat(i32(at)), pen, spanOf(lowest, highest, reach));
        continue;
      }
      drawLists();
      setRows(bandTop, bandBottom);
      applyPen(pen);
      drawCommand(at);
    }
  }
  drawLists();
  setRows(bandTop, bandBottom);
}
