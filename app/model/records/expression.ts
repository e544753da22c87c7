/** Typed numbers: sums, products and brackets, where a length may carry a unit or be in feet and inches. */

import { UserError } from '../../base/errors';
import { MAX_MAGNITUDE } from '../../base/limits';
import type { NumberFormat } from './number-format';
import { lengthUnitOf, type Tables } from './tables';
import { UNIT_MM, UNITS, type Unit } from './units';

const DECIMAL = String.raw`(?:\d+\.?\d*|\.\d+)`;
const INCHES = String.raw`(?:(?:(\d+)(?:-| +))?(\d+)/(\d+)|(${DECIMAL}))`;
/**
 * Matches feet and inches. `joined` is what must follow a hyphen after the feet for it to mean inches, not subtraction.
 */
const feetAndInches = (joined: string): RegExp =>
  new RegExp(`^(?:(${DECIMAL})'(?:-(?=${joined})| +(?=[\\d.]))?(?:${INCHES}"?)?|${INCHES}")`);
const WITH_INCH_MARK = feetAndInches(String.raw`[\d./ -]+"`);
const INCH_MARK_OPTIONAL = feetAndInches(String.raw`[\d.][\d./]*(?![\d./'a-z])`);
const MIXED_NUMBER = /^(\d+)(-| +)(\d+)\/(\d+)(?![\d.])/;
const NUMBER = new RegExp(`^${DECIMAL}(?:e[+-]?\\d+)?`);

/** How a drawing reads what is typed. Without a unit, a number is a plain one. */
export interface Notation {
  readonly unit?: Unit;
  readonly format?: NumberFormat['format'];
}

export const lengthNotationOf = (tables: Tables): Notation => ({
  unit: lengthUnitOf(tables),
  format: tables.settings.unitIsInch && tables.settings.format === 'decimal' ? 'architectural' : tables.settings.format,
});

function inchesOf([whole, top, bottom, decimal]: (string | undefined)[]): number {
  return top ? Number(whole ?? 0) + Number(top) / Number(bottom) : Number(decimal ?? 0);
}

class Parser {
  private rest: string;
  private readonly unit: Unit | undefined;
  private readonly format: NumberFormat['format'];

  constructor(
    private readonly text: string,
    { unit, format = 'decimal' }: Notation,
  ) {
    this.unit = unit;
    this.format = format;
    this.rest = text.toLowerCase().replaceAll('−', '-').replace(/[′’]/g, "'").replace(/[″”]/g, '"').trim();
  }

  parse(): number {
    const value = this.sum();
    if (this.rest !== '') this.fail();
    if (!(Math.abs(value) <= MAX_MAGNITUDE)) throw new UserError(`"${this.text}" is too large, or divides by zero`);
    return value + 0;
  }

  private fail(): never {
    throw new UserError(`"${this.text}" is not a number`);
  }

  private take(pattern: RegExp): RegExpExecArray | null {
    const match = pattern.exec(this.rest);
    if (match) this.rest = this.rest.slice(match[0].length).trimStart();
    return match;
  }

  private sum(): number {
    let value = this.product();
    for (let sign = this.take(/^[+-]/); sign; sign = this.take(/^[+-]/))
      value += (sign[0] === '+' ? 1 : -1) * this.product();
    return value;
  }

  private product(): number {
    let value = this.factor();
    for (let sign = this.take(/^[*/]/); sign; sign = this.take(/^[*/]/))
      value = sign[0] === '*' ? value * this.factor() : value / this.factor();
    return value;
  }

  private factor(): number {
    const signs = this.take(/^[+-]+/);
    if (signs) return (signs[0].split('-').length % 2 ? 1 : -1) * this.factor();
    const imperial = this.unit && this.take(this.format === 'decimal' ? WITH_INCH_MARK : INCH_MARK_OPTIONAL);
    if (imperial)
      return this.convert(
        12 * Number(imperial[1] ?? 0) + inchesOf(imperial.slice(2)) + inchesOf(imperial.slice(6)),
        'in',
      );
    const value = this.take(/^\(/) ? this.bracketed() : (this.mixed() ?? Number(this.take(NUMBER)?.[0] ?? this.fail()));
    const suffix = this.unit && this.take(/^[a-z]+/)?.[0];
    if (!suffix) return value;
    return this.convert(value, UNITS.find((unit) => unit === suffix && unit !== 'none') ?? this.fail());
  }

  /**
   * Parses a mixed number: `5 1/2`, or `5-1/2` in a drawing that writes fractions. `90-45/2` is improper, so it
   * subtracts.
   */
  private mixed(): number | undefined {
    const [, whole, joint, top, bottom] = MIXED_NUMBER.exec(this.rest) ?? [];
    const hasFractions = this.format === 'architectural' || this.format === 'fractional';
    if (!joint || (joint === '-' && !(hasFractions && Number(top) < Number(bottom)))) return undefined;
    this.take(MIXED_NUMBER);
    return inchesOf([whole, top, bottom]);
  }

  private bracketed(): number {
    const value = this.sum();
    return this.take(/^\)/) ? value : this.fail();
  }

  private convert(value: number, from: Unit): number {
    return from === this.unit ? value : (value * UNIT_MM[from]) / UNIT_MM[this.unit ?? 'none'];
  }
}

const LONGEST = 500;

/** A length in the notation's unit, or without one a plain number. A unit alone stands for decimal notation. */
export function evaluate(text: string, notation: Notation | Unit = {}): number {
  if (text.length > LONGEST) throw new UserError(`a number cannot be longer than ${LONGEST} characters`);
  return new Parser(text, typeof notation === 'string' ? { unit: notation } : notation).parse();
}

export const evaluateAngle = (text: string, { format }: Notation = {}): number =>
  evaluate(text.replace(/(°|d|deg)$/i, ''), { format });
