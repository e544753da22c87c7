/** Writes lengths and angles for people. */
import { UNIT_MM, type Unit } from './units';

export const LENGTH_FORMATS = ['decimal', 'architectural', 'engineering', 'fractional'] as const;

export interface NumberFormat {
  /** Architectural is feet and fractional inches, and engineering is feet and decimal inches. */
  readonly format: (typeof LENGTH_FORMATS)[number];
  /** For fractions, the denominator is two to this power. */
  readonly decimals: number;
  readonly trailingZeros?: boolean;
  readonly dropLeadingZero?: boolean;
  readonly decimalComma?: boolean;
  /** Feet and inches count each unit as an inch. */
  readonly unitIsInch?: boolean;
}

export const isFeetAndInches = (format: string): boolean => format === 'architectural' || format === 'engineering';

/** What a length in the drawing's unit is multiplied by before it is written in a format. */
export const conversionFactor = (
  { format, unitIsInch }: { format: string; unitIsInch?: boolean },
  unit: Unit,
): number => (isFeetAndInches(format) && !unitIsInch && unit !== 'none' ? UNIT_MM[unit] / UNIT_MM.in : 1);

/** Halves round up even where binary arithmetic has left them a hair short, as it does 1.005. */
export const stepsIn = (value: number, perUnit: number): number =>
  Math.round(Number((Math.abs(value) * perUnit).toPrecision(14)));

export function formatDecimal(value: number, style: Omit<NumberFormat, 'format'>): string {
  const steps = stepsIn(value, 10 ** style.decimals);
  let text = (steps / 10 ** style.decimals).toFixed(style.decimals);
  if (!style.trailingZeros && /^\d+\.\d+$/.test(text)) text = text.replace(/\.?0+$/, '');
  if (style.dropLeadingZero) text = text.replace(/^0\./, '.');
  return (value < 0 && steps > 0 ? '-' : '') + (style.decimalComma ? text.replace('.', ',') : text);
}

function mixedNumber(steps: number, denominator: number, alwaysWhole: boolean): string {
  let [top, bottom] = [steps % denominator, denominator];
  while (top > 0 && top % 2 === 0) [top, bottom] = [top / 2, bottom / 2];
  const whole = Math.floor(steps / denominator);
  return [(whole > 0 || top === 0 || alwaysWhole) && `${whole}`, top > 0 && `${top}/${bottom}`]
    .filter(Boolean)
    .join(' ');
}

/** The whole is rounded before it is split, so that 35.999 inches is 3'-0" and never 2'-12". */
export function formatLength(value: number, style: NumberFormat, unit: Unit): string {
  const { format, decimals } = style;
  if (format === 'decimal') return formatDecimal(value, style);
  const perInch = (format === 'engineering' ? 10 : 2) ** decimals;
  const steps = stepsIn(value * conversionFactor(style, unit), perInch);
  const sign = value < 0 && steps > 0 ? '-' : '';
  if (format === 'fractional') return sign + mixedNumber(steps, perInch, false);
  const [feet, rest] = [Math.floor(steps / (12 * perInch)), steps % (12 * perInch)];
  const part = format === 'engineering' ? formatDecimal(rest / perInch, style) : mixedNumber(rest, perInch, feet > 0);
  return `${sign}${feet > 0 ? `${feet}'-` : ''}${part}"`;
}

export const formatAngle = (degrees: number, decimals = 2): string => `${formatDecimal(degrees, { decimals })}°`;

/** Areas in a drawing in feet and inches are in square feet. */
export function formatArea(value: number, style: NumberFormat, unit: Unit): string {
  if (isFeetAndInches(style.format))
    return `${formatDecimal(value * (conversionFactor(style, unit) / 12) ** 2, { decimals: 2 })} ft²`;
  return formatDecimal(value, { decimals: style.decimals }) + unitSuffix(style, unit, '²');
}

function unitSuffix({ unitIsInch }: NumberFormat, unit: Unit, power: string): string {
  return unit === 'none' ? '' : ` ${unitIsInch ? 'in' : unit}${power}`;
}

/** Formats a volume, with six significant figures where the style's decimals would give fewer. */
export function formatVolume(value: number, style: NumberFormat, unit: Unit): string {
  const places = Math.max(style.decimals, Math.min(12, 5 - Math.floor(Math.log10(Math.abs(value) || 1))));
  return formatDecimal(value, { decimals: places }) + unitSuffix(style, unit, '³');
}
