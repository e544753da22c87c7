/** What the reader and the writer agree on about layouts. */

import type { Entity } from '../../model/entities/registry';
import { withField } from '../../model/records/references';

/** The values of group 74. */
export const PLOT_AREAS = { display: 0, extents: 1, limits: 2, view: 3, window: 4, layout: 5 } as const;

/** The bits of the page setup's group 70. */
export const PLOT_FLAGS = { centred: 4, standardScale: 16, plotStyles: 32 } as const;

/** This bit of the layout's own group 70 is PSLTSCALE. */
export const DASHES_ON_PAPER = 1;

/** Casement's extended data on a layout begins with this where DXF cannot express the size of its dashes. */
export const OWN_DASHES = 'DASHES';

/** Casement's extended data on a polyline is this where the polyline only clips a viewport. */
export const OWN_OUTLINE = 'VIEWPORT_OUTLINE';

/** A DXF has one linetype scale for all its spaces, so the entities of a sheet with another make up the difference. */
export function withDashesTimes(entity: Entity, factor: number): Entity {
  if (factor === 1) return entity;
  const scale = Number(((entity.linetypeScale ?? 1) * factor).toPrecision(14));
  return withField(entity, 'linetypeScale', scale === 1 ? undefined : scale);
}
