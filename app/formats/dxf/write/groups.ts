/** The groups that were made in Casement. Those that came in a file go back with its other foreign data. */

import { entriesIn } from '../foreign-rules';
import type { WriteContext } from './context';

/** Enters an entity in its group, and gives the handle of that group's object. */
export function joinGroup({ groups, out }: WriteContext, name: string, owner: string, member: string): string {
  const key = `${owner} ${name}`;
  const group = groups.get(key) ?? { handle: out.newHandle(), members: [] };
  groups.set(key, group);
  group.members.push(member);
  return group.handle;
}

/** The entries for the dictionary of groups. Each takes the next of AutoCAD's names for unnamed groups that is free. */
export function groupEntries(context: WriteContext): (string | number)[] {
  const carried = entriesIn(context.foreignRootEntry('ACAD_GROUP') ?? {});
  const last = carried.reduce((most, [name]) => Math.max(most, Number(/^\*A(\d+)$/i.exec(name)?.[1] ?? 0)), 0);
  return [...context.groups.values()].flatMap(({ handle }, i) => [3, `*A${last + i + 1}`, 350, handle]);
}

export function writeGroups({ groups, records, out }: WriteContext, dictionary: string): void {
  for (const { handle, members } of groups.values()) {
    records.begin('GROUP', dictionary, { handle, reactors: [dictionary] });
    out.put(100, 'AcDbGroup', 300, '', 70, 1, 71, 1);
    for (const member of members) out.put(340, member);
  }
}
