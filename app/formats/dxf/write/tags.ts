/** Gathers group codes and values as the text of a DXF file, and hands out handles. */

import type { Vec2, Vec3 } from '../../../geometry/vector';
import type { Bytes } from '../../written';
import { valueTypeOf } from '../group-codes';
import type { DxfVersion } from '../versions';

export type Tag = readonly [code: number, value: string | number];

export type Pairs = readonly (number | string | Vec2 | Vec3 | undefined)[];

/** The header names a handle above all that the file uses, and is written before they are counted. */
export const HANDLE_SEED = '10000000';

/** The groups that came after each version. */
const LACKING: Readonly<Record<DxfVersion, ReadonlySet<number>>> = {
  2018: new Set(),
  2000: new Set([420, 421, 440]),
  r12: new Set([48, 60, 100, 102, 179, 271, 277, 278, 280, 281, 290, 330, 340, 360, 370, 390, 420, 421, 440]),
};

export class TagWriter {
  constructor(private readonly version: DxfVersion) {}

  private text = '';
  private handles = 0x20;

  get length(): number {
    return this.text.length;
  }

  /** That which the next record gets. */
  get nextHandle(): string {
    return this.handles.toString(16).toUpperCase();
  }

  newHandle(): string {
    const handle = this.nextHandle;
    this.handles++;
    return handle;
  }

  /** Each code is followed by its value. One that is undefined is left out, and a point takes two or three codes. */
  put(...pairs: Pairs): void {
    for (let i = 0; i < pairs.length; i += 2) {
      const [code, value] = [pairs[i] as number, pairs[i + 1]];
      if (typeof value === 'object') for (let k = 0; k < value.length; k++) this.put(code + 10 * k, value[k]);
      else if (value !== undefined && !LACKING[this.version].has(code))
        this.text += `${String(code).padStart(3)}\r\n${textOf(code, value, this.version)}\r\n`;
    }
  }

  /** Begins a record, and returns its handle. */
  begin(type: string, owner: string, handle = this.newHandle(), dictionary?: string): string {
    this.put(0, type, type === 'DIMSTYLE' ? 105 : 5, handle);
    if (dictionary) this.put(102, '{ACAD_XDICTIONARY', 360, dictionary, 102, '}');
    this.put(330, owner);
    return handle;
  }

  take(): Bytes {
    const { text } = this;
    const bytes =
      this.version === '2018'
        ? new TextEncoder().encode(text)
        : new Uint8Array(text.length).map((_, i) => text.charCodeAt(i));
    this.text = '';
    return bytes;
  }
}

const escaped = (unit: string): string => `\\U+${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;

/** No value can hold a line end, which would be read as the next code. Before UTF-8, all but Latin-1 is escaped. */
function textOf(code: number, value: string | number, version: DxfVersion): string {
  if (typeof value === 'string') {
    const line = value.replace(/[\p{Cc}\u2028\u2029]/gu, ' ');
    return version === '2018' ? line : line.replace(/[^ -ÿ]/g, escaped);
  }
  return valueTypeOf(code) === 'float' && Number.isInteger(value) && Math.abs(value) < 1e21
    ? `${value}.0`
    : String(value);
}
