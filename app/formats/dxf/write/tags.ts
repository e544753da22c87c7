/** Gathers group codes and values as the text of a DXF file, and hands out handles. */

import { UserError } from '../../../base/errors';
import { quoted } from '../../../base/file-error';
import type { Report } from '../../../base/report';
import type { Vec2, Vec3 } from '../../../geometry/vector';
import { type Groups, type Handle, pairsOf } from '../../../model/records/foreign';
import type { Bytes } from '../../written';
import { applicationOf, applicationsIn } from '../foreign-rules';
import { valueTypeOf } from '../group-codes';
import { hexOf } from '../handles';
import type { DxfVersion } from '../versions';
import { isAtLeast, isUtf8 } from '../versions';
import { encoded, fits, MOST_BYTES, shortened } from './strings';

export type Tag = readonly [code: number, value: string | number];

export type Pairs = readonly (number | string | Vec2 | Vec3 | undefined)[];

/** The header names a handle above all that the file uses, and is written before they are counted. It leaves room for this many. */
const MOST_NEW_HANDLES = 1 << 26;

const LEAST_NEW_HANDLE = 0x20;
/** The most that a group of 16 bits can count. */
export const MOST_IN_16_BITS = 32767;

const GROUPS_AFTER_2000 = 420;
const EXTENDED_DATA = 1000;
/** In R12 these groups are names, which it has only in capitals. */
const NAME_GROUPS = new Set([2, 6, 7, 8, 1001]);

/** Whether any record of a version has a group. Those that only some records lack are left out by their writers. */
function hasGroup(version: DxfVersion, code: number): boolean {
  if (isAtLeast(version, '2004') || code >= EXTENDED_DATA) return true;
  if (version === '2000') return code < GROUPS_AFTER_2000;
  return (
    code <= 78 ||
    code === 105 ||
    (code >= 140 && code <= 147) ||
    (code >= 170 && code <= 178) ||
    (code >= 210 && code <= 230)
  );
}

export class TagWriter {
  private text = '';
  private captured: (string | number)[] | undefined;
  private handles: Handle;
  /** The handles before this one are the drawing's. */
  readonly firstNewHandle: Handle;
  /** The carried groups of the record that is being written. Each replaces the writer's own of its code, or else follows them. */
  carried: Map<number, string | number> | undefined;
  /** The foreign extended data of the record that is being written, which goes at its end. */
  extended: Groups | undefined;

  constructor(
    private readonly version: DxfVersion,
    private readonly report: Report,
    nextHandle: Handle = 0,
  ) {
    this.firstNewHandle = Math.max(nextHandle, LEAST_NEW_HANDLE);
    this.handles = this.firstNewHandle;
  }

  get handleSeed(): string {
    return hexOf(this.firstNewHandle + MOST_NEW_HANDLES);
  }

  get length(): number {
    return this.text.length;
  }

  /** The handle that the next record without one of its own gets. */
  get nextHandle(): string {
    return hexOf(this.handles);
  }

  newHandle(): string {
    if (this.handles - this.firstNewHandle >= MOST_NEW_HANDLES)
      throw new UserError('a DXF file cannot hold more than 67 million vertices and other parts');
    return hexOf(this.handles++);
  }

  /** Each code is followed by its value. One that is undefined is left out, and a point takes two or three codes. */
  put(...pairs: Pairs): void {
    for (let i = 0; i < pairs.length; i += 2) {
      const [code, value] = [pairs[i] as number, pairs[i + 1]];
      if (typeof value === 'object') for (let k = 0; k < value.length; k++) this.put(code + 10 * k, value[k]);
      else if (value !== undefined && hasGroup(this.version, code)) this.putGroup(code, value);
    }
  }

  /** Puts foreign groups as they are. An XRECORD may hold any code in any version. */
  putForeign(groups: Groups): void {
    for (const [code, value] of pairsOf(groups)) this.putGroup(code, value);
  }

  /** Returns the groups that `write` puts, in place of writing them. */
  capture(write: () => void): Groups {
    const groups: (string | number)[] = [];
    this.captured = groups;
    write();
    this.captured = undefined;
    return groups;
  }

  carry(groups: Groups): void {
    if (groups.length > 0)
      this.carried = new Map([...pairsOf(groups)].filter(([code]) => hasGroup(this.version, code)));
  }

  /** Takes one application's data out of the record's foreign extended data, to merge it with Casement's own. */
  takeExtended(application: string): Groups {
    const lists = applicationsIn(this.extended);
    this.extended = lists.filter((list) => applicationOf(list) !== application).flat();
    return lists.find((list) => applicationOf(list) === application)?.slice(2) ?? [];
  }

  private putGroup(code: number, own: string | number): void {
    if (this.captured) return void this.captured.push(code, own);
    const { carried, extended } = this;
    if (carried && (code === 0 || code === 1001)) {
      this.carried = undefined;
      this.putForeign([...carried].flat());
    }
    if (extended && code === 0) {
      this.extended = undefined;
      this.putForeign(extended);
    }
    const value = carried?.get(code) ?? own;
    carried?.delete(code);
    this.text += `${String(code).padStart(3)}\r\n${typeof value === 'string' ? this.lineOf(code, value) : numberText(code, value)}\r\n`;
  }

  /** Texts that are drawn have been split to fit, so only such as a description or a prompt can be too long here. */
  private lineOf(code: number, given: string): string {
    const { version } = this;
    const value = version === 'r12' && NAME_GROUPS.has(code) ? given.toUpperCase() : given;
    const mostBytes = MOST_BYTES[code >= EXTENDED_DATA ? 'r12' : version];
    if (fits(value, version, mostBytes)) return encoded(value, version);
    this.report.note(`Cut ${quoted(value)} to the ${mostBytes} bytes that this DXF allows`);
    return encoded(shortened(value, version, mostBytes), version);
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
    const bytes = isUtf8(this.version)
      ? new TextEncoder().encode(text)
      : new Uint8Array(text.length).map((_, i) => text.charCodeAt(i));
    this.text = '';
    return bytes;
  }
}

const numberText = (code: number, value: number): string =>
  valueTypeOf(code) === 'float' && Number.isInteger(value) && Math.abs(value) < 1e21 ? `${value}.0` : String(value);
