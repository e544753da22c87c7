import { type Plane, planeOf, pointIn } from '../../../geometry/plane';
import { normalize, ORIGIN, type Vec3, Z_AXIS } from '../../../geometry/vector';
import { FileError, quoted } from '../../file-error';
import { unescaped } from './strings';

/** The tags from one code 0 to the next. A getter gives the first tag of its code. */
export class DxfRecord {
  readonly codes: number[] = [];
  readonly values: (string | number)[] = [];
  private readonly positions: number[] = [];
  /** The vertices or attributes that follow it in the file. */
  readonly children: DxfRecord[] = [];

  constructor(
    readonly type: string,
    private readonly unit: string,
    private readonly position: number,
  ) {}

  get place(): string {
    return `${this.unit} ${this.position}`;
  }

  add(code: number, value: string | number, position: number): void {
    this.codes.push(code);
    this.values.push(value);
    this.positions.push(position);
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
    return this.codes.flatMap((found, index) => (found === code ? [this.numberAt(index)] : []));
  }

  /** As it stands in the file, padding and escapes too. */
  rawText(code: number): string {
    return String(this.values[this.codes.indexOf(code)] ?? '');
  }

  name(code: number): string {
    return unescaped(this.rawText(code).trim());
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

  /** A record for each tag of this code, with the tags that follow it. */
  splitAt(code: number): DxfRecord[] {
    const starts = this.codes.flatMap((found, index) => (found === code ? [index] : []));
    return starts.map((start, i) => this.slice(start, starts[i + 1]));
  }

  /** The extended data that an application attached. */
  extendedData(application: string): DxfRecord | undefined {
    return this.has(1001)
      ? this.splitAt(1001).find((data) => data.name(1001).toUpperCase() === application)
      : undefined;
  }
}
