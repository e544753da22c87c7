/** The settings of a dimension style as a user edits them, on the pages of the Styles dialog. */

import { UserError } from '../../../base/errors';
import { ARROWS } from '../../records/arrows';
import type { Colour } from '../../records/colour';
import {
  ANGLE_FORMATS,
  ARC_SYMBOLS,
  DIMENSION_FORMATS,
  type DimensionStyle,
  FITS,
  FRACTIONS,
  TEXT_ALONG,
  TEXT_MOVES,
  TEXT_PLACES,
  TOLERANCES,
  type Zeros,
} from '../../records/dimension-style';
import { EXACT_DECIMALS, usualAlternateFactor } from '../../records/dimension-variables';
import { type Property, type PropertyType, type PropertyValue, property } from '../../records/property';
import { namesOf } from '../../records/tables';
import { plainMText } from '../../text/mtext-codes';
import { escapeMText } from '../../text/mtext-editing';
import { splitAffixes } from './text';

type Row = Property<DimensionStyle>;
type Key = keyof Omit<DimensionStyle, 'name' | 'foreign'>;

/** The value is always stored, since an override that is absent would leave the style's in force. */
const row = (label: string, type: PropertyType, key: Key, usual?: PropertyValue): Row => ({
  label,
  type,
  get: (style) => (style[key] as PropertyValue | undefined) ?? usual,
  set: (style, value) => ({ ...style, [key]: value }),
});
const number = (label: string, key: Key, usual = 0): Row => row(label, 'number', key, usual);
const flag = (label: string, key: Key, usual = false): Row => row(label, 'flag', key, usual);
const oneOf = (label: string, key: Key, choices: readonly string[], usual = choices[0]): Row => ({
  ...row(label, 'choice', key, usual),
  choices: () => choices,
});

const COLOUR_NAMES = ['byblock', 'red', 'yellow', 'green', 'cyan', 'blue', 'magenta', 'white'];

