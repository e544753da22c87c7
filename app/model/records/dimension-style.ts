import * as v from 'valibot';
import { ARROWS } from './arrows';
import { colourSchema } from './colour';
import { identityFields } from './identity';
import { LENGTH_FORMATS } from './number-format';
import { flag, name, notNegative, positive, real } from './values';

export { ARROWS };

/** The desktop format is decimal, and is kept apart only so that it goes back as it came. */
export const DIMENSION_FORMATS = [...LENGTH_FORMATS, 'scientific', 'desktop'] as const;
export const ANGLE_FORMATS = ['degrees', 'degrees, minutes, seconds', 'gradians', 'radians', 'surveyor'] as const;
export const FRACTIONS = ['horizontal', 'diagonal', 'not stacked'] as const;
export const TEXT_PLACES = ['inline', 'above', 'outside', 'JIS', 'below'] as const;
export const TEXT_ALONG = ['centred', 'at first', 'at second', 'over first', 'over second'] as const;
export const TEXT_MOVES = ['moves the line', 'adds a leader', 'is free'] as const;
export const FITS = ['both', 'arrows', 'text', 'best fit'] as const;
export const TOLERANCES = ['none', 'deviation', 'limits'] as const;
export const ARC_SYMBOLS = ['before', 'above', 'none'] as const;

export const decimals = v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(8));

/** A part of a dimension takes its property from the dimension itself, which is the default, or from its layer. */
const inherited = v.picklist(['byblock', 'bylayer']);
const partColour = v.optional(v.union([inherited, colourSchema]));
const partWeight = v.optional(v.union([inherited, notNegative]));
/** An empty name means none. */
const optionalName = v.optional(v.string());

const zeroFields = {
  trailingZeros: flag,
  dropLeadingZero: flag,
  /** Six inches is 0'-6". */
  zeroFeet: flag,
  /** A foot is 1'. */
  dropZeroInches: flag,
};
const zerosSchema = v.strictObject(zeroFields);
export type Zeros = Readonly<v.InferOutput<typeof zerosSchema>>;

const lineFields = {
  lineColour: partColour,
  lineWeightMm: partWeight,
  lineLinetype: optionalName,
  noFirstLine: flag,
  noSecondLine: flag,
  /** How far the dimension line runs past a tick. */
  lineBeyondMm: v.optional(notNegative),
  baselineSpacingMm: positive,
  extensionColour: partColour,
  extensionWeightMm: partWeight,
  firstExtensionLinetype: optionalName,
  secondExtensionLinetype: optionalName,
  extensionOffsetMm: notNegative,
  extensionBeyondMm: notNegative,
  noFirstExtension: flag,
  noSecondExtension: flag,
  /** Extension lines reach at most `fixedExtensionMm` from the dimension line towards what is measured. */
  fixedExtension: flag,
  fixedExtensionMm: v.optional(notNegative),
};

/** Where a block is named beside an arrow, the block is drawn in its place. */
const symbolFields = {
  arrow: v.picklist(ARROWS),
  arrowBlock: optionalName,
  secondArrow: v.optional(v.picklist(['same', ...ARROWS])),
  secondArrowBlock: optionalName,
  leaderArrow: v.optional(v.picklist(ARROWS)),
  leaderArrowBlock: optionalName,
  arrowSizeMm: notNegative,
  /** At zero, a tick has the size of an arrow. */
  tickSizeMm: v.optional(notNegative),
  /** Half the size of the cross at a circle's centre. Below zero, centre lines are drawn too. */
  centreMarkMm: v.optional(real),
  arcSymbol: v.optional(v.picklist(ARC_SYMBOLS)),
  jogDegrees: v.optional(v.pipe(real, v.minValue(5), v.maxValue(90))),
};

const textFields = {
  textStyle: name,
  textHeightMm: positive,
  textGapMm: notNegative,
  textColour: partColour,
  textFill: v.optional(v.union([v.picklist(['none', 'background']), colourSchema])),
  textFrame: flag,
  /** Inline text sits in a break in the dimension line. Outside is the side away from what is measured. */
  textPlace: v.picklist(TEXT_PLACES),
  /** Inline text is raised by this many of its heights. */
  textRaise: v.optional(real),
  textAlong: v.optional(v.picklist(TEXT_ALONG)),
  horizontalText: flag,
  /** For text outside the extension lines. If it is left out, that of a circle is level and the rest are as inside. */
  horizontalOutside: flag,
  /** The height of tolerances and stacked fractions, as a share of the text's. */
  stackScale: v.optional(positive),
};

