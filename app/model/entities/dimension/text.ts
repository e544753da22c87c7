/** How a dimension reads: its measurement, with the tolerance, alternate units and words that go with it. */

import { angleFactorOf, type LengthNotation, stacked, writeAngle, writeLength } from '../../records/dimension-numbers';
import type { DimensionStyle, Zeros } from '../../records/dimension-style';
import { EXACT_DECIMALS, usualAlternateFactor } from '../../records/dimension-variables';
import { conversionFactor } from '../../records/number-format';
import type { Tables } from '../../records/tables';
import { plainMText } from '../../text/mtext-codes';
import { escapeMText, fromEditable, toEditable } from '../../text/mtext-editing';
import { isAngular, measurementOf } from './measure';
import { type Definition, type Dimension, dimensionStyleOf } from './record';

/** The style, with the dimension's own tolerance in place of its. That is never rounded away, whatever the decimals. */
export function styleWithTolerance(
  entity: Pick<Dimension, 'style' | 'overrides' | 'tolerance'>,
  tables: Tables,
): DimensionStyle {
  const style = dimensionStyleOf(entity, tables);
  if (!entity.tolerance) return style;
  const { upper, lower } = entity.tolerance;
  const { toleranceDecimals = EXACT_DECIMALS, toleranceZeros = { dropLeadingZero: style.dropLeadingZero } } = style;
  const isExact = (value: number): boolean => Number(value.toFixed(toleranceDecimals)) === value;
  const fits = style.format === 'decimal' && isExact(upper) && isExact(lower);
  return {
    ...style,
    tolerances: style.tolerances === 'limits' ? 'limits' : 'deviation',
    upperTolerance: upper,
    lowerTolerance: lower,
    toleranceDecimals: fits ? toleranceDecimals : EXACT_DECIMALS,
    toleranceZeros: fits ? toleranceZeros : { ...toleranceZeros, trailingZeros: false },
  };
}

/** A value in one system of units. */
interface Figure {
  readonly value: number;
  /** What the style's tolerances are multiplied by. */
  readonly factor: number;
  readonly nominal: string;
  /** MTEXT that goes before the nominal value and after it. */
  readonly affixes: readonly [string, string];
  /** Writes a deviation or a limit, with no stack in it. */
  writeTolerance(value: number): string;
}

function figureText(figure: Figure, style: DimensionStyle, gap: string): string {
  const { value, factor, nominal, affixes, writeTolerance } = figure;
  const [upper, lower] = [factor * (style.upperTolerance ?? 0), factor * (style.lowerTolerance ?? 0)];
  const stack = (above: string, below: string): string =>
    stacked(above.replaceAll('/', '\\/'), '^ ', below.replaceAll('/', '\\/'), style.stackScale);
  if (style.tolerances === 'limits')
    return affixes[0] + stack(writeTolerance(value + upper), writeTolerance(value + lower)) + affixes[1];
  const plain = affixes[0] + nominal + affixes[1];
  if (style.tolerances !== 'deviation') return plain;
  if (upper === -lower) return `${plain}${gap}±${writeTolerance(Math.abs(upper))}`;
  const signed = (deviation: number): string =>
    deviation === 0 && gap
      ? '0'
      : `${deviation > 0 ? '+' : deviation < 0 ? '-' : ''}${writeTolerance(Math.abs(deviation))}`;
  return plain + gap + stack(signed(upper), signed(lower));
}

export function splitAffixes(affixes = '', mark = '<>'): [prefix: string, suffix: string] {
  const at = affixes.indexOf(mark);
  return at < 0 ? ['', affixes] : [affixes.slice(0, at), affixes.slice(at + mark.length)];
}

const rounded = (value: number, step: number | undefined): number =>
  step ? Math.round(Number((value / step).toPrecision(14))) * step : value;

function toleranceWriter(notation: LengthNotation, decimals: number, zeros: Zeros = {}): (value: number) => string {
  const { format, decimalComma } = notation;
  return (value) => writeLength(value, { format, decimalComma, decimals, ...zeros });
}

function primaryFigure(length: number, style: DimensionStyle, { settings }: Tables): Figure {
  const factor = conversionFactor(style, settings.units);
  const value = rounded(length, style.roundTo) * factor;
  return {
    value,
    factor,
    nominal: writeLength(value, style),
    affixes: splitAffixes(style.affixes?.replace(/\\X$/, '')),
    writeTolerance: toleranceWriter(style, style.toleranceDecimals ?? EXACT_DECIMALS, style.toleranceZeros),
  };
}

