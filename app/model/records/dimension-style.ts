import * as v from 'valibot';
import { colourSchema } from './colour';
import { identityFields } from './identity';
import { LENGTH_FORMATS } from './number-format';
import { flag, name, notNegative, positive } from './values';

export const ARROWS = ['closed', 'open', 'tick', 'dot'] as const;
export const decimals = v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(8));

/** Sizes are millimetres on paper. In the drawing they are `scale` times that, whatever its unit. */
export const dimensionStyleSchema = v.strictObject({
  name,
  ...identityFields,
  scale: positive,
  textStyle: name,
  textHeightMm: positive,
  textGapMm: notNegative,
  /** The text sits above the dimension line, or in a break in it. */
  textPlace: v.picklist(['above', 'inline']),
  horizontalText: flag,
  arrow: v.picklist(ARROWS),
  arrowSizeMm: notNegative,
  extensionOffsetMm: notNegative,
  extensionBeyondMm: notNegative,
  noFirstExtension: flag,
  noSecondExtension: flag,
  /** The text defaults to the dimension's own colour. */
  textColour: v.optional(colourSchema),
  baselineSpacingMm: positive,
  format: v.picklist(LENGTH_FORMATS),
  /** Feet and inches count each unit as an inch, as in DXF. Without this they are converted from the drawing's unit. */
  unitIsInch: flag,
  decimals,
  angleDecimals: decimals,
  trailingZeros: flag,
  dropLeadingZero: flag,
  decimalComma: flag,
  /** Multiplies every measured length. */
  lengthFactor: positive,
  /** Lengths are shown as a multiple of this. */
  roundTo: v.optional(positive),
});
export type DimensionStyle = Readonly<v.InferOutput<typeof dimensionStyleSchema>>;

/** What one dimension has in place of its style's. */
export const overridesSchema = v.partial(v.omit(dimensionStyleSchema, ['name', 'handle', 'foreign']));

const ISO: DimensionStyle = {
  name: 'ISO',
  scale: 1,
  textStyle: 'Standard',
  textHeightMm: 2.5,
  textGapMm: 0.8,
  textPlace: 'above',
  arrow: 'closed',
  arrowSizeMm: 2.5,
  extensionOffsetMm: 0.8,
  extensionBeyondMm: 1.25,
  baselineSpacingMm: 7,
  format: 'decimal',
  decimals: 2,
  angleDecimals: 1,
  lengthFactor: 1,
};

const ANSI: DimensionStyle = {
  ...ISO,
  name: 'ANSI',
  textHeightMm: 3,
  textGapMm: 1.5,
  textPlace: 'inline',
  horizontalText: true,
  arrowSizeMm: 3,
  extensionOffsetMm: 1.5,
  extensionBeyondMm: 3,
  baselineSpacingMm: 10,
  trailingZeros: true,
  dropLeadingZero: true,
};

export const SUPPLIED_DIMENSION_STYLES: readonly DimensionStyle[] = [
  ISO,
  ANSI,
  { ...ISO, name: 'Architectural', arrow: 'tick', arrowSizeMm: 2, format: 'architectural', decimals: 4 },
];

const SIZES = [
  'textHeightMm',
  'textGapMm',
  'arrowSizeMm',
  'extensionOffsetMm',
  'extensionBeyondMm',
  'baselineSpacingMm',
] as const;

export function sizesTimes(style: DimensionStyle, factor: number): Partial<DimensionStyle> {
  return Object.fromEntries(SIZES.map((key) => [key, Number((style[key] * factor).toPrecision(14))]));
}
