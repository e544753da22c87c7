import { type Foreign, type Groups, type Handle, handleIn, pairsOf } from '../records/foreign';
import { type Drawing, TABLE_NAMES } from './drawing';
import { entriesOf } from './entity-table';
import { spacesOf } from './spaces';

/** The records that foreign data has a hard pointer to. AutoCAD does not purge those, and neither does Casement. */
export function handlesNeededByForeignData(drawing: Drawing): Set<Handle> {
  const needed = new Set<Handle>();
  if (!drawing.foreign) return needed;
  const takeGroups = (groups: Groups | undefined): void => {
    for (const [code, value] of pairsOf(groups)) if (code >= 340 && code <= 349) needed.add(handleIn(value));
  };
  const take = (foreign: Foreign | undefined): void => {
    if (foreign && !foreign.isImported)
      for (const { groups } of [foreign, ...(foreign.objects ?? [])]) takeGroups(groups);
  };
  for (const part of Object.values(drawing.foreign.parts)) take(part);
  for (const name of TABLE_NAMES) for (const { foreign } of drawing[name]) take(foreign);
  for (const { entities } of spacesOf(drawing))
    for (const [, entity] of entriesOf(entities)) {
      take(entity.foreign);
      if (entity.kind === 'foreign' && !entity.foreign?.isImported) takeGroups(entity.groups);
    }
  return needed;
}