const fitFields = {
  scale: positive,
  /** What goes outside first where text and arrows do not both fit. If it is left out, the arrows do. */
  fit: v.optional(v.picklist(FITS)),
  textInside: flag,
  noOutsideArrows: flag,
  /** The dimension line is drawn between arrows that are outside. If it is left out, it is, except across a circle. */
  lineInside: flag,
  /** What happens when the text is dragged. */
  textMove: v.optional(v.picklist(TEXT_MOVES)),
};

const unitFields = {
  format: v.picklist(DIMENSION_FORMATS),
  /** Feet and inches count each unit as an inch, as in DXF. Without this they are converted from the drawing's unit. */
  unitIsInch: flag,
  decimals,
  ...zeroFields,
  decimalComma: flag,
  fractions: v.optional(v.picklist(FRACTIONS)),
  /** MTEXT in which `<>` stands for the measurement. Without that it is a suffix. */
  affixes: v.optional(v.string()),
  /** Multiplies every measured length. */
  lengthFactor: positive,
  /** DXF's factor for the dimensions on a layout alone, which those get as they are read. */
  paperFactor: v.optional(notNegative),
  /** Unless it is zero, lengths are shown as a multiple of this. */
  roundTo: v.optional(notNegative),
  angleFormat: v.optional(v.picklist(ANGLE_FORMATS)),
  angleDecimals: decimals,
  angleTrailingZeros: flag,
  angleDropLeadingZero: flag,
};

const alternateFields = {
  alternate: flag,
  alternateFactor: v.optional(positive),
  alternateFormat: v.optional(v.picklist(DIMENSION_FORMATS)),
  alternateStacked: flag,
  alternateDecimals: v.optional(decimals),
  alternateRoundTo: v.optional(notNegative),
  alternateZeros: v.optional(zerosSchema),
  /** As `affixes`, with `[]` for the measurement. */
  alternateAffixes: v.optional(v.string()),
};

const toleranceFields = {
  tolerances: v.optional(v.picklist(TOLERANCES)),
  /** Signed deviations from the measurement. */
  upperTolerance: v.optional(real),
  lowerTolerance: v.optional(real),
  toleranceDecimals: v.optional(decimals),
  toleranceZeros: v.optional(zerosSchema),
  alternateToleranceDecimals: v.optional(decimals),
  alternateToleranceZeros: v.optional(zerosSchema),
};

/** Sizes are millimetres on paper. In the drawing they are `scale` times that, whatever its unit. */
export const dimensionStyleSchema = v.strictObject({
  name,
  ...identityFields,
  ...lineFields,
  ...symbolFields,
  ...textFields,
  ...fitFields,
  ...unitFields,
  ...alternateFields,
  ...toleranceFields,
});
export type DimensionStyle = Readonly<v.InferOutput<typeof dimensionStyleSchema>>;

/** What one dimension has in place of its style's. */
export const overridesSchema = v.partial(v.omit(dimensionStyleSchema, ['name', 'handle', 'foreign']));
export type Overrides = Readonly<v.InferOutput<typeof overridesSchema>>;

/** The fields of `style` whose values `base` does not have. */
export function differences(base: Overrides, style: Overrides): Overrides {
  const differs = ([key, value]: [string, unknown]): boolean =>
    JSON.stringify(value) !== JSON.stringify(base[key as keyof Overrides]);
  return Object.fromEntries(Object.entries(style).filter(differs));
}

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
  'lineBeyondMm',
  'fixedExtensionMm',
  'tickSizeMm',
  'centreMarkMm',
] as const;

export function sizesTimes(style: DimensionStyle, factor: number): Partial<DimensionStyle> {
  return Object.fromEntries(
    SIZES.flatMap((key) => (style[key] === undefined ? [] : [[key, Number((style[key] * factor).toPrecision(14))]])),
  );
}
