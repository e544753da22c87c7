/**
 * A text style may have a fixed height, which Casement carries and does not use. In other programs it overrules the text
 * height of every dimension and tolerance frame in that style, so it goes back only while they all agree with it.
 */

import type { Report } from '../../../base/report';
import type { Drawing } from '../../../model/document/drawing';
import { dimensionStyleOf } from '../../../model/entities/dimension/record';
import type { Entity } from '../../../model/entities/registry';
import type { DimensionStyle } from '../../../model/records/dimension-style';
import { nameKey, STANDARD_STYLE } from '../../../model/records/tables';
import { valueIn } from '../foreign-rules';
import { variablesOf } from './dimension-styles';

/** By the keys of the styles' names. */
export function fixedHeightsOf(drawing: Drawing, entities: readonly Entity[], report: Report): Map<string, number> {
  const heights = new Map<string, number>();
  for (const { name, foreign } of drawing.textStyles) {
    const height = Number(valueIn(foreign?.groups, 40));
    if (height > 0) heights.set(nameKey(name), height);
  }
  if (heights.size === 0) return heights;
  function check(textStyle: string | undefined, height: number): void {
    const name = textStyle || STANDARD_STYLE;
    if (!(Math.abs(height / (heights.get(nameKey(name)) ?? Number.NaN) - 1) > 1e-6)) return;
    heights.delete(nameKey(name));
    report.noteName('Left out the fixed heights of text styles that dimensions use at another height: {names}', name);
  }
  function checkStyle(style: DimensionStyle): void {
    const { TXSTY, TXT, SCALE } = variablesOf(style, drawing);
    check(TXSTY, TXT * (SCALE || 1));
  }
  for (const style of drawing.dimensionStyles) checkStyle(style);
  for (const entity of entities) {
    if (entity.kind === 'tolerance') check(entity.style, entity.height);
    else if (entity.kind === 'dimension' && entity.overrides) checkStyle(dimensionStyleOf(entity, drawing));
  }
  return heights;
}
