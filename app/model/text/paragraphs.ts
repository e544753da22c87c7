/** Breaks paragraphs into lines, and places the lines in a block whose top left corner is the origin. */
import type { Vec2 } from '../../geometry/vector';
import { inVisualOrder } from './direction';
import type { Paragraph, TextPiece } from './mtext-codes';
import type { TabStop } from './mtext-formats';
import type { Run } from './run';

export interface PlacedRun {
  readonly run: Run;
  readonly x: number;
  readonly y: number;
}

export interface TextBlock {
  readonly runs: readonly PlacedRun[];
  readonly width: number;
  /** A word longer than the block's width sticks out this far to the left and to the right. */
  readonly overhang: Vec2;
  /** The height runs from the top of the first line's capitals to the last baseline. */
  readonly height: number;
}

export interface BlockOptions {
  readonly width: number | undefined;
  /** 0 for left, 0.5 for centred, 1 for right. */
  readonly align: number;
  /** The entity's text height, which sets the default tab stops. */
  readonly height: number;
  readonly lineSpacing: number;
  readonly exactSpacing?: boolean;
  /** Each column is `width` wide. A column whose height is zero has no limit, and neither has the last. */
  readonly columns?: { readonly gutter: number; readonly heights: readonly number[] };
}

/** A piece, and the room that it takes in its line. */
interface Slot {
  readonly piece: TextPiece;
  readonly level: number | undefined;
  x: number;
  width: number;
}

interface Line {
  readonly slots: Slot[];
  readonly runs: PlacedRun[];
  readonly paragraph: Paragraph;
  /** The line's last word ends at this x. */
  end: number;
  height: number;
}

/** Baselines are this many cap heights apart. */
const LINE_PITCH = 5 / 3;
/** The default tab stops are this many text heights apart. */
const TAB_PITCH = 4;
/** A width that was measured with the real font may be a hair too small for its stand-in. */
const WRAP_SLACK = 1.02;

function widthOf(piece: TextPiece): number {
  if (piece.type !== 'stack') return piece.run.width;
  const { upper, lower } = piece;
  return piece.divider === '#'
    ? upper.width + lower.width + piece.format.height / 3
    : Math.max(upper.width, lower.width);
}

function place({ piece, x, width: room }: Slot, line: Line, tallest: number): void {
  if (piece.type !== 'stack') {
    const { height, rise = 0 } = piece.run.format;
    const run = piece.type === 'space' ? { ...piece.run, width: room } : piece.run;
    line.runs.push({ run, x, y: rise * (tallest - height) });
    return;
  }
  const { upper, lower, slash, divider, format } = piece;
  const width = widthOf(piece);
  const middle = 0.7 * format.height;
  const inset = (part: Run): number => (divider === '/' ? (width - part.width) / 2 : 0);
  if (divider === '#') {
    line.runs.push({ run: upper, x, y: middle }, { run: lower, x: x + width - lower.width, y: -0.2 * format.height });
    line.runs.push({ run: slash, x: x + upper.width + (format.height / 3 - slash.width) / 2, y: 0.3 * format.height });
  } else {
    line.runs.push({ run: upper, x: x + inset(upper), y: middle + 0.2 * format.height });
    line.runs.push({ run: lower, x: x + inset(lower), y: middle - 1.2 * format.height });
  }
  if (divider === '/')
    line.runs.push({
      run: { text: '', format: { ...format, strike: true }, glyphs: [], width },
      x,
      y: middle - format.height / 2,
    });
  line.height = Math.max(line.height, 2 * middle);
}

/** A hanging indent is a stop too. The default stops begin after the last of the paragraph's own. */
function nextStop(x: number, { tabs, left }: Paragraph, height: number): TabStop {
  const stops = [...tabs, { at: left, align: 'left' } as const].filter(({ at }) => at > x + height * 1e-6);
  const pitch = TAB_PITCH * height;
  return stops.sort((a, b) => a.at - b.at)[0] ?? { at: (Math.floor(x / pitch + 1e-6) + 1) * pitch, align: 'left' };
}

/** How much of the text from piece `from` to the next tab lies before a stop. */
function widthBefore({ align }: TabStop, pieces: readonly TextPiece[], from: number): number {
  let width = 0;
  for (let i = from; i < pieces.length && pieces[i].type !== 'tab'; i++) {
    const piece = pieces[i];
    if (align === 'decimal' && piece.type === 'word') {
      const { text, glyphs, format } = piece.run;
      const point = [...text.normalize('NFC').replaceAll(' ', '')].lastIndexOf(text.includes('.') ? '.' : ',');
      if (/[.,]\d/.test(text) && glyphs[point]) return width + glyphs[point].x * format.height * format.widthFactor;
    }
    width += widthOf(piece);
  }
  return align === 'centre' ? width / 2 : width;
}

const isGap = (piece: TextPiece): boolean => piece.type === 'space' || piece.type === 'tab';

