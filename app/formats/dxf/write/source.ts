/** Writes a multileader or a table with the groups that it came with, for as long as those are true. */

import type { Multileader } from '../../../model/entities/multileader/record';
import type { Table } from '../../../model/entities/table/record';
import { type Groups, isPointerCode, pairsOf } from '../../../model/records/foreign';
import { digestOf, graphicsDigestOf } from '../foreign-rules';
import type { WriteContext } from './context';
import type { Placed } from './records';

/** Undefined where the entity was edited, the version is older, or something that the groups point to is missing. */
export function sourceGroupsOf(
  entity: Multileader | Table,
  placed: Placed,
  { plan, records }: WriteContext,
): Groups | undefined {
  const { source, foreign } = entity;
  if (!source || !entity.style || plan.isDowngrade || foreign?.isImported || source.digest !== digestOf(entity))
    return undefined;
  const groups = records.settled(source.groups, placed);
  const isCut = [...pairsOf(groups)].some(
    ([code, value], i) => isPointerCode(code) && value === '0' && source.groups[2 * i + 1] !== '0',
  );
  return isCut ? undefined : groups;
}

/** The stored picture goes only with the groups that it shows, and only into the version that it was made for. */
export function putSourceGraphics(entity: Multileader | Table, context: WriteContext): void {
  const { source } = entity;
  if (context.isOwnVersion && source?.graphicsDigest === graphicsDigestOf(entity))
    context.out.putForeign(source.graphics);
}
