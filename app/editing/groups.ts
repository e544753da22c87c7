/**
 * Groups of entities that are selected together. One that was made here is a name in each member. One that came in a DXF or
 * DWG stays foreign data, so that it goes back as it came, and is read from there.
 */

import { groupBy } from '../base/collections';
import { memoize } from '../base/memoize';
import type { Drawing } from '../model/document/drawing';
import type { EntityId, EntityTable, Page } from '../model/document/entity-table';
import { entityAt, idOfHandle, PAGE_SIZE } from '../model/document/entity-table';
import type { Handle } from '../model/records/foreign';
import { handleIn, pairsOf } from '../model/records/foreign';

export interface EntityGroup {
  readonly ids: readonly EntityId[];
  /** The handle of an imported group's object. */
  readonly handle?: Handle;
}

const ownGroupsByPage = memoize<Page, Map<string | undefined, number[]>>();
const importedGroupsOf = memoize<object, { handle: Handle; members: Handle[] }[]>();

/** The groups that have a member among some entities. */
export function groupsOf(ids: readonly EntityId[], entities: EntityTable, { foreign }: Drawing): EntityGroup[] {
  const chosen = ids.flatMap((id) => entityAt(entities, id) ?? []);
  const slotsIn = (page: Page): Map<string | undefined, number[]> =>
    ownGroupsByPage(page, () =>
      groupBy(
        [...page.keys()].filter((slot) => page[slot]?.group),
        (slot) => page[slot]?.group,
      ),
    );
  const own = [...new Set(chosen.flatMap(({ group }) => group ?? []))].map((name) => ({
    ids: entities.flatMap(
      (page, index) =>
        slotsIn(page)
          .get(name)
          ?.map((slot) => index * PAGE_SIZE + slot) ?? [],
    ),
  }));
  const objects = foreign?.parts?.root?.objects;
  const imported = !objects
    ? []
    : importedGroupsOf(objects, () =>
        objects.flatMap(({ type, handle, groups }) => {
          const pairs = type === 'GROUP' ? [...pairsOf(groups)] : [];
          const isSelectable = pairs.length > 0 && !pairs.some(([code, value]) => code === 71 && Number(value) === 0);
          return isSelectable
            ? [{ handle, members: pairs.flatMap(([code, value]) => (code === 340 ? handleIn(value) : [])) }]
            : [];
        }),
      );
  const handles = new Set(imported.length > 0 ? chosen.map(({ handle }) => handle) : []);
  const met = imported.filter(({ members }) => members.some((member) => handles.has(member)));
  return [
    ...own,
    ...met.map(({ handle, members }) => ({
      handle,
      ids: members.flatMap((member) => idOfHandle(entities, member) ?? []),
    })),
  ];
}

export const withGroupMembers = (ids: readonly EntityId[], entities: EntityTable, drawing: Drawing): EntityId[] =>
  ids.concat(groupsOf(ids, entities, drawing).flatMap((group) => group.ids));

export function withoutImportedGroups(drawing: Drawing, groups: readonly EntityGroup[]): Drawing {
  const { foreign } = drawing;
  const root = foreign?.parts?.root;
  const gone = new Set(groups.flatMap(({ handle }) => handle ?? []));
  if (!foreign || !root?.objects || gone.size === 0) return drawing;
  // An object comes after its owner, so one pass finds all that a group owns.
  for (const { handle, owner } of root.objects) if (gone.has(owner)) gone.add(handle);
  const objects = root.objects.filter(({ handle }) => !gone.has(handle));
  return { ...drawing, foreign: { ...foreign, parts: { ...foreign.parts, root: { ...root, objects } } } };
}