function breakLines(paragraph: Paragraph, { width = Infinity, height }: BlockOptions): Line[] {
  const { pieces } = paragraph;
  const limit = width * WRAP_SLACK - paragraph.right;
  const lines: Line[] = [{ slots: [], runs: [], paragraph, end: 0, height: 0 }];
  let x = paragraph.left + paragraph.indent;
  pieces.forEach((piece, i) => {
    if (!isGap(piece) && i > 0 && isGap(pieces[i - 1]) && lines[lines.length - 1].end > 0) {
      let end = x;
      for (let j = i; j < pieces.length && !isGap(pieces[j]); j++) end += widthOf(pieces[j]);
      if (end > limit) {
        lines.push({ slots: [], runs: [], paragraph, end: 0, height: 0 });
        x = paragraph.left;
      }
    }
    const line = lines[lines.length - 1];
    line.slots.push({ piece, level: piece.level, x, width: widthOf(piece) });
    const stop = piece.type === 'tab' && nextStop(x, paragraph, height);
    if (!stop) x += widthOf(piece);
    else if (stop.align === 'left') x = stop.at;
    // Text that is too long for its stop keeps a gap from what came before, or two numbers would read as one.
    else x = Math.max(x + height / 2, stop.at - widthBefore(stop, pieces, i + 1));
    if (!isGap(piece)) line.end = x;
  });
  return lines;
}

/** Widens the spaces after a line's last tab, so that its last word ends at `end`. */
function justify(line: Line, end: number): void {
  const { slots } = line;
  const words = slots
    .slice(slots.findLastIndex(({ piece }) => piece.type === 'tab') + 1)
    .filter(({ x }) => x < line.end);
  const first = Math.max(
    0,
    words.findIndex(({ piece }) => !isGap(piece)),
  );
  const gaps = new Set(words.slice(first).filter(({ piece }) => isGap(piece)));
  if (gaps.size === 0 || end <= line.end) return;
  let shift = 0;
  for (const slot of slots) {
    slot.x += shift;
    if (!gaps.has(slot)) continue;
    slot.width += (end - line.end) / gaps.size;
    shift += (end - line.end) / gaps.size;
  }
  line.end = end;
}

/** Puts the text between each two tabs in the order in which it is seen. The spaces that end it stay at the right. */
function reorder(slots: readonly Slot[]): void {
  for (let from = 0, to = 0; from < slots.length; from = ++to) {
    while (to < slots.length && slots[to].piece.type !== 'tab') to++;
    let end = to;
    while (end > from && isGap(slots[end - 1].piece)) end--;
    let { x } = slots[from];
    for (const slot of inVisualOrder(slots.slice(from, end))) [slot.x, x] = [x, x + slot.width];
  }
}

function linesOf(paragraph: Paragraph, options: BlockOptions): Line[] {
  const lines = breakLines(paragraph, options);
  for (const line of lines) {
    const fills = paragraph.justify === 'all' || (paragraph.justify && line !== lines.at(-1));
    if (fills && options.width) justify(line, options.width - paragraph.right);
    if (line.slots.some(({ level }) => level)) reorder(line.slots);
    const tallest = line.slots.reduce(
      (most, { piece }) => Math.max(most, piece.type === 'stack' ? 0 : piece.run.format.height),
      0,
    );
    line.height = tallest;
    for (const slot of line.slots) place(slot, line, tallest);
  }
  return lines;
}

/** The distance from the baseline of the line above. */
function pitchOf(paragraph: Paragraph, above: Paragraph, height: number, options: BlockOptions): number {
  const { rule, factor } = paragraph.spacing ?? {
    rule: options.exactSpacing ? 'exactly' : 'multiple',
    factor: options.lineSpacing,
  };
  const fixed = factor * options.height;
  const pitch = { multiple: factor * height, exactly: fixed, 'at least': Math.max(fixed, height) }[rule];
  return LINE_PITCH * pitch + (paragraph === above ? 0 : (above.after ?? 0) + (paragraph.before ?? 0));
}

export function layOutParagraphs(paragraphs: readonly Paragraph[], options: BlockOptions): TextBlock {
  const lines = paragraphs.flatMap((paragraph) => linesOf(paragraph, options));
  while (lines.length > 1 && lines[lines.length - 1].runs.length === 0) lines.pop();
  const width = options.width ?? lines.reduce((widest, line) => Math.max(widest, line.end), 0);
  const runs: PlacedRun[] = [];
  const { gutter = 0, heights = [0] } = options.columns ?? {};
  let [column, depth, deepest] = [0, 0, 0];
  lines.forEach(({ paragraph, ...line }, i) => {
    const height = line.height || paragraph.height;
    depth += i === 0 ? height : pitchOf(paragraph, lines[i - 1].paragraph, height, options);
    const forced = paragraph.beginsColumn && paragraph !== lines[i - 1].paragraph;
    const full = i > 0 && line.end > 0 && heights[column] > 0 && depth > heights[column] * 1.001;
    if ((forced && options.columns) || (full && column + 1 < heights.length)) [column, depth] = [column + 1, height];
    deepest = Math.max(deepest, depth);
    const shift = (width - paragraph.right - line.end) * (paragraph.align ?? options.align);
    for (const { run, x, y } of line.runs) runs.push({ run, x: x + shift + column * (width + gutter), y: y - depth });
  });
  const whole = Math.max(heights.length, column + 1) * (width + gutter) - gutter;
  const overhang = runs.reduce<Vec2>(
    ([left, right], { run, x }) =>
      run.glyphs.length > 0 ? [Math.max(left, -x), Math.max(right, x + run.width - whole)] : [left, right],
    [0, 0],
  );
  return { runs, width: whole, overhang, height: deepest };
}
