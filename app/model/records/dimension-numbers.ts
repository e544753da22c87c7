/** Writes a dimension's lengths and angles as MTEXT, in each of the formats that a style can have. */

import type { DimensionStyle, Zeros } from './dimension-style';
import { formatDecimal, isFeetAndInches, stepsIn } from './number-format';

export interface LengthNotation extends Zeros {
  readonly format: DimensionStyle['format'];
  readonly decimals: number;
  readonly decimalComma?: boolean;
  readonly fractions?: DimensionStyle['fractions'];
  readonly stackScale?: number;
}

/** A stack, at the height that the style gives stacks. Its parts must be escaped already. */
export const stacked = (upper: string, divider: string, lower: string, scale: number | undefined): string =>
  scale === undefined ? `\\S${upper}${divider}${lower};` : `{\\H${scale}x;\\S${upper}${divider}${lower};}`;

function mixedNumber(steps: number, denominator: number, alwaysWhole: boolean, notation: LengthNotation): string {
  let [top, bottom] = [steps % denominator, denominator];
  const whole = Math.floor(steps / denominator);
  if (top === 0) return `${whole}`;
  while (top % 2 === 0) [top, bottom] = [top / 2, bottom / 2];
  const before = whole > 0 || alwaysWhole ? `${whole}` : '';
  const { fractions = 'not stacked', stackScale } = notation;
  if (fractions === 'not stacked') return `${before && `${before} `}${top}/${bottom}`;
  return before + stacked(`${top}`, fractions === 'diagonal' ? '#' : '/', `${bottom}`, stackScale);
}

function scientific(value: number, notation: LengthNotation): string {
  const [mantissa, exponent] = value.toExponential(notation.decimals).split('e');
  return `${formatDecimal(Number(mantissa), notation)}E${exponent[0]}${exponent.slice(1).padStart(2, '0')}`;
}

/** For feet and inches the value is in inches. It is rounded before it is split, so that 35.999 is never 2'-12". */
export function writeLength(value: number, notation: LengthNotation): string {
  const { format, decimals } = notation;
  if (format === 'scientific') return scientific(value, notation);
  if (format !== 'fractional' && !isFeetAndInches(format)) return formatDecimal(value, notation);
  const perInch = (format === 'engineering' ? 10 : 2) ** decimals;
  const steps = stepsIn(value, perInch);
  const sign = value < 0 && steps > 0 ? '-' : '';
  if (format === 'fractional') return sign + mixedNumber(steps, perInch, false, notation);
  const [feet, rest] = [Math.floor(steps / (12 * perInch)), steps % (12 * perInch)];
  const showsFeet = feet > 0 || notation.zeroFeet === true;
  if (showsFeet && rest === 0 && notation.dropZeroInches) return `${sign}${feet}'`;
  const inches =
    format === 'engineering'
      ? formatDecimal(rest / perInch, notation)
      : mixedNumber(rest, perInch, showsFeet, notation);
  return `${sign}${showsFeet ? `${feet}'-` : ''}${inches}"`;
}

/** No decimals give degrees, up to two give minutes and up to four seconds. The rest are decimals of a second. */
function sexagesimal(degrees: number, decimals: number, decimalComma: boolean | undefined): string {
  const places = Math.max(0, decimals - 4);
  const perMinute = decimals > 2 ? 60 * 10 ** places : 1;
  const perDegree = decimals > 0 ? 60 * perMinute : 1;
  const steps = stepsIn(degrees, perDegree);
  const seconds = formatDecimal((steps % perMinute) / 10 ** places, {
    decimals: places,
    trailingZeros: true,
    decimalComma,
  });
  return [
    degrees < 0 && steps > 0 ? '-' : '',
    `${Math.floor(steps / perDegree)}°`,
    decimals > 0 ? `${Math.floor((steps % perDegree) / perMinute)}'` : '',
    decimals > 2 ? `${seconds}"` : '',
  ].join('');
}

/** What an angle in degrees is multiplied by to give it in the style's unit. */
export const angleFactorOf = ({ angleFormat }: DimensionStyle): number =>
  angleFormat === 'gradians' ? 10 / 9 : angleFormat === 'radians' ? Math.PI / 180 : 1;

/** The value is in the style's unit. An angle between two lines has no bearing, so a surveyor's is sexagesimal. */
export function writeAngle(value: number, style: DimensionStyle, decimals: number, zeros: Zeros): string {
  const { angleFormat = 'degrees', decimalComma } = style;
  if (angleFormat === 'degrees, minutes, seconds' || angleFormat === 'surveyor')
    return sexagesimal(value, decimals, decimalComma);
  const unit = { degrees: '°', gradians: 'g', radians: 'r' }[angleFormat];
  return formatDecimal(value, { ...zeros, decimals, decimalComma }) + unit;
}
