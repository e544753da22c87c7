/** Typed numbers: sums, products and brackets, where a length may carry a unit or be in feet and inches. */
import { UNIT_MM, UNITS, type Unit } from '../../document/units';
import { UserError } from '../../errors';
import { MAX_MAGNITUDE } from '../../limits';

const DECIMAL = String.raw`(?:\d+\.?\d*|\.\d+)`;
const INCHES = String.raw`(?:(?:(\d+)-)?(\d+)/(\d+)|(${DECIMAL}))`;
const FEET_AND_INCHES = new RegExp(`^(?:(${DECIMAL})'(?:-(?=[\\d./-]+"))?(?:${INCHES}"?)?|${INCHES}")`);
const NUMBER = new RegExp(`^${DECIMAL}(?:e[+-]?\\d+)?`);

function inchesOf([whole, top, bottom, decimal]: (string | undefined)[]): number {
  return top ? Number(whole ?? 0) + Number(top) / Number(bottom) : Number(decimal ?? 0);
}

class Parser {
  private rest: string;

  constructor(
    private readonly text: string,
    private readonly unit: Unit | undefined,
  ) {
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
    const imperial = this.unit && this.take(FEET_AND_INCHES);
    if (imperial)
      return this.convert(
        12 * Number(imperial[1] ?? 0) + inchesOf(imperial.slice(2)) + inchesOf(imperial.slice(6)),
        'in',
      );
    const value = this.take(/^\(/) ? this.bracketed() : Number(this.take(NUMBER)?.[0] ?? this.fail());
    const suffix = this.unit && this.take(/^[a-z]+/)?.[0];
    if (!suffix) return value;
    return this.convert(value, UNITS.find((unit) => unit === suffix && unit !== 'none') ?? this.fail());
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

/** A length in the drawing's `unit`, or without one a plain number. */
export function evaluate(text: string, unit?: Unit): number {
  if (text.length > LONGEST) throw new UserError(`a number cannot be longer than ${LONGEST} characters`);
  return new Parser(text, unit).parse();
}

export const evaluateAngle = (text: string): number => evaluate(text.replace(/(°|d|deg)$/i, ''));
