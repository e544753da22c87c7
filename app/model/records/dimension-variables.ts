/** A dimension style as AutoCAD's dimension variables, which is how files hold it and how scripts set it. */

import * as v from 'valibot';
import { type Arrow, arrowOfBlock, blockOfArrow } from './arrows';
import { type Colour, colourSchema } from './colour';
import {
  ANGLE_FORMATS,
  ARC_SYMBOLS,
  type DimensionStyle,
  FITS,
  FRACTIONS,
  TEXT_ALONG,
  TEXT_MOVES,
  TEXT_PLACES,
  type Zeros,
} from './dimension-style';
import { conversionFactor, isFeetAndInches } from './number-format';
import { UNIT_MM, type Unit } from './units';

/** By the name after `DIM`: the group code in DXF, and the value that leaving the group out means. */
// biome-ignore format: a table
export const VARIABLES = {
  POST: [3, ''], APOST: [4, ''], SCALE: [40, 1], ASZ: [41, 0.18], EXO: [42, 0.0625], DLI: [43, 0.38], EXE: [44, 0.18],
  RND: [45, 0], DLE: [46, 0], TP: [47, 0], TM: [48, 0], FXL: [49, 1], JOGANG: [50, Math.PI / 4], TFILL: [69, 0],
  TFILLCLR: [70, 0], TOL: [71, 0], LIM: [72, 0], TIH: [73, 1], TOH: [74, 1], SE1: [75, 0], SE2: [76, 0], TAD: [77, 0],
  ZIN: [78, 0], AZIN: [79, 0], ARCSYM: [90, 0], TXT: [140, 0.18], CEN: [141, 0.09], TSZ: [142, 0], ALTF: [143, 25.4],
  LFAC: [144, 1], TVP: [145, 0], TFAC: [146, 1], GAP: [147, 0.09], ALTRND: [148, 0], ALT: [170, 0], ALTD: [171, 2],
  TOFL: [172, 0], SAH: [173, 0], TIX: [174, 0], SOXD: [175, 0], CLRD: [176, 0], CLRE: [177, 0], CLRT: [178, 0],
  ADEC: [179, 0], DEC: [271, 4], TDEC: [272, 4], ALTU: [273, 2], ALTTD: [274, 2], AUNIT: [275, 0], FRAC: [276, 0],
  LUNIT: [277, 2], DSEP: [278, 46], TMOVE: [279, 0], JUST: [280, 0], SD1: [281, 0], SD2: [282, 0], TZIN: [284, 0],
  ALTZ: [285, 0], ALTTZ: [286, 0], ATFIT: [289, 3], FXLON: [290, 0], TXSTY: [340, ''], LDRBLK: [341, ''], BLK: [342, ''],
  BLK1: [343, ''], BLK2: [344, ''], LTYPE: [345, ''], LTEX1: [346, ''], LTEX2: [347, ''], LWD: [371, -2], LWE: [372, -2],
} as const;

export type VariableName = keyof typeof VARIABLES;
export const VARIABLE_NAMES = Object.keys(VARIABLES) as VariableName[];

/** Sizes are in drawing units. Text styles, blocks and linetypes are given by name. */
export type Variables = { readonly [K in VariableName]: (typeof VARIABLES)[K][1] extends string ? string : number };

const [COLOUR_BY_LAYER, WEIGHT_BY_LAYER, WEIGHT_BY_BLOCK, DEFAULT_WEIGHT] = [256, -1, -2, -3];
const [PERIOD, COMMA] = [46, 44];
/** DXF counts these from one. */
const FORMATS = ['scientific', 'decimal', 'engineering', 'architectural', 'fractional', 'desktop'] as const;
const ALTERNATE_FORMATS = [...FORMATS.slice(0, 5), 'architectural', 'fractional', 'desktop'] as const;

export const decimalsOf = (value: number): number => Math.max(0, Math.min(Math.round(value) || 0, 8));
const tidy = (value: number): number => Number(value.toPrecision(14));
const above0 = (value: number, fallback: number): number => (value > 0 ? value : fallback);

const zerosOf = (code: number): Required<Zeros> => ({
  trailingZeros: !(code & 8),
  dropLeadingZero: (code & 4) !== 0,
  zeroFeet: (code & 3) === 1 || (code & 3) === 2,
  dropZeroInches: (code & 1) === 0,
});

