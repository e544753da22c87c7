/** Gathers group codes and values as the text of a DXF file, and hands out handles. */

import type { Vec2, Vec3 } from '../../../geometry/vector';
import type { Bytes } from '../../written';
import { valueTypeOf } from '../group-codes';

export type Tag = readonly [code: number, value: string | number];

export type Pairs = readonly (number | string | Vec2 | Vec3 | undefined)[];

/** The header names a handle above all that the file uses, and is written before they are counted. */
export const HANDLE_SEED = '10000000';

export class TagWriter {
  private text = '';
  private handles = 0x20;

  get length(): number {
    return this.text.length;
  }

  newHandle(): string {
    return (this.handles++).toString(16).toUpperCase();
  }

  /** Each code is followed by its value. One that is undefined is left out, and a point takes two or three codes. */
  put(...pairs: Pairs): void {
    for (let i = 0; i < pairs.length; i += 2) {
      const [code, value] = [pairs[i] as number, pairs[i + 1]];
      if (typeof value === 'object') for (let k = 0; k < value.length; k++) this.put(code + 10 * k, value[k]);
      else if (value !== undefined) this.text += `${String(code).padStart(3)}\r\n${textOf(code, value)}\r\n`;
    }
  }

  /** Begins a record, and returns its handle. */
  begin(type: string, owner: string, handle = this.newHandle()): string {
    this.put(0, type, type === 'DIMSTYLE' ? 105 : 5, handle, 330, owner);
    return handle;
  }

  take(): Bytes {
    const bytes = new TextEncoder().encode(this.text);
    this.text = '';
    return bytes;
  }
}

/** No value can hold a line end, which would be read as the next code. */
function textOf(code: number, value: string | number): string {
  if (typeof value === 'string') return value.replace(/[\p{Cc}\u2028\u2029]/gu, ' ');
  return valueTypeOf(code) === 'float' && Number.isInteger(value) && Math.abs(value) < 1e21
    ? `${value}.0`
    : String(value);
}
