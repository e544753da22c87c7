import { joinBytes } from '../../../base/encoding';
import { hexOfBytes, valueTypeOf } from '../group-codes';
import type { Strings } from './strings';
import type { TagSink, TagSource } from './tags';

const SENTINEL = 'AutoCAD Binary DXF\r\n\x1a\0';
const SIZES = { float: 8, int8: 1, int16: 2, int32: 4, int64: 8 };

export const isBinaryDxf = (head: Uint8Array): boolean =>
  String.fromCharCode(...head.subarray(0, SENTINEL.length)) === SENTINEL;

function numberAt(view: DataView, at: number, type: keyof typeof SIZES): number | string {
  if (type === 'float') return view.getFloat64(at, true);
  if (type === 'int64') {
    const value = view.getBigInt64(at, true);
    return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  }
  if (type === 'int32') return view.getInt32(at, true);
  return type === 'int16' ? view.getInt16(at, true) : view.getUint8(at);
}

export class BinaryTags implements TagSource {
  readonly unit = 'byte';
  position = 0;
  private rest: Uint8Array = new Uint8Array();
  /** Up to R12 a code is one byte, or 255 and then two. */
  private shortCodes = false;
  private stopped = false;

  constructor(
    private readonly strings: Strings,
    private readonly sink: TagSink,
  ) {}

  push(chunk: Uint8Array): void {
    if (this.stopped) return;
    const bytes = joinBytes(this.rest, chunk);
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    let at = this.position === 0 ? SENTINEL.length : 0;
    if (this.position === 0) this.shortCodes = bytes[at + 1] !== 0;
    for (let next = at; next >= 0 && !this.stopped; next = this.takeTag(bytes, view, at)) at = next;
    this.position += at;
    this.rest = bytes.slice(at);
  }

  finish(): void {}

  stop(): void {
    this.stopped = true;
  }

  /** Returns the offset after the tag, or -1 where it is not all here yet. */
  private takeTag(bytes: Uint8Array, view: DataView, start: number): number {
    const at = start + (!this.shortCodes ? 2 : bytes[start] === 255 ? 3 : 1);
    if (at >= bytes.length) return -1;
    const code = at === start + 1 ? bytes[start] : view.getUint16(at - 2, true);
    const type = valueTypeOf(code);
    const end = type === 'text' ? bytes.indexOf(0, at) + 1 : at + (type === 'bytes' ? 1 + bytes[at] : SIZES[type]);
    if (end === 0 || end > bytes.length) return -1;
    const value =
      type === 'text'
        ? this.strings.decode(bytes, at, end - 1)
        : type === 'bytes'
          ? hexOfBytes(bytes.subarray(at + 1, end))
          : numberAt(view, at, type);
    this.sink(code, value, this.position + start);
    return end;
  }
}
