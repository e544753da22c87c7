import { FileError, quoted } from '../../../base/file-error';
import { MAX_MAGNITUDE } from '../../../base/limits';
import { type Plane, planeOf, pointIn } from '../../../geometry/plane';
import { normalize, ORIGIN, type Vec3, Z_AXIS } from '../../../geometry/vector';
import type { Handle } from '../../../model/records/identity';
import { ENTITY_GROUPS } from '../foreign-rules';
import { unescaped } from './strings';

const ATTACHMENT_CODES = new Set([102, 1001, ...ENTITY_GROUPS.early, ...ENTITY_GROUPS.late]);

/** The tags from one code 0 to the next. A getter gives the first tag of its code. */
export class DxfRecord {
  readonly codes: number[] = [];
  readonly values: (string | number)[] = [];
  private readonly positions: number[] = [];
  /** The vertices or attributes that follow it in the file. */
  readonly children: DxfRecord[] = [];
  /** Every number in it is finite, and far from the limit. */
  numbersInRange = true;
  /** It has a group that may be foreign data. Most entities have none, and are spared the search. */
  hasAttachments = false;
  /** Its handle, unless an earlier record has the same. */
  ownHandle: Handle | undefined;

  constructor(
    readonly type: string,
    private readonly unit: string,
    private readonly position: number,
  ) {}

  get place(): string | undefined {
    return this.unit ? `${this.unit} ${this.position}` : undefined;
  }

  add(code: number, value: string | number, position: number): void {
    this.codes.push(code);
    this.values.push(value);
    this.positions.push(position);
    if (code > 100 && ATTACHMENT_CODES.has(code)) this.hasAttachments = true;
    if (typeof value === 'number' && !(Math.abs(value) < 1e20)) this.numbersInRange = false;
  }

  has(code: number): boolean {
    return this.codes.includes(code);
  }

  numberAt(index: number): number {
    const value = this.values[index];
    if (typeof value === 'number') return value;
    throw new FileError(
      `expected a number for group ${this.codes[index]}, found ${quoted(value)}`,
      `${this.unit} ${this.positions[index]}`,
    );
  }

  number(code: number, fallback = 0): number {
    const index = this.codes.indexOf(code);
    return index < 0 ? fallback : this.numberAt(index);
  }

  numbers(code: number): number[] {
    return this.placesOf(code).map((index) => this.numberAt(index));
  }

  private placesOf(code: number): number[] {
    const places: number[] = [];
    for (let at = this.codes.indexOf(code); at >= 0; at = this.codes.indexOf(code, at + 1)) places.push(at);
    return places;
  }

  /** As it stands in the file, padding and escapes too. */
  rawText(code: number): string {
    const index = this.codes.indexOf(code);
    return index < 0 ? '' : String(this.values[index]);
  }

  name(code: number): string {
    return unescaped(this.rawText(code).trim());
  }

  /** Empty for the null handle. */
  handle(code: number): string {
    return this.rawText(code).trim().toUpperCase().replace(/^0+/, '');
  }

  /** The handle of the record that owns it. That is the last group 330 before the subclasses, since reactors use the code too. */
  get owner(): string {
    return this.before(100).splitAt(330).at(-1)?.handle(330) ?? '';
  }

  /** x has the given code, and y and z the next two tens. */
  point(code: number, fallback: Vec3 = ORIGIN): Vec3 {
    if (!this.has(code) && !this.has(code + 10)) return fallback;
    return [this.number(code), this.number(code + 10), this.number(code + 20)];
  }

  points(code: number): Vec3[] {
    return this.splitAt(code).map((part) => part.point(code));
  }

  /** The unit extrusion direction, which a flat entity's coordinates are relative to. */
  get normal(): Vec3 {
    if (!this.has(230) && !this.has(210) && !this.has(220)) return Z_AXIS;
    return normalize([this.number(210), this.number(220), this.number(230, 1)]);
  }

  /** The object coordinate system, raised along the normal. */
  plane(elevation = 0): Plane {
    const plane = planeOf(this.normal === Z_AXIS ? undefined : this.normal);
    return elevation === 0 ? plane : { ...plane, origin: pointIn(plane, 0, 0, elevation) };
  }

  /** A point that is given in the object coordinate system, in the world. */
  objectPoint(code: number): Vec3 {
    return pointIn(this.plane(), this.number(code), this.number(code + 10), this.number(code + 20, this.number(38)));
  }

  slice(from: number, to = this.codes.length): DxfRecord {
    const part = new DxfRecord(this.type, this.unit, this.position);
    for (let i = from; i < to; i++) part.add(this.codes[i], this.values[i], this.positions[i]);
    return part;
  }

  /** The tags before the first of this code. */
  before(code: number): DxfRecord {
    return this.has(code) ? this.slice(0, this.codes.indexOf(code)) : this;
  }

  /** The tags after the first of this code, or with `value` after the first that also has that. None where there is none. */
  after(code: number, value?: string): DxfRecord {
    const place = this.placesOf(code).find(
      (index) => value === undefined || String(this.values[index]).trim() === value,
    );
    return this.slice(place === undefined ? this.codes.length : place + 1);
  }

  /** A record for each tag of this code, with the tags that follow it. */
  splitAt(code: number): DxfRecord[] {
    const starts = this.placesOf(code);
    return starts.map((start, i) => this.slice(start, starts[i + 1]));
  }

  /** The extended data that an application attached. */
  extendedData(application: string): DxfRecord | undefined {
    return this.has(1001)
      ? this.splitAt(1001).find((data) => data.name(1001).toUpperCase() === application)
      : undefined;
  }
}

export const sane = (value: number, fallback: number): number => (Math.abs(value) <= MAX_MAGNITUDE ? value : fallback);
export const positiveOr = (value: number, fallback: number): number => (value > 0 ? sane(value, fallback) : fallback);
