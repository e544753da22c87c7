/** Reads and writes a SHAPE. */

import { Unusable } from '../../base/report';
import { normalField } from '../../geometry/plane';
import type { EntityReader } from './read/context';
import { positiveOr } from './read/record';
import type { EntityWriter } from './write/entity-properties';
import { beginEntity, inObject } from './write/entity-properties';
import { keyOfShapeFile } from './write/tables';

export const readShape: EntityReader = (record, { objects }) => {
  const file = objects.recordOf(record.handle(340))?.name(3);
  if (!record.name(2) && !file) throw new Unusable('it names no shape');
  return {
    kind: 'shape',
    ...(record.name(2) ? { name: record.name(2) } : { file, number: record.number(75) }),
    at: record.objectPoint(10),
    size: positiveOr(record.number(40), 1),
    widthFactor: record.number(41, 1) || 1,
    obliqueDegrees: record.number(51) || undefined,
    rotationDegrees: record.number(50) || undefined,
    ...normalField(record.normal),
  };
};

/** A shape's name and its number are each found from the other only in its file. */
export const writeShape: EntityWriter<'shape'> = (entity, owner, context) => {
  const { out, fonts, plan, report, drawing } = context;
  const files = (entity.file ? [entity.file] : (drawing.settings.shapeFiles ?? [])).map((file) => ({
    file,
    numbers: fonts.user.shapeFile(file)?.numbers ?? new Map<string, number>(),
  }));
  const name = entity.name ?? [...(files[0]?.numbers ?? [])].find(([, number]) => number === entity.number)?.[0];
  const holder = entity.file ? files[0] : files.find(({ numbers }) => numbers.has(entity.name?.toUpperCase() ?? ''));
  if (plan.isForDwg ? !holder : !name)
    return report.note('Left out {n} shapes, which can be written in this format only when their SHX file is at hand');
  beginEntity('SHAPE', entity, owner, context);
  out.put(
    100,
    'AcDbShape',
    10,
    inObject(entity.at, entity.normal),
    40,
    entity.size,
    2,
    name ?? '',
    50,
    entity.rotationDegrees,
    41,
    entity.widthFactor,
    51,
    entity.obliqueDegrees,
    210,
    entity.normal,
  );
  // These two groups are not DXF's. They tell the DWG writer what a DWG holds in place of the name.
  if (plan.isForDwg && holder)
    out.put(
      75,
      entity.number ?? holder.numbers.get(name?.toUpperCase() ?? ''),
      340,
      context.handleOf(`STYLE ${keyOfShapeFile(holder.file)}`),
    );
};