function zerosCode({ trailingZeros, dropLeadingZero, zeroFeet, dropZeroInches }: Zeros, format: string): number {
  const dropsInches = dropZeroInches ?? !isFeetAndInches(format);
  const feet = zeroFeet ? (dropsInches ? 2 : 1) : dropsInches ? 0 : 3;
  return feet + (dropLeadingZero ? 4 : 0) + (trailingZeros ? 0 : 8);
}

const colourOf = (code: number): DimensionStyle['lineColour'] =>
  code === COLOUR_BY_LAYER ? 'bylayer' : v.is(colourSchema, code) ? code : 'byblock';

const weightOf = (code: number): DimensionStyle['lineWeightMm'] =>
  code === WEIGHT_BY_LAYER ? 'bylayer' : code === WEIGHT_BY_BLOCK ? 'byblock' : Math.max(0, code) / 100;

const weightCode = (weight: DimensionStyle['lineWeightMm'] = 'byblock'): number =>
  weight === 'bylayer'
    ? WEIGHT_BY_LAYER
    : weight === 'byblock'
      ? WEIGHT_BY_BLOCK
      : Math.round(100 * weight) || DEFAULT_WEIGHT;

function arrowOf(block: string): [Arrow, ownBlock: string] {
  const standard = arrowOfBlock(block);
  return standard ? [standard, ''] : ['closed', block];
}

/** Every field is given, and in range, whatever the variables hold. */
export function styleOfVariables(name: string, dim: Variables, units: Unit): DimensionStyle {
  const mm = (size: number): number => tidy(Math.abs(size) * UNIT_MM[units]);
  const format = FORMATS[dim.LUNIT - 1] ?? 'decimal';
  const [first, second] = dim.TSZ > 0 ? ['', ''] : dim.SAH ? [dim.BLK1, dim.BLK2] : [dim.BLK, dim.BLK];
  const [[arrow, arrowBlock], [secondArrow, secondArrowBlock]] = [arrowOf(first), arrowOf(second)];
  const [leaderArrow, leaderArrowBlock] = arrowOf(dim.LDRBLK);
  const fill = colourOf(dim.TFILLCLR);
  // biome-ignore format: a subject a few lines
  return {
    name,
    lineColour: colourOf(dim.CLRD), lineWeightMm: weightOf(dim.LWD), lineLinetype: dim.LTYPE,
    noFirstLine: dim.SD1 !== 0, noSecondLine: dim.SD2 !== 0, lineBeyondMm: mm(dim.DLE), baselineSpacingMm: above0(mm(dim.DLI), 7),

    extensionColour: colourOf(dim.CLRE), extensionWeightMm: weightOf(dim.LWE), firstExtensionLinetype: dim.LTEX1,
    secondExtensionLinetype: dim.LTEX2, extensionOffsetMm: mm(dim.EXO), extensionBeyondMm: mm(dim.EXE),
    noFirstExtension: dim.SE1 !== 0, noSecondExtension: dim.SE2 !== 0, fixedExtension: dim.FXLON !== 0, fixedExtensionMm: mm(dim.FXL),

    arrow: dim.TSZ > 0 ? 'tick' : arrow, arrowBlock, secondArrow: first === second ? 'same' : secondArrow,
    secondArrowBlock: first === second ? '' : secondArrowBlock, leaderArrow, leaderArrowBlock, arrowSizeMm: mm(dim.ASZ),
    tickSizeMm: dim.TSZ > 0 && mm(2 * dim.TSZ) !== mm(dim.ASZ) ? mm(2 * dim.TSZ) : 0,
    centreMarkMm: dim.CEN < 0 ? -mm(dim.CEN) : mm(dim.CEN), arcSymbol: ARC_SYMBOLS[dim.ARCSYM] ?? 'before',
    jogDegrees: Math.max(5, Math.min(Number(((dim.JOGANG * 180) / Math.PI).toFixed(6)), 90)),

    textStyle: dim.TXSTY || 'Standard', textHeightMm: above0(mm(dim.TXT), 2.5), textGapMm: mm(dim.GAP), textFrame: dim.GAP < 0,
    textColour: colourOf(dim.CLRT), textFill: dim.TFILL === 1 ? 'background' : dim.TFILL === 2 && typeof fill === 'number' ? fill : 'none',
    textPlace: TEXT_PLACES[dim.TAD] ?? 'above', textRaise: dim.TVP, textAlong: TEXT_ALONG[dim.JUST] ?? 'centred',
    horizontalText: dim.TIH !== 0, horizontalOutside: dim.TOH !== 0, stackScale: above0(dim.TFAC, 1),

    scale: above0(dim.SCALE, 1), fit: FITS[dim.ATFIT] ?? 'best fit', textInside: dim.TIX !== 0, noOutsideArrows: dim.SOXD !== 0,
    lineInside: dim.TOFL !== 0, textMove: TEXT_MOVES[dim.TMOVE] ?? 'moves the line',

    format, unitIsInch: isFeetAndInches(format), decimals: decimalsOf(dim.DEC), ...zerosOf(dim.ZIN), decimalComma: dim.DSEP === COMMA,
    fractions: FRACTIONS[dim.FRAC] ?? 'horizontal', affixes: dim.POST, lengthFactor: above0(dim.LFAC, 1),
    paperFactor: above0(-dim.LFAC, 0), roundTo: above0(dim.RND, 0),

    angleFormat: ANGLE_FORMATS[dim.AUNIT] ?? 'degrees', angleDecimals: decimalsOf(dim.ADEC < 0 ? dim.DEC : dim.ADEC),
    angleTrailingZeros: !(dim.AZIN & 2), angleDropLeadingZero: (dim.AZIN & 1) !== 0,

    alternate: dim.ALT !== 0, alternateFactor: above0(dim.ALTF, 25.4), alternateFormat: ALTERNATE_FORMATS[dim.ALTU - 1] ?? 'decimal',
    alternateStacked: dim.ALTU === 4 || dim.ALTU === 5, alternateDecimals: decimalsOf(dim.ALTD), alternateRoundTo: above0(dim.ALTRND, 0),
    alternateZeros: zerosOf(dim.ALTZ), alternateAffixes: dim.APOST,

    tolerances: dim.TOL ? 'deviation' : dim.LIM ? 'limits' : 'none', upperTolerance: dim.TP, lowerTolerance: 0 - dim.TM,
    toleranceDecimals: decimalsOf(dim.TDEC), toleranceZeros: zerosOf(dim.TZIN),
    alternateToleranceDecimals: decimalsOf(dim.ALTTD), alternateToleranceZeros: zerosOf(dim.ALTTZ),
  };
}