function alternateFigure(length: number, style: DimensionStyle, { settings }: Tables): Figure {
  const factor = style.alternateFactor ?? usualAlternateFactor(settings.units);
  const value = rounded(length * factor, style.alternateRoundTo);
  const notation: LengthNotation = {
    ...style.alternateZeros,
    format: style.alternateFormat ?? 'decimal',
    decimals: style.alternateDecimals ?? 2,
    decimalComma: style.decimalComma,
    fractions: !style.alternateStacked ? 'not stacked' : style.fractions === 'diagonal' ? 'diagonal' : 'horizontal',
    stackScale: style.stackScale,
  };
  return {
    value,
    factor,
    nominal: writeLength(value, notation),
    affixes: splitAffixes(style.alternateAffixes, style.alternateAffixes?.includes('<>') ? '<>' : '[]'),
    writeTolerance: toleranceWriter(notation, style.alternateToleranceDecimals ?? 3, style.alternateToleranceZeros),
  };
}

function angleFigure(degrees: number, style: DimensionStyle): Figure {
  const value = degrees * angleFactorOf(style);
  const zeros = { trailingZeros: style.angleTrailingZeros, dropLeadingZero: style.angleDropLeadingZero };
  const { toleranceDecimals = EXACT_DECIMALS, toleranceZeros = {} } = style;
  return {
    value,
    factor: 1,
    nominal: writeAngle(value, style, style.angleDecimals, zeros),
    affixes: ['', ''],
    writeTolerance: (each) => writeAngle(each, style, toleranceDecimals, toleranceZeros),
  };
}

/** The symbol before a measurement. A prefix takes its place, and so does a text of the dimension's own that ends in one. */
const SYMBOLS: Partial<Record<Definition['type'], { readonly text: string; readonly typed: RegExp }>> = {
  radius: { text: 'R', typed: /(^|[^A-Z])[SC]?R ?$/ },
  diameter: { text: 'Ø', typed: /[Øø⌀∅Φφ] ?$/ },
};

/** The dimension's own text as MTEXT, with `<>` for the measurement. */
export const markupOf = ({ text, formatted }: Dimension): string | undefined =>
  formatted ? text : text?.split('<>').map(escapeMText).join('<>');

/** As MTEXT. What follows a `\X` goes below the dimension line. */
export function dimensionText(entity: Dimension, definition: Definition, tables: Tables): string {
  const style = styleWithTolerance(entity, tables);
  const measurement = measurementOf(definition);
  const length = measurement * style.lengthFactor * (entity.modelFactor ?? 1);
  const angular = isAngular(definition);
  const primary = angular ? angleFigure(measurement, style) : primaryFigure(length, style, tables);
  const gap = entity.tolerance ? ' ' : '';
  const symbol = SYMBOLS[definition.type];
  const markup = markupOf(entity) ?? '<>';
  const hasAlternate = style.alternate === true && !angular;
  function alternateText(): string {
    const figure = alternateFigure(length, style, tables);
    return `[${figure.affixes[0] ? '' : (symbol?.text ?? '')}${figureText(figure, style, gap)}]`;
  }
  const divider = style.affixes?.endsWith('\\X') ? '\\X' : ' ';
  const after = hasAlternate && !markup.includes('[]') ? divider + alternateText() : '';
  const parts = (hasAlternate ? markup.replaceAll('[]', alternateText) : markup).split('<>');
  return parts.reduce((before, part) => {
    const hasSymbol = symbol && !plainMText(primary.affixes[0]) && !symbol.typed.test(plainMText(before));
    return before + (hasSymbol ? symbol.text : '') + figureText(primary, style, gap) + after + part;
  });
}

export const shownText = (entity: Dimension, definition: Definition, tables: Tables): string =>
  plainMText(dimensionText(entity, definition, tables));

/** The dimension's own text as a user edits it. */
export const ownTextOf = ({ text = '<>', formatted }: Dimension): string => (formatted ? toEditable(text) : text);

/** Formats stay with the words that they belonged to, unless that would break up the `<>`. */
export function withOwnText(entity: Dimension, typed: string): Dimension {
  const markup = entity.formatted && typed !== '<>' ? fromEditable(typed, entity.text ?? '') : undefined;
  if (markup !== undefined && markup.split('<>').length === typed.split('<>').length)
    return { ...entity, text: markup };
  return { ...entity, text: typed === '<>' ? undefined : typed, formatted: undefined };
}
