/** The two encodings within proxy graphics. Each throws a `RangeError` where it runs past its end. */

import type { Vec3 } from '../../geometry/vector';

/** Little-endian values, each beginning on a multiple of four bytes. */
export class ByteStream {
  private readonly view: DataView;
  private at = 0;

  constructor(readonly bytes: Uint8Array) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  integer(): number {
    this.at += 4;
    return this.view.getInt32(this.at - 4, true);
  }

  real(): number {
    this.at += 8;
    return this.view.getFloat64(this.at - 8, true);
  }

  point(): Vec3 {
    return [this.real(), this.real(), this.real()];
  }

  /** A list grows only as its items are read, so a false count takes no memory. */
  list<T>(count: number, read: () => T): T[] {
    const items: T[] = [];
    while (items.length < count) items.push(read());
    return items;
  }

  /** Text that ends with a zero, in UTF-16 or else in Windows' Western code page. */
  text(isUnicode: boolean): string {
    const [from, step] = [this.at, isUnicode ? 2 : 1];
    let end = from;
    while (isUnicode ? this.view.getUint16(end) : this.view.getUint8(end)) end += step;
    this.at = 4 * Math.ceil((end + step) / 4);
    return new TextDecoder(isUnicode ? 'utf-16le' : 'windows-1252').decode(this.bytes.subarray(from, end));
  }
}

/** DWG's packed numbers, in which two bits tell whether a value is a common one or follows in full. */
export class BitStream {
  private readonly scratch = new DataView(new ArrayBuffer(8));
  private at = 0;

  constructor(private readonly bytes: Uint8Array) {}

  private bits(count: number): number {
    if (this.at + count > 8 * this.bytes.length) throw new RangeError('past the end');
    let value = 0;
    for (const end = this.at + count; this.at < end; this.at++)
      value = 2 * value + ((this.bytes[this.at >> 3] >> (7 - (this.at & 7))) & 1);
    return value;
  }

  private fill(places: readonly number[]): DataView {
    for (const place of places) this.scratch.setUint8(place, this.bits(8));
    return this.scratch;
  }

  short(): number {
    const form = this.bits(2);
    return form === 0 ? this.fill([0, 1]).getUint16(0, true) : form === 1 ? this.bits(8) : form === 2 ? 0 : 256;
  }

  long(): number {
    const form = this.bits(2);
    return form === 0 ? this.fill([0, 1, 2, 3]).getUint32(0, true) : form === 1 ? this.bits(8) : 0;
  }

  wholeReal(): number {
    return this.fill([0, 1, 2, 3, 4, 5, 6, 7]).getFloat64(0, true);
  }

  real(): number {
    const form = this.bits(2);
    return form === 0 ? this.wholeReal() : Number(form === 1);
  }

  /** Only the bytes that differ from those of the previous value are stored. */
  realAfter(previous: number): number {
    const form = this.bits(2);
    if (form === 3) return this.wholeReal();
    this.scratch.setFloat64(0, previous, true);
    return this.fill([[], [0, 1, 2, 3], [4, 5, 0, 1, 2, 3]][form]).getFloat64(0, true);
  }
}