/** The alternate unit of a style that names none: millimetres in a drawing in inches, and else inches. */
export const usualAlternateFactor = (units: Unit): number =>
  units === 'in' ? UNIT_MM.in : UNIT_MM[units] / UNIT_MM.in;

/** The variables know only the palette's colours, and `indexOf` gives the one for a colour. */
export function variablesOfStyle(style: DimensionStyle, units: Unit, indexOf: (colour: Colour) => number): Variables {
  const size = (mm = 0): number => tidy(mm / UNIT_MM[units]);
  const bit = (on: boolean | undefined): number => Number(on === true);
  const colourCode = (colour: DimensionStyle['lineColour'] = 'byblock'): number =>
    colour === 'byblock' ? 0 : colour === 'bylayer' ? COLOUR_BY_LAYER : indexOf(colour);
  const { format, decimals, secondArrow = 'same', textFill = 'none', alternateFormat = 'decimal' } = style;
  const separate = secondArrow !== 'same' || Boolean(style.secondArrowBlock);
  const ticks = style.arrow === 'tick' && !style.arrowBlock && !separate;
  const first = ticks ? '' : style.arrowBlock || blockOfArrow(style.arrow);
  const second = style.secondArrowBlock || (secondArrow === 'same' ? first : blockOfArrow(secondArrow));
  // The variables always count a unit as an inch in feet and inches.
  const toInches = conversionFactor(style, units);
  const factor = style.lengthFactor * toInches;
  const coloured = textFill !== 'none' && textFill !== 'background';
  // biome-ignore format: a subject a few lines
  return {
    CLRD: colourCode(style.lineColour), LWD: weightCode(style.lineWeightMm), LTYPE: style.lineLinetype ?? '',
    SD1: bit(style.noFirstLine), SD2: bit(style.noSecondLine), DLE: size(style.lineBeyondMm), DLI: size(style.baselineSpacingMm),

    CLRE: colourCode(style.extensionColour), LWE: weightCode(style.extensionWeightMm), LTEX1: style.firstExtensionLinetype ?? '',
    LTEX2: style.secondExtensionLinetype ?? '', EXO: size(style.extensionOffsetMm), EXE: size(style.extensionBeyondMm),
    SE1: bit(style.noFirstExtension), SE2: bit(style.noSecondExtension), FXLON: bit(style.fixedExtension),
    FXL: style.fixedExtensionMm === undefined ? 1 : size(style.fixedExtensionMm),

    SAH: bit(separate), BLK: separate ? '' : first, BLK1: separate ? first : '', BLK2: separate ? second : '',
    LDRBLK: style.leaderArrowBlock || blockOfArrow(style.leaderArrow ?? 'closed'), ASZ: size(style.arrowSizeMm),
    TSZ: ticks ? size((style.tickSizeMm || style.arrowSizeMm) / 2) : 0, CEN: size(style.centreMarkMm),
    ARCSYM: ARC_SYMBOLS.indexOf(style.arcSymbol ?? 'before'), JOGANG: ((style.jogDegrees ?? 45) / 180) * Math.PI,

    TXSTY: style.textStyle, TXT: size(style.textHeightMm), GAP: size(style.textFrame ? -style.textGapMm : style.textGapMm),
    CLRT: colourCode(style.textColour), TFILL: coloured ? 2 : bit(textFill === 'background'), TFILLCLR: coloured ? indexOf(textFill) : 0,
    TAD: TEXT_PLACES.indexOf(style.textPlace), TVP: style.textRaise ?? 0, JUST: TEXT_ALONG.indexOf(style.textAlong ?? 'centred'),
    TIH: bit(style.horizontalText), TOH: bit(style.horizontalOutside ?? style.horizontalText), TFAC: style.stackScale ?? 0.7,

    SCALE: style.scale, ATFIT: FITS.indexOf(style.fit ?? 'best fit'), TIX: bit(style.textInside), SOXD: bit(style.noOutsideArrows),
    TOFL: bit(style.lineInside ?? true), TMOVE: TEXT_MOVES.indexOf(style.textMove ?? 'moves the line'),

    LUNIT: FORMATS.indexOf(format) + 1, DEC: decimals, ZIN: zerosCode(style, format), DSEP: style.decimalComma ? COMMA : PERIOD,
    FRAC: FRACTIONS.indexOf(style.fractions ?? 'not stacked'), POST: style.affixes ?? '',
    LFAC: style.paperFactor && factor === 1 ? -style.paperFactor : factor, RND: (style.roundTo ?? 0) * toInches,

    AUNIT: ANGLE_FORMATS.indexOf(style.angleFormat ?? 'degrees'), ADEC: style.angleDecimals,
    AZIN: bit(style.angleDropLeadingZero) + (style.angleTrailingZeros ? 0 : 2),

    ALT: bit(style.alternate), ALTF: (style.alternateFactor ?? usualAlternateFactor(units)) / toInches,
    ALTU: 1 + (style.alternateStacked ? ALTERNATE_FORMATS.indexOf(alternateFormat) : ALTERNATE_FORMATS.lastIndexOf(alternateFormat)),
    ALTD: style.alternateDecimals ?? 2, ALTRND: style.alternateRoundTo ?? 0,
    ALTZ: zerosCode(style.alternateZeros ?? {}, alternateFormat), APOST: style.alternateAffixes ?? '',

    TOL: bit(style.tolerances === 'deviation'), LIM: bit(style.tolerances === 'limits'),
    TP: (style.upperTolerance ?? 0) * toInches, TM: 0 - (style.lowerTolerance ?? 0) * toInches,
    TDEC: style.toleranceDecimals ?? EXACT_DECIMALS, TZIN: zerosCode(style.toleranceZeros ?? {}, format),
    ALTTD: style.alternateToleranceDecimals ?? 3, ALTTZ: zerosCode(style.alternateToleranceZeros ?? {}, alternateFormat),
  };
}

/** A tolerance whose decimals nobody has chosen gets this many, without trailing zeros, so that it is never rounded away. */
export const EXACT_DECIMALS = 6;
