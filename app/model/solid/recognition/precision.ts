/** Works out how far a file's coordinates were rounded, since neither STL nor OBJ says. */

import { boxOfPoints, diagonalOf } from '../../../geometry/box';

const MOST_SAMPLES = 900;
/** Of the size of a mesh: what exporters lose in their own arithmetic, and the most rounding that is believed. */
const [FINEST, COARSEST] = [1e-7, 2e-5];

/** Returns the most by which a coordinate may differ from the one that was meant. */
export function precisionOf(points: readonly number[]): number {
  const box = boxOfPoints(points);
  const largest = Math.max(...Array.from(box, Math.abs));
  const stride = 3 * Math.floor(points.length / (3 * MOST_SAMPLES)) + 1;
  const samples = Array.from({ length: Math.ceil(points.length / stride) }, (_, i) => points[i * stride]);
  const isSingle = samples.every((value) => Math.fround(value) === value);
  // A binary file may have been converted from text.
  const survives = (value: number, text: string): boolean => (isSingle ? Math.fround(+text) : +text) === value;
  /** Round sizes need few digits too, so a length of text counts only where many numbers use all of it. */
  const digitsOf = (counts: readonly number[], write: (value: number, digits: number) => string): number | undefined =>
    counts.find(
      (digits) =>
        samples.every((value) => survives(value, write(value, digits))) &&
        samples.filter((value) => !survives(value, write(value, digits - 1))).length > samples.length / 10,
    );
  const significant = digitsOf([6, 7, 8, 9], (value, digits) => value.toPrecision(digits));
  const decimals = digitsOf([3, 4, 5, 6], (value, digits) => value.toFixed(digits));
  const rounding = Math.max(
    isSingle || significant || decimals ? 2 ** (Math.floor(Math.log2(largest)) - 24) : 0,
    significant ? 10 ** (Math.ceil(Math.log10(largest)) - significant) / 2 : 0,
    decimals ? 10 ** -decimals / 2 : 0,
  );
  return Math.max(FINEST * diagonalOf(box), Math.min(rounding, COARSEST * diagonalOf(box)));
}

/** Takes 12.699999 for 12.7. A value changes by `precision` at most, and only where chance would seldom put it so near. */
export function roundedWithin(value: number, precision: number): number {
  const decimals = Math.floor(-Math.log10(20 * precision));
  const rounded = Math.round(value * 10 ** decimals) / 10 ** decimals + 0;
  return Math.abs(rounded - value) <= precision ? rounded : value;
}
