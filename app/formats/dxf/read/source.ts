/** Keeps the groups of a multileader or a table, so that one which is not edited goes back as it came. */

import type { Source } from '../../../model/entities/pieces';
import { mapGroups } from '../../../model/records/foreign';
import { digestOf, endOfCommonGroups, graphicsDigestOf } from '../foreign-rules';
import { attachedTo } from './attached';
import type { ReadContext } from './context';
import type { DxfRecord } from './record';

/** The length of the proxy graphics, before version 2010 and from then on, and their bytes. */
const GRAPHICS_CODES = new Set([92, 160, 310]);

export function withSource<T extends object>(
  shape: T,
  record: DxfRecord,
  { identities, tables }: ReadContext,
): T & { source?: Source } {
  if (!identities.isWhole(record.type)) return shape;
  const { groups: all = [] } = attachedTo(record);
  const end = endOfCommonGroups(all);
  if (end === all.length) return shape;
  const source = {
    groups: all.slice(end),
    digest: digestOf(shape),
    graphics: mapGroups(all.slice(0, end), (code, value) => (GRAPHICS_CODES.has(code) ? value : undefined)),
    graphicsDigest: graphicsDigestOf({ ...tables.appearanceOf(record), ...shape }),
  };
  return { ...shape, source };
}
