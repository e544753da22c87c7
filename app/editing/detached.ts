/** The dimensions, hatches and views that have lost what they were attached to, and what the user is told about them. */

import { groupBy } from '../base/collections';
import { memoize } from '../base/memoize';
import type { Vec3 } from '../geometry/vector';
import type { Drawing } from '../model/document/drawing';
import { changesBetween, type EntityTable, entriesOfKind, type Page } from '../model/document/entity-table';
import { tablesOnSheet } from '../model/document/sheet';
import { entitiesOfSpace, spacesOf } from '../model/document/spaces';
import { type Entity, type KindName, kindOf } from '../model/entities/registry';
import type { Tables } from '../model/records/tables';
import { brokenFeaturesOf } from '../model/solid/feature-tree';

const isDetached = (entity: Entity | null | undefined): entity is Entity =>
  Boolean(entity && 'detached' in entity && entity.detached);

const byPage = memoize<Page, Entity[]>();

const detachedIn = (table: EntityTable): Entity[] =>
  table.flatMap((page) => byPage(page, () => page.filter(isDetached)));

/** A point on each, at which the window marks it. */
export function detachedPlaces(table: EntityTable): Vec3[] {
  return detachedIn(table).flatMap((entity) => {
    const at = kindOf(entity).attachment?.markAt(entity);
    return at ? [at] : [];
  });
}

/** One entry of `casement info`'s list. Its fields are a contract. */
export interface LostLink {
  readonly kind: KindName;
  /** Such as `the model` or `sheet "Sheet 1"`. */
  readonly space: string;
  /** Such as `dimension Ø96`. */
  readonly title: string;
  readonly at: Vec3;
}

export function lostLinksOf(drawing: Drawing): LostLink[] {
  return spacesOf(drawing).flatMap(({ key, title: space, entities }) => {
    const sheet = key.type === 'sheets' && drawing.sheets.find(({ handle }) => handle === key.handle);
    const tables: Tables = sheet ? tablesOnSheet(drawing, sheet) : drawing;
    return detachedIn(entities).flatMap((entity) => {
      const { attachment } = kindOf(entity);
      const at = attachment?.markAt(entity);
      return attachment && at ? [{ kind: entity.kind, space, title: attachment.title(entity, tables), at }] : [];
    });
  });
}

export function describeLostLink({ space, title, at }: LostLink): string {
  const place = at.slice(0, at[2] ? 3 : 2).map((part) => Number(part.toFixed(2)));
  return `The ${title} at ${place} in ${space} has lost its link, and may be out of date`;
}

const MOST_NAMED = 5;

/** One line for each space that has any. */
function lostLinkWarnings(drawing: Drawing): string[] {
  return [...groupBy(lostLinksOf(drawing), ({ space }) => space)].map(([space, lost]) => {
    if (lost.length === 1) return `${describeLostLink(lost[0])}; DIMREASSOCIATE attaches it again`;
    const titles = lost.slice(0, MOST_NAMED).map(({ title }) => title);
    const rest = lost.length > MOST_NAMED ? ` and ${lost.length - MOST_NAMED} more, which AUDIT lists` : '';
    return `${lost.length} objects in ${space} have lost their links, and may be out of date: ${titles.join(', ')}${rest}; DIMREASSOCIATE attaches them again`;
  });
}

/** One line for each feature of a solid that no longer works. */
export function brokenFeatureWarnings(drawing: Drawing): string[] {
  return spacesOf(drawing).flatMap(({ title: space, entities }) =>
    entriesOfKind(entities, 'solid').flatMap(([, solid]) =>
      brokenFeaturesOf(solid).map(
        ({ title, reason }) => `${title} of a solid in ${space} no longer works, and is left out. ${reason}`,
      ),
    ),
  );
}

/** All that a user should know of before handing a drawing over. */
export const outdatedWarnings = (drawing: Drawing): string[] => [
  ...lostLinkWarnings(drawing),
  ...brokenFeatureWarnings(drawing),
];

const LOSSES: Partial<Record<KindName, readonly [one: string, several: string]>> = {
  dimension: [
    'A dimension has lost what it measured, and keeps its last value',
    'dimensions have lost what they measured, and keep their last values',
  ],
  hatch: [
    'A hatch no longer has a closed boundary, and keeps its shape',
    'hatches no longer have closed boundaries, and keep their shapes',
  ],
  mtext: [
    'An area label has lost its room, and keeps its last figure',
    'area labels have lost their rooms, and keep their last figures',
  ],
  table: [
    'A schedule no longer matches the blocks in the model, so count them again with BCOUNT',
    'schedules no longer match the blocks in the model, so count them again with BCOUNT',
  ],
  viewport: [
    'A view has lost the view that it was taken from, or the axis that it cut along',
    'views have lost the views that they were taken from, or the axes that they cut along',
  ],
};

/** What to tell the user of the marks that following a step has added. */
export function notesOnLosses(before: Drawing, after: Drawing): string[] {
  const spaces = before === after ? [] : spacesOf(after);
  return spaces.flatMap(({ key, title, entities }) => {
    const lost = [...changesBetween(entitiesOfSpace(before, key), entities)].flatMap(([, was, now]) =>
      isDetached(now) && !isDetached(was) ? [now] : [],
    );
    return [...groupBy(lost, ({ kind }) => kind)].map(([kind, { length }]) => {
      const [one, several] = LOSSES[kind] ?? ['An object has lost its link', 'objects have lost their links'];
      const where = key.type === 'sheets' ? ` on ${title}` : '';
      return `${length > 1 ? `${length} ${several}` : one}. See the warning triangle${where}: DIMREASSOCIATE attaches again, and DIMDISASSOCIATE clears the mark`;
    });
  });
}
