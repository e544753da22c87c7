/**
 * Sorts a batch's commands into strips of rows, and draws one strip at a time, so that its pixels stay in cache.
 * Drawn in the batch's own order, scattered hairlines wait on memory for two thirds of their time. Each strip keeps
 * its commands in order, and a strip only scissors, so the bytes are the same.
 */
import { DRAW_DOT, DRAW_LINE, JOIN_MITRE, MITRE_LIMIT, SET_PEN } from '../protocol';
import { alignUp, bottom, rowBytes, rowZero, setPen, setRows, top } from './band';
import { blendSpan } from './blend';
import { drawCommand } from './commands';
import { greatest, least } from './lanes';
import { highest, lowest, measure } from './measure';

const STRIP_BYTES: i32 = 1 << 19;
/** An entry is a command, its pen, and the strip's next entry. */
const ENTRY_BYTES: usize = 12;
const ENTRY_SPACE: usize = ENTRY_BYTES << 17;
/** A longer command that reaches over several strips is drawn whole, since each strip would have to read all of it. */
const LONGEST_SPLIT_BYTES: usize = 2048;

let bandTop: i32 = 0;
let bandBottom: i32 = 0;
let rowBits: i32 = 0;
let stripCount: i32 = 0;
/** For each strip, its first entry and the address at which to link the next. */
let lists: usize = 0;
let entries: usize = 0;
let nextEntry: usize = 0;
let background: u32 = 0;
let blank: bool = true;

function clearList(list: usize): void {
  store<usize>(list, 0);
  store<usize>(list, list, 4);
}

/** Returns the address after the strips' lists. */
export function placeStrips(address: usize, colour: u32): usize {
  bandTop = top;
  bandBottom = bottom;
  rowBits = max(31 - clz(STRIP_BYTES / rowBytes), 5);
  stripCount = ((bottom - top - 1) >> rowBits) + 1;
  lists = address;
  entries = lists + (usize(stripCount) << 3);
  background = colour;
  blank = true;
  return alignUp(entries + ENTRY_SPACE);
}

export function applyPen(pen: usize): void {
  setPen(load<u32>(pen, 4), load<f32>(pen, 8), load<i32>(pen, 12), load<i32>(pen, 16));
}

function drawLists(): void {
  if (nextEntry === entries && !blank) return;
  for (let strip = 0; strip < stripCount; strip++) {
    const list = lists + (usize(strip) << 3);
    setRows(bandTop + (strip << rowBits), min(bandTop + ((strip + 1) << rowBits), bandBottom));
    if (blank)
      blendSpan(rowZero + usize(top) * usize(rowBytes), rowZero + usize(bottom) * usize(rowBytes), background, 256);
    let pen: usize = 0;
    for (let entry = load<usize>(list); entry; entry = load<usize>(entry)) {
      if (load<usize>(entry, 8) !== pen) {
        pen = load<usize>(entry, 8);
        applyPen(pen);
      }
      drawCommand(load<usize>(entry, 4));
    }
    clearList(list);
  }
  nextEntry = entries;
  blank = false;
}

function enter(command: usize, pen: usize, firstStrip: i32, lastStrip: i32): void {
  for (let strip = firstStrip; strip <= lastStrip; strip++) {
    if (nextEntry === entries + ENTRY_SPACE) drawLists();
    const list = lists + (usize(strip) << 3);
    store<usize>(nextEntry, 0);
    store<usize>(nextEntry, command, 4);
    store<usize>(nextEntry, pen, 8);
    store<usize>(load<usize>(list, 4), nextEntry);
    store<usize>(list, nextEntry, 4);
    nextEntry += ENTRY_BYTES;
  }
}

function stripFrom(y: f32): i32 {
  return (max(i32(y), bandTop) - bandTop) >> rowBits;
}

function stripTo(y: f32): i32 {
  return (min(i32(y), bandBottom - 1) - bandTop) >> rowBits;
}

export function drawInStrips(batch: usize, end: usize): void {
  for (let list = lists; list < entries; list += 8) clearList(list);
  nextEntry = entries;
  let pen: usize = 0;
  let reach: f32 = 0;
  for (let at = batch, next = batch; at < end; at = next) {
    if (load<i32>(at) === SET_PEN) {
      pen = at;
      reach = load<f32>(at, 8) * (load<i32>(at, 16) === JOIN_MITRE ? f32(MITRE_LIMIT) / 2 : 0.75) + 1;
      next = at + 20;
      continue;
    }
    const command = load<i32>(at);
    if (command === DRAW_LINE || command === DRAW_DOT) {
      const isLine = command === DRAW_LINE;
      const y0 = load<f32>(at, 8);
      const y1 = load<f32>(at + select<usize>(16, 8, isLine));
      next = at + select<usize>(20, 12, isLine);
      enter(at, pen, stripFrom(least(y0, y1) - reach), stripTo(greatest(y0, y1) + reach));
      continue;
    }
    next = measure(at);
    const firstStrip = stripFrom(f32x4.extract_lane(lowest, 1) - reach);
    const lastStrip = stripTo(f32x4.extract_lane(highest, 1) + reach);
    if (next - at <= LONGEST_SPLIT_BYTES || lastStrip - firstStrip < 2) {
      enter(at, pen, firstStrip, lastStrip);
      continue;
    }
    drawLists();
    setRows(bandTop, bandBottom);
    applyPen(pen);
    drawCommand(at);
  }
  drawLists();
  setRows(bandTop, bandBottom);
}
