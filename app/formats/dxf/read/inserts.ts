/** Block inserts and their attributes, and the annotations that are shown through a block. */
import { nameKey } from '../../../document/tables';
import type { Insert } from '../../../entities/insert';
import { normalField } from '../../../geometry/plane';
import type { Vec3 } from '../../../geometry/vector';
import { Unusable } from '../../report';
import { type EntityReader, type ReadContext, unless } from './context';
import type { DxfRecord } from './record';
import { positiveOr } from './tables';
import { readMText, readText } from './texts';

const [INVISIBLE, CONSTANT] = [1, 2];

const hidden = (record: DxfRecord): { invisible?: true } => (record.number(70) & INVISIBLE ? { invisible: true } : {});

function attributeOf(record: DxfRecord, context: ReadContext): NonNullable<Insert['attributes']>[number] {
  const embedded = record.has(101) ? record.slice(record.codes.indexOf(101) + 1) : undefined;
  const text = embedded ? readMText(embedded, context) : readText(record, context);
  return { tag: record.name(2), value: { ...context.tables.appearanceOf(record), ...text, ...hidden(record) } };
}

export const readAttributeDefinition: EntityReader = (record, context) => ({
  ...readText(record, context),
  ...hidden(record),
  ...(record.number(70) & CONSTANT ? {} : { attribute: { tag: record.name(2), prompt: record.name(3) } }),
});

export const readInsert: EntityReader = (record, context) => {
  if (!record.name(2)) throw new Unusable('it names no block');
  const scale: Vec3 = [record.number(41) || 1, record.number(42) || 1, record.number(43) || 1];
  const spacing = [record.number(44), record.number(45)] as const;
  const [columns, rows] = [70, 71].map((code, i) => (spacing[i] === 0 ? 1 : Math.max(1, record.number(code))));
  return {
    kind: 'insert',
    block: record.name(2),
    at: record.objectPoint(10),
    ...(scale.some((factor) => factor !== 1) && { scale }),
    ...unless(0, 'rotationDegrees', record.number(50)),
    ...normalField(record.normal),
    ...(columns * rows > 1 && { grid: { columns, rows, spacing } }),
    ...(record.children.length > 0 && { attributes: record.children.map((child) => attributeOf(child, context)) }),
  };
};

export const readDimension: EntityReader = (record) => {
  if (!record.name(2)) throw new Unusable('it has no stored picture');
  return {
    kind: 'dimension',
    picture: { block: record.name(2), at: record.objectPoint(12), ...normalField(record.normal) },
  };
};

/** A dimension variable: the entity's own override, else its style's, else the header's. */
function dimensionVariable(
  record: DxfRecord,
  { tables }: ReadContext,
  code: number,
  name: string,
  fallback: number,
): number {
  const overrides = record.extendedData('ACAD');
  const first = overrides ? overrides.codes.indexOf(1002) + 1 : 0;
  for (let i = first; overrides && first > 0 && overrides.codes[i] === 1070; i += 2) {
    if (overrides.values[i] === code && overrides.codes[i + 1] === 1040) return overrides.numberAt(i + 1);
  }
  return (
    tables.dimensionStyles.get(nameKey(record.name(3)))?.number(code, fallback) ?? tables.variable(name, 40, fallback)
  );
}

export const readLeader: EntityReader = (record, context) => {
  const points = record.points(10);
  if (points.length < 2) throw new Unusable('it has fewer than two points');
  const scale = positiveOr(dimensionVariable(record, context, 40, '$DIMSCALE', 1), 1);
  const arrowSize = record.number(71, 1)
    ? scale * Math.abs(dimensionVariable(record, context, 41, '$DIMASZ', 0.18))
    : 0;
  return {
    kind: 'leader',
    points,
    arrowSize,
    ...unless(false, 'curved', record.number(72) === 1),
    ...normalField(record.normal),
  };
};
