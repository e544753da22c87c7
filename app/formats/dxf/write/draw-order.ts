/** Other programs draw a space in the order of its handles, so one that is drawn in another order needs a SORTENTSTABLE. */

import type { Entity } from '../../../model/entities/registry';
import { handleIn } from '../../../model/records/foreign';
import { obstacleTo } from './compounds';
import type { WriteContext } from './context';
import type { OwnEntry } from './records';

/** Whether it may be written as several entities, whose new handles are greater than all others. */
const maySplit = (entity: Entity, context: WriteContext): boolean =>
  obstacleTo(entity, context) !== undefined ||
  (entity.kind === 'leader' && entity.note !== undefined) ||
  (entity.kind === 'mtext' && context.version !== '2018' && (entity.box ?? entity.columns) !== undefined);

function isInHandleOrder(entities: readonly Entity[], context: WriteContext): boolean {
  let last = 0;
  for (const entity of entities) {
    const handle = entity.handle ?? Infinity;
    if (handle < last || (maySplit(entity, context) && entities.length > 1)) return false;
    last = handle;
  }
  return true;
}

/** The entry for a block record's extension dictionary. Undefined where the space needs none and had none. */
export function drawOrderEntry(
  block: string,
  entities: readonly Entity[],
  context: WriteContext,
): OwnEntry | undefined {
  const { out, records } = context;
  const { handle: owner, foreign } = context.placedOf(`BLOCK_RECORD ${block}`);
  if (context.version === 'r12' || (!foreign?.companion && isInHandleOrder(entities, context))) return undefined;
  const handle = records.claim(foreign?.companion);
  const written: string[] = [];
  context.drawOrders.set(owner, written);
  return {
    name: 'ACAD_SORTENTS',
    handle,
    write(dictionary) {
      const sorted = written.slice().sort((a, b) => handleIn(a) - handleIn(b));
      out.begin('SORTENTSTABLE', dictionary, handle);
      out.put(100, 'AcDbSortentsTable', 330, owner);
      for (const [i, entity] of written.entries()) if (entity !== sorted[i]) out.put(331, entity, 5, sorted[i]);
    },
  };
}
