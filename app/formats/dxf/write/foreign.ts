/** Foreign entities, and the section that holds their binary data. */

import { type Groups, mapGroups } from '../../../model/records/foreign';
import { placeIn } from '../foreign-rules';
import { isAtLeast } from '../versions';
import type { WriteContext } from './context';
import { beginEntity, type EntityWriter } from './entity-properties';

/** A solid's link to its history came with version 2007. */
function withoutHistory(groups: Groups): Groups {
  const at = placeIn(groups, 100, 'AcDb3dSolid');
  return at < 0 ? groups : groups.slice(0, at);
}

export const writeForeign: EntityWriter<'foreign'> = (entity, owner, context) => {
  const { out, records, plan } = context;
  const placed = records.place(entity);
  beginEntity(entity.type, entity, owner, context, placed);
  const groups = records.settled(
    plan.isDowngrade && !isAtLeast(context.version, '2007') ? withoutHistory(entity.groups) : entity.groups,
    placed,
  );
  if (entity.type !== 'VIEWPORT') return out.putForeign(groups);
  const id = ++context.viewportCount;
  out.putForeign(mapGroups(groups, (code, value) => (code === 69 ? id : value)));
};

export function writeDataStore({ out, records, plan }: WriteContext): void {
  if (records.stored.length === 0) return;
  const [head = [], ...schemas] = plan.file?.storeSchemas ?? [];
  out.put(0, 'SECTION', 2, 'ACDSDATA');
  out.putForeign(head);
  for (const groups of schemas) out.putForeign([0, 'ACDSSCHEMA', ...groups]);
  for (const groups of records.stored) out.putForeign([0, 'ACDSRECORD', ...groups]);
  out.put(0, 'ENDSEC');
}
