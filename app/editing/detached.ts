/** The dimensions that are attached to nothing. */

import type { EntityTable, Page } from '../document/entity-table';
import type { Vec3 } from '../geometry/vector';
import { remembered } from '../remembered';

const placesIn = remembered<Page, Vec3[]>();

/** A point on each, at which the window marks it. */
export function detachedPlaces(table: EntityTable): Vec3[] {
  return table.flatMap((page) =>
    placesIn(page, () =>
      page.flatMap((entity) =>
        entity?.kind === 'dimension' && entity.detached && entity.definition ? [entity.definition.location] : [],
      ),
    ),
  );
}
