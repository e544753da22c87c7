/** The dimensions that are attached to nothing. */

import { memoize } from '../base/memoize';
import type { Vec3 } from '../geometry/vector';
import type { EntityTable, Page } from '../model/document/entity-table';

const placesIn = memoize<Page, Vec3[]>();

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
