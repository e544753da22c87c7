/** Scales as they are written on a drawing: paper length to true length. */

import { UserError, unlessRefused } from '../../base/errors';
import { evaluate } from './expression';
import { formatLength, isFeetAndInches } from './number-format';
import type { Tables } from './tables';
import { modelUnitOf } from './tables';
import type { Unit } from './units';
import { UNIT_MM } from './units';

const METRIC = [100, 10, 1, 0.1, 0.01, 0.001, 1e-4, 1e-5].flatMap((decade) =>
  [1, 0.5, 0.2].map((step) => step * decade),
);
const IMPERIAL = [
  100,
  50,
  20,
  10,
  4,
  2,
  ...[1, 2, 4, 8, 12, 16, 24, 32, 48, 64, 96, 192, 240, 480, 1200, 2400, 12_000].map((n) => 1 / n),
];

export const isImperial = (unit: Unit): boolean => /^(mil|uin|(us)?(in|ft|yd|mi))$/.test(unit);

/** The largest standard scale that is not above `most`. */
export function standardScale(most: number, unit: Unit): number {
  return (
    (isImperial(unit) ? IMPERIAL : METRIC).find((ratio) => ratio <= most * (1 + 1e-9)) ??
    10 ** Math.floor(Math.log10(most))
  );
}

export function scaleText(ratio: number): string {
  const rounded = (value: number): number => Number(value.toPrecision(5));
  return ratio > 1 ? `${rounded(ratio)}:1` : `1:${rounded(1 / ratio)}`;
}

/** A scale as a drawing in feet and inches writes it, such as `1/4" = 1'-0"`. Any other drawing gives the ratio. */
export function scaleTextIn(ratio: number, { settings }: Pick<Tables, 'settings'>): string {
  const steps = 12 * 128 * ratio;
  if (!isFeetAndInches(settings.format) || ratio >= 1 || Math.abs(steps - Math.round(steps)) > 1e-6 || steps < 0.5)
    return scaleText(ratio);
  return `${formatLength(12 * ratio, { format: 'fractional', decimals: 7 }, 'in')
    .replace('"', '')
    .replace(' ', '-')}" = 1'-0"`;
}

/** `1:50`, `1/50`, `0.02`, or two lengths such as `1/4"=1'`. */
export function parseScale(text: string): number {
  const sides = text
    .split(/[:=]/)
    .map((side) => unlessRefused(() => evaluate(side.trim(), { unit: 'in', format: 'architectural' })) ?? Number.NaN);
  const ratio = sides[0] / (sides[1] ?? 1);
  if (sides.length > 2 || !(ratio > 1e-12 && ratio < 1e12))
    throw new UserError(`"${text}" is not a scale; type one such as 1:50`);
  return ratio;
}

/** Paper units to a model unit, at a scale of 1:1. */
export const fullSize = ({ settings, paperUnits = 'mm', plotScale = 1 }: Tables): number =>
  UNIT_MM[modelUnitOf({ settings })] / (UNIT_MM[paperUnits] * plotScale);
