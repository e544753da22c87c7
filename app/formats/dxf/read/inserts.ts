/** Block inserts and their attributes. */

import { Unusable } from '../../../base/report';
import { identity, transformPoint } from '../../../geometry/matrix';
import { normalField, planeOf, pointIn } from '../../../geometry/plane';
import type { Vec2, Vec3 } from '../../../geometry/vector';
import type { Insert } from '../../../model/entities/insert';
import { type EntityReader, identify, type ReadContext, unless } from './context';
import { rectangleCorners } from './images';
import type { DxfRecord } from './record';
import { readMText, readText } from './texts';

const [INVISIBLE, CONSTANT] = [1, 2];

const hidden = (record: DxfRecord): { invisible?: true } => (record.number(70) & INVISIBLE ? { invisible: true } : {});

function attributeOf(record: DxfRecord, context: ReadContext): NonNullable<Insert['attributes']>[number] {
  const embedded = record.has(101) ? record.slice(record.codes.indexOf(101) + 1) : undefined;
  const text = embedded ? readMText(embedded, context) : readText(record, context);
  const value = { ...context.tables.appearanceOf(record), ...text, ...hidden(record) };
  identify(value, record, context);
  return { tag: record.name(2), value };
}

export const readAttributeDefinition: EntityReader = (record, context) => ({
  ...readText(record, context),
  ...hidden(record),
  ...(record.number(70) & CONSTANT ? {} : { attribute: { tag: record.name(2), prompt: record.name(3) } }),
});

/** The filter's first matrix takes its boundary into the block. */
function clipOf(filter: DxfRecord, { tables, objects }: ReadContext): Insert['clip'] {
  const inverted = objects.invertedBoundaryOf(filter);
  const given = (inverted ?? filter.points(10)).map(([x, y]): Vec2 => [x, y]);
  const numbers = filter.numbers(40).slice(-24, -12);
  const toBlock = numbers.length === 12 ? Float64Array.of(...numbers, 0, 0, 0, 1) : identity();
  const plane = planeOf(filter.normal, filter.point(11));
  const points = (given.length === 2 ? rectangleCorners(given[0], given[1]) : given).map(([x, y]): Vec2 => {
    const [u, w] = transformPoint(toBlock, pointIn(plane, x, y));
    return [u, w];
  });
  return points.length > 2 && filter.number(71, 1) === 1
    ? {
        points,
        ...(inverted && { inverted: true }),
        ...unless(false, 'frame', tables.variable('$XCLIPFRAME', 280, tables.variable('$XCLIPFRAME', 290, 0)) !== 0),
      }
    : undefined;
}

export const readInsert: EntityReader = (record, context) => {
  if (!record.name(2)) throw new Unusable('it names no block');
  const scale: Vec3 = [record.number(41) || 1, record.number(42) || 1, record.number(43) || 1];
  const spacing = [record.number(44), record.number(45)] as const;
  const [columns, rows] = [70, 71].map((code, i) => (spacing[i] === 0 ? 1 : Math.max(1, record.number(code))));
  const filter = record.has(360) ? context.objects.filterOf(record) : undefined;
  return {
    kind: 'insert',
    ...unless(undefined, 'clip', filter && clipOf(filter, context)),
    block: record.name(2),
    at: record.objectPoint(10),
    ...(scale.some((factor) => factor !== 1) && { scale }),
    ...unless(0, 'rotationDegrees', record.number(50)),
    ...normalField(record.normal),
    ...(columns * rows > 1 && { grid: { columns, rows, spacing } }),
    ...(record.children.length > 0 && { attributes: record.children.map((child) => attributeOf(child, context)) }),
  };
};
