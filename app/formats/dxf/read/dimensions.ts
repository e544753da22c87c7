/** Dimensions, leaders and tolerance frames, which all take their sizes from a dimension style. */

import { Unusable } from '../../../base/report';
import { degreesOf, normalField } from '../../../geometry/plane';
import { addScaled, dot, normalize, subtract, type Vec3, X_AXIS } from '../../../geometry/vector';
import { arrowOfBlock } from '../../../model/records/arrows';
import type { DimensionStyle } from '../../../model/records/dimension-style';
import { differences } from '../../../model/records/dimension-style';
import { nameKey } from '../../../model/records/tables';
import { plainMText } from '../../../model/text/mtext-codes';
import { escapeMText } from '../../../model/text/mtext-editing';
import type { EntityReader, ReadContext } from './context';
import { unless } from './context';
import { definitionOf } from './dimension-definitions';
import type { DxfRecord } from './record';
import { unescaped } from './strings';
import type { DxfTables } from './tables';

/** The dimension's own text. It stays MTEXT only where it has formats. */
function textOf(record: DxfRecord): { text?: string; formatted?: true } {
  const markup = unescaped(record.rawText(1)) || '<>';
  const text = plainMText(markup);
  const isPlain = !/[\\{}]/.test(markup) || text.split('<>').map(escapeMText).join('<>') === markup;
  return isPlain ? unless('<>', 'text', text) : { text: markup, formatted: true };
}

/** LibreCAD leaves out trailing zeros whatever its style says. The stored picture shows it, and an edit should read alike. */
function dropsZeros(
  record: DxfRecord,
  { trailingZeros, decimals, format, decimalComma }: DimensionStyle,
  context: ReadContext,
): boolean {
  if (!trailingZeros || format !== 'decimal' || record.rawText(1).trim() || [2, 5].includes(record.number(70) & 15))
    return false;
  const texts = context.blockNamed(record.name(2))?.members?.filter((each) => each.kind === 'mtext') ?? [];
  const [figure, fraction = ''] =
    (texts.length === 1 &&
      new RegExp(`^[RØ⌀]?\\d+(?:\\${decimalComma ? ',' : '.'}(\\d*[1-9]))?$`).exec(plainMText(texts[0].text))) ||
    [];
  return figure !== undefined && fraction.length < decimals;
}

export const readDimension: EntityReader = (record, context) => {
  const { tables, objects } = context;
  if (/^\*?ADSK_CONSTRAINTS$/i.test(record.name(8)))
    throw new Unusable('it is a parametric constraint, which is not part of the picture');
  const picture = objects.filledBlocks.has(nameKey(record.name(2)))
    ? { block: record.name(2), at: record.objectPoint(12), ...normalField(record.normal) }
    : undefined;
  const definition = definitionOf(record);
  if (!definition && !picture) throw new Unusable('it has neither a stored picture nor the points to draw it from');
  if (!definition) return { kind: 'dimension', picture };
  const variables = tables.dimensionVariables(record);
  const style = tables.dimensionStyle(record.name(3));
  const own = variables.isOverridden ? variables.asStyle(style.name) : style;
  const overrides = {
    ...(own !== style && differences(style, own)),
    ...(dropsZeros(record, own, context) && { trailingZeros: false }),
  };
  return {
    kind: 'dimension',
    definition,
    ...(picture && { picture }),
    style: style.name,
    ...(Object.keys(overrides).length > 0 && { overrides }),
    ...textOf(record),
    ...(own.paperFactor && record.number(67) === 1 ? { modelFactor: own.paperFactor } : {}),
  };
};

/** Where the style sets text above the line, a straight leader runs on beneath its text, which its points do not show. */
function underlineOf(
  record: DxfRecord,
  points: readonly Vec3[],
  variables: ReturnType<DxfTables['dimensionVariables']>,
): Vec3[] {
  const width = record.number(41);
  const hasText = record.number(73, 3) === 0 && record.handle(340) !== '' && width > 0;
  if (!hasText || record.number(72) === 1 || variables.number('TAD') === 0) return [];
  const [before, end] = points.slice(-2);
  const level = normalize(record.point(211, X_AXIS));
  return [addScaled(end, level, (width + variables.scaled('GAP')) * (dot(subtract(end, before), level) < 0 ? -1 : 1))];
}

export const readLeader: EntityReader = (record, { tables }) => {
  const points = record.points(10);
  if (points.length < 2) throw new Unusable('it has fewer than two points');
  const variables = tables.dimensionVariables(record);
  const block = record.number(71, 1) ? variables.text('LDRBLK') : '_None';
  const arrow = arrowOfBlock(block);
  return {
    kind: 'leader',
    points: [...points, ...underlineOf(record, points, variables)],
    arrowSize: arrow === 'none' ? 0 : variables.scaled('ASZ'),
    ...(arrow ? arrow !== 'none' && unless('closed', 'arrow', arrow) : { arrowBlock: block }),
    ...unless(false, 'curved', record.number(72) === 1),
    ...normalField(record.normal),
  };
};

export const readTolerance: EntityReader = (record, { tables }) => {
  const variables = tables.dimensionVariables(record);
  return {
    kind: 'tolerance',
    text: unescaped(record.rawText(1).trimEnd()).replaceAll('^J', '\n'),
    at: record.point(10),
    height: variables.textHeight,
    ...unless(undefined, 'style', tables.textStyleName(variables.text('TXSTY'))),
    ...unless(0, 'rotationDegrees', degreesOf(record.point(11, X_AXIS), record.normal)),
    ...normalField(record.normal),
  };
};
