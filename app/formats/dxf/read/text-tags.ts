/** Reads tags straight from the bytes of a text file, since making a string of every line would be most of the time. */
import { joinBytes } from '../../../base/encoding';
import { FileError, quoted } from '../../../base/file-error';
import { FOREIGN_FILE } from '../../reader';
import { valueTypeOf } from '../group-codes';
import type { Strings } from './strings';
import type { TagSink, TagSource } from './tags';

const [LINE_FEED, RETURN, SPACE, MINUS, POINT, ZERO] = [...'\n\r -.0'].map((character) => character.charCodeAt(0));
const POWERS_OF_TEN = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
/** A file with no section by now, or with a longer line, is something else. */
const LONGEST_PREAMBLE_LINES = 10_000;
const LONGEST_LINE_BYTES = 1 << 24;
const MOST_EXACT_DIGITS = 15;

/** Exact where the digits fit in a double, since one division of two exact numbers rounds once. Else NaN. */
function plainDecimal(bytes: Uint8Array, from: number, to: number): number {
  const negative = bytes[from] === MINUS;
  let [digits, count, point] = [0, 0, to - 1];
  for (let at = negative ? from + 1 : from; at < to; at++) {
    const digit = bytes[at] - ZERO;
    if (digit >= 0 && digit <= 9) {
      digits = digits * 10 + digit;
      count++;
    } else if (bytes[at] === POINT && point === to - 1) {
      point = at;
    } else {
      return Number.NaN;
    }
  }
  if (count === 0 || digits > Number.MAX_SAFE_INTEGER) return Number.NaN;
  return (negative ? 0 - digits : digits) / POWERS_OF_TEN[to - 1 - point];
}

function anyNumber(text: string): number | string {
  if (/^[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?$/i.test(text)) return Number(text.replace(',', '.'));
  return /^[+-]?(nan|inf|1\.#)/i.test(text) ? Number.NaN : text;
}

export class TextTags implements TagSource {
  readonly unit = 'line';
  position = 0;
  private rest: Uint8Array = new Uint8Array();
  private lineEnd = 0;
  private state: 'preamble' | 'tags' | 'stopped' = 'preamble';
  /** The code whose value comes next, or NaN. */
  private code = Number.NaN;

  constructor(
    private readonly strings: Strings,
    private readonly sink: TagSink,
  ) {}

  push(chunk: Uint8Array): void {
    this.lineEnd ||= chunk.includes(LINE_FEED) || !chunk.includes(RETURN) ? LINE_FEED : RETURN;
    const bytes = joinBytes(this.rest, chunk);
    const { lineEnd } = this;
    let from = 0;
    for (let at = this.rest.length; at < bytes.length; at++) {
      if (bytes[at] !== lineEnd) continue;
      this.takeLine(bytes, from, at);
      from = at + 1;
    }
    this.rest = this.state === 'stopped' ? new Uint8Array() : bytes.slice(from);
    if (this.rest.length > LONGEST_LINE_BYTES) throw new FileError(FOREIGN_FILE);
  }

  finish(): void {
    if (this.rest.length > 0 && !Number.isNaN(this.code)) this.takeLine(this.rest, 0, this.rest.length);
    if (this.state === 'preamble') throw new FileError(FOREIGN_FILE);
  }

  stop(): void {
    this.state = 'stopped';
  }

  private takeLine(bytes: Uint8Array, lineStart: number, lineEnd: number): void {
    if (this.state === 'stopped') return;
    this.position++;
    let [from, to] = [lineStart, lineEnd];
    while (from < to && bytes[from] <= SPACE) from++;
    while (to > from && bytes[to - 1] <= SPACE) to--;
    const { code } = this;
    if (this.state === 'preamble') {
      this.seekFirstSection(to - from < 10 ? this.strings.decode(bytes, from, to) : '');
    } else if (Number.isNaN(code)) {
      if (from === to) return;
      this.code = plainDecimal(bytes, from, to);
      if (!Number.isInteger(this.code)) {
        throw new FileError(
          `expected a group code, found ${quoted(this.strings.decode(bytes, from, to))}`,
          `line ${this.position}`,
        );
      }
    } else {
      this.code = Number.NaN;
      const type = valueTypeOf(code);
      if (type === 'text') {
        // Spaces are part of a text's content, but round a name they are padding.
        const isContent = code === 1 || code === 3 || code === 4 || code === 1000 || (code >= 302 && code <= 304);
        let end = isContent ? lineEnd : to;
        while (end > lineStart && bytes[end - 1] === RETURN) end--;
        if (code !== 999) this.sink(code, this.strings.decode(bytes, isContent ? lineStart : from, end), this.position);
      } else if (type === 'bytes' || (type === 'int64' && to - from > MOST_EXACT_DIGITS)) {
        this.sink(code, this.strings.decode(bytes, from, to), this.position);
      } else {
        const number = plainDecimal(bytes, from, to);
        this.sink(code, Number.isNaN(number) ? anyNumber(this.strings.decode(bytes, from, to)) : number, this.position);
      }
    }
  }

  private seekFirstSection(line: string): void {
    if (this.code === 0 && line.toUpperCase() === 'SECTION') {
      this.state = 'tags';
      this.sink(0, 'SECTION', this.position);
    }
    this.code = /^0+$/.test(line) ? 0 : Number.NaN;
    if (this.position > LONGEST_PREAMBLE_LINES) throw new FileError(FOREIGN_FILE);
  }
}
