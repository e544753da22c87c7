/** What a dimension measures, and how that reads. */

import { TURN, toDegrees, wrap } from '../../../geometry/angle';
import { angleBetween, arcAbout } from '../../../geometry/circles';
import { lineCrossing } from '../../../geometry/crossings';
import { type Conic, segment } from '../../../geometry/curve';
import { touchAt } from '../../../geometry/tolerance';
import {
  addScaled,
  distance,
  dot,
  normalize,
  scale,
  subtract,
  type Vec3,
  X_AXIS,
  Z_AXIS,
} from '../../../geometry/vector';
import { formatDecimal, formatLength } from '../../records/number-format';
import type { Tables } from '../../records/tables';
import { plainMText } from '../../text/mtext-codes';
import { escapeMText } from '../../text/mtext-editing';
import { type Definition, type Dimension, dimensionStyleOf } from './record';

export function measuringDirection({ points, along }: Definition): Vec3 {
  return along ?? normalize(subtract(points[1], points[0]), X_AXIS);
}

/** The arc of an angular dimension: of the angles between its arms, the one that holds its location. */
export function angleArc({ type, points, location, normal = Z_AXIS }: Definition): Conic {
  const [a, b, c, d] = points;
  const vertex = type === 'sector' ? a : (lineCrossing(segment(a, b), segment(c, d)) ?? a);
  const arms =
    type === 'sector'
      ? [subtract(b, a), subtract(c, a)]
      : [subtract(b, a), subtract(d, c)].flatMap((arm) => [arm, scale(arm, -1)]);
  const turnTo = (arm: Vec3): number => wrap(angleBetween(subtract(location, vertex), arm, normal), TURN);
  const sorted = arms.sort((first, second) => turnTo(first) - turnTo(second));
  const [end, start] = [sorted[0], sorted[sorted.length - 1]];
  const from = addScaled(vertex, normalize(start, X_AXIS), distance(vertex, location));
  return arcAbout(vertex, from, wrap(angleBetween(start, end, normal), TURN), normal);
}

export const isAngular = ({ type }: Definition): boolean => type === 'angular' || type === 'sector';

/** In degrees or drawing units, before the style's length factor. */
export function measurementOf(definition: Definition): number {
  const { type, points } = definition;
  if (isAngular(definition)) return toDegrees(angleArc(definition).sweep);
  if (type === 'radius' || type === 'diameter') return distance(points[0], points[1]) * (type === 'radius' ? 1 : 2);
  return Math.abs(dot(subtract(points[1], points[0]), measuringDirection(definition)));
}

/** Whether there is nothing between its points to measure. An ordinate may truly be zero. */
export const hasCollapsed = (definition: Definition): boolean =>
  definition.type !== 'ordinate' && !(measurementOf(definition) > touchAt(definition.location));

function toleranceText({ tolerance }: Dimension, write: (value: number) => string): string {
  if (!tolerance) return '';
  const { upper, lower } = tolerance;
  if (upper === -lower) return ` ±${write(Math.abs(upper))}`;
  const signed = (value: number): string =>
    value === 0 ? '0' : `${value > 0 ? '+' : '-'}${write(Math.abs(value))}`.replaceAll('/', '\\/');
  return ` \\S${signed(upper)}^ ${signed(lower)};`;
}

/** The symbol before a measurement, which is left out where the dimension's own text ends in one. */
const SYMBOLS: Partial<Record<Definition['type'], { readonly text: string; readonly typed: RegExp }>> = {
  radius: { text: 'R', typed: /(^|[^A-Z])[SC]?R ?$/ },
  diameter: { text: 'Ø', typed: /([Øø⌀∅Φφ]|%%c) ?$/i },
};

/** As MTEXT. */
export function dimensionText(entity: Dimension, definition: Definition, tables: Tables): string {
  const style = dimensionStyleOf(entity, tables);
  const write = (value: number, decimals: number, trailingZeros = style.trailingZeros): string =>
    isAngular(definition)
      ? `${formatDecimal(value, { decimals, decimalComma: style.decimalComma })}°`
      : formatLength(value, { ...style, decimals, trailingZeros }, tables.settings.units);
  const length = measurementOf(definition) * style.lengthFactor * (entity.modelFactor ?? 1);
  const value = isAngular(definition)
    ? write(measurementOf(definition), style.angleDecimals)
    : write(style.roundTo ? Math.round(length / style.roundTo) * style.roundTo : length, style.decimals);
  const symbol = SYMBOLS[definition.type];
  // A tolerance is never rounded away, whatever the style's decimals.
  const measured = value + toleranceText(entity, (deviation) => write(deviation, 6, false));
  return (entity.text ?? '<>')
    .split('<>')
    .map((part, i, parts) =>
      i === parts.length - 1
        ? escapeMText(part)
        : escapeMText(part) + (symbol && !symbol.typed.test(part) ? symbol.text : '') + measured,
    )
    .join('');
}

export const shownText = (entity: Dimension, definition: Definition, tables: Tables): string =>
  plainMText(dimensionText(entity, definition, tables));