/** `words` are what may be typed besides a colour. */
function colour(label: string, key: Key, words: readonly string[] = ['byblock', 'bylayer']): Row {
  function parse(text: string): Colour | string {
    const typed = text.trim().toLowerCase();
    if (words.includes(typed) || /^#[0-9a-f]{6}$/.test(typed)) return typed;
    const index = COLOUR_NAMES.includes(typed) ? COLOUR_NAMES.indexOf(typed) : Number(typed);
    if (Number.isInteger(index) && index >= 1 && index <= 255) return index;
    throw new UserError(`Type ${words.join(', ')}, a colour such as red, a number from 1 to 255, or #rrggbb`);
  }
  return property(
    label,
    'text',
    (style) => (typeof style[key] === 'number' && COLOUR_NAMES[style[key]]) || String(style[key] ?? words[0]),
    (style, text) => ({ ...style, [key]: parse(text) }),
  );
}

function weight(label: string, key: Key): Row {
  return property(
    label,
    'text',
    (style) => String(style[key] ?? 'byblock'),
    (style, text) => {
      const typed = text.trim().toLowerCase();
      if (typed === 'byblock' || typed === 'bylayer') return { ...style, [key]: typed };
      if (typed && Number(typed) >= 0) return { ...style, [key]: Number(typed) };
      throw new UserError('Type byblock, bylayer or a width in millimetres');
    },
  );
}

const linetype = (label: string, key: Key): Row => ({
  label,
  type: 'choice',
  get: (style) => (style[key] as string | undefined) || 'byblock',
  set: (style, name) => ({ ...style, [key]: name === 'byblock' ? '' : name }),
  choices: ({ linetypes }) => ['byblock', ...namesOf(linetypes)],
});

/** The choices are the standard arrowheads and then the drawing's blocks. */
function arrow(label: string, key: 'arrow' | 'secondArrow' | 'leaderArrow', standard: readonly string[] = ARROWS): Row {
  const blockKey = `${key}Block` as const;
  return {
    label,
    type: 'choice',
    get: (style) => style[blockKey] || (style[key] ?? standard[0]),
    set: (style, name) =>
      standard.includes(String(name)) ? { ...style, [key]: name, [blockKey]: '' } : { ...style, [blockKey]: name },
    choices: (tables) => [
      ...standard,
      ...namesOf((tables as { blocks?: { name: string }[] }).blocks ?? []).filter((name) => !/^[*_]/.test(name)),
    ],
  };
}

function affixes(key: 'affixes' | 'alternateAffixes', mark: string): Row[] {
  return ['Prefix', 'Suffix'].map((label, side) =>
    property(
      label,
      'text',
      (style: DimensionStyle) => plainMText(splitAffixes(style[key], mark)[side]),
      (style, text) => {
        const [prefix, suffix] = splitAffixes(style[key], mark).map((part, i) =>
          i === side ? escapeMText(text) : part,
        );
        return { ...style, [key]: prefix ? prefix + mark + suffix : suffix };
      },
    ),
  );
}

const ZERO_LABELS: Readonly<Record<keyof Zeros, string>> = {
  trailingZeros: 'Trailing zeros',
  dropLeadingZero: 'Drop leading zero',
  zeroFeet: 'Show 0 feet',
  dropZeroInches: 'Drop 0 inches',
};
const ZERO_KEYS = Object.keys(ZERO_LABELS) as (keyof Zeros)[];

const zerosIn = (key: 'alternateZeros' | 'toleranceZeros'): Row[] =>
  ZERO_KEYS.map((each) =>
    property(
      ZERO_LABELS[each],
      'flag',
      (style: DimensionStyle) => style[key]?.[each] ?? false,
      (style, on) => ({ ...style, [key]: { ...style[key], [each]: on } }),
    ),
  );

const FORMATS = DIMENSION_FORMATS.filter((format) => format !== 'desktop');
const [SCALE, DECIMALS] = [number('Overall scale', 'scale'), number('Decimals', 'decimals')];
const FIRST_ARROW = arrow('Arrows', 'arrow');
const TOLERANCE = oneOf('Tolerance as', 'tolerances', TOLERANCES);
const ALTERNATE = flag('Alternate units', 'alternate');
const TEXT_MOVE = oneOf('Dragged text', 'textMove', TEXT_MOVES);
const AFFIXES = affixes('affixes', '<>');

/** The rows that a single dimension shows too. */
export const OFTEN_OVERRIDDEN: readonly Row[] = [
  DECIMALS,
  SCALE,
  FIRST_ARROW,
  ...AFFIXES,
  TOLERANCE,
  ALTERNATE,
  TEXT_MOVE,
];

export const STYLE_PAGES: Readonly<Record<string, readonly Row[]>> = {
  General: [
    SCALE,
    { ...row('Text style', 'choice', 'textStyle'), choices: ({ textStyles }) => namesOf(textStyles) },
    number('Text height (mm)', 'textHeightMm'),
    oneOf('Text place', 'textPlace', TEXT_PLACES),
    FIRST_ARROW,
    number('Arrow size (mm)', 'arrowSizeMm'),
    oneOf('Lengths', 'format', FORMATS),
    DECIMALS,
    ...AFFIXES,
    ...ZERO_KEYS.map((key) => flag(ZERO_LABELS[key], key)),
  ],
  Lines: [
    colour('Line colour', 'lineColour'),
    colour('Extension colour', 'extensionColour'),
    weight('Line weight (mm)', 'lineWeightMm'),
    weight('Extension weight (mm)', 'extensionWeightMm'),
    linetype('Linetype', 'lineLinetype'),
    linetype('First extension', 'firstExtensionLinetype'),
    number('Past ticks (mm)', 'lineBeyondMm'),
    linetype('Second extension', 'secondExtensionLinetype'),
    number('Baseline step (mm)', 'baselineSpacingMm'),
    number('Line offset (mm)', 'extensionOffsetMm'),
    flag('Hide first half', 'noFirstLine'),
    number('Line overrun (mm)', 'extensionBeyondMm'),
    flag('Hide second half', 'noSecondLine'),
    flag('Hide first extension', 'noFirstExtension'),
    flag('Fixed extensions', 'fixedExtension'),
    flag('Hide second extension', 'noSecondExtension'),
    number('Fixed length (mm)', 'fixedExtensionMm'),
  ],
  Symbols: [
    arrow('Second arrow', 'secondArrow', ['same', ...ARROWS]),
    arrow('Leader arrow', 'leaderArrow'),
    number('Tick size (mm)', 'tickSizeMm'),
    number('Centre mark (mm)', 'centreMarkMm'),
    oneOf('Arc symbol', 'arcSymbol', ARC_SYMBOLS),
    row('Jog angle', 'angle', 'jogDegrees', 45),
  ],
  Figures: [
    colour('Text colour', 'textColour'),
    colour('Text fill', 'textFill', ['none', 'background']),
    number('Text gap (mm)', 'textGapMm'),
    flag('Frame', 'textFrame'),
    oneOf('Along the line', 'textAlong', TEXT_ALONG),
    number('Raise (heights)', 'textRaise'),
    flag('Level text', 'horizontalText'),
    {
      ...flag('Level text outside', 'horizontalOutside'),
      get: (style) => style.horizontalOutside ?? style.horizontalText ?? false,
    },
    oneOf('Goes outside first', 'fit', FITS, 'arrows'),
    TEXT_MOVE,
    flag('Keep text inside', 'textInside'),
    flag('No arrows outside', 'noOutsideArrows'),
    flag('Line between arrows', 'lineInside', true),
  ],
  Units: [
    number('Length factor', 'lengthFactor'),
    number('Round to', 'roundTo'),
    oneOf('Fractions', 'fractions', FRACTIONS, 'not stacked'),
    number('Stack height', 'stackScale', 0.7),
    flag('Decimal comma', 'decimalComma'),
    oneOf('Angles', 'angleFormat', ANGLE_FORMATS),
    number('Angle decimals', 'angleDecimals'),
    flag('Angle trailing zeros', 'angleTrailingZeros'),
    flag('Angle drops leading 0', 'angleDropLeadingZero'),
  ],
  Alternate: [
    ALTERNATE,
    {
      ...number('Multiplier', 'alternateFactor'),
      get: (style, { settings }) => style.alternateFactor ?? usualAlternateFactor(settings.units),
    },
    oneOf('Lengths', 'alternateFormat', FORMATS, 'decimal'),
    number('Decimals', 'alternateDecimals', 2),
    number('Round to', 'alternateRoundTo'),
    flag('Stacked fractions', 'alternateStacked'),
    ...affixes('alternateAffixes', '[]'),
    ...zerosIn('alternateZeros'),
  ],
  Tolerances: [
    TOLERANCE,
    number('Decimals', 'toleranceDecimals', EXACT_DECIMALS),
    number('Upper, with its sign', 'upperTolerance'),
    number('Lower, with its sign', 'lowerTolerance'),
    ...zerosIn('toleranceZeros'),
    number('Alternate decimals', 'alternateToleranceDecimals', 3),
  ],
};
