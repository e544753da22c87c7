/**
 * Names the anchors of a version 1 drawing, whose links held places in a list of edges. Each dimension also stored its
 * points, so the names are found from those and the old order is not needed. Its solids must be ready to evaluate.
 */

import { geometryOf, linksAmong } from '../../editing/anchors';
import { isDrawnAt, viewpointOf } from '../../editing/sheets/measuring';
import type { Drawing } from '../../model/document/drawing';
import { type EntityTable, entitiesIn, entityWithHandle, entriesOf, mapTable } from '../../model/document/entity-table';
import { anchorAt, radialAnchors, resolveAnchor } from '../../model/entities/anchors';
import { type Definition, type Dimension, isDatum, isRadial, type Link } from '../../model/entities/dimension/record';
import type { Entity } from '../../model/entities/registry';
import type { SheetViewport } from '../../model/entities/viewport';
import type { Viewpoint } from '../../model/records/anchor';
import type { Handle } from '../../model/records/identity';
import { mapList, withField } from '../../model/records/references';

/** A link whose point is not on its entity is lost. */
function named(
  definition: Definition,
  links: readonly Link[],
  table: EntityTable,
  { blocks }: Drawing,
  viewpoint?: Viewpoint,
): Link[] {
  const holders = [...new Set(links.map(({ handle }) => handle))].flatMap(
    (each) => entityWithHandle(table, each) ?? [],
  );
  const round = isRadial(definition) ? linksAmong(definition, holders, { blocks, viewpoint }) : [];
  if (round.length === definition.points.length) return round;
  return links
    .filter(({ point }) => point < definition.points.length)
    .map((link) => {
      const geometry = geometryOf(entityWithHandle(table, link.handle), { blocks, viewpoint });
      const anchor = anchorAt(geometry, definition.points[link.point]);
      return anchor ? { ...link, anchor } : { ...link, lost: true };
    });
}

type Through = NonNullable<Dimension['through']>;

/** Version 1 could take the centre of a diameter from any circle that is concentric with its own in the view. */
function onOneCircle(
  { points }: Definition,
  through: Through,
  viewport: SheetViewport,
  drawing: Drawing,
): Through | undefined {
  const linked = entityWithHandle(drawing.entities, through.links.find(({ point }) => point > 0)?.handle);
  // It could also link the centre alone, and that to another part than the one which has the circle.
  for (const entity of linked ? [linked] : entitiesIn(drawing.entities)) {
    const geometry = geometryOf(entity, { blocks: drawing.blocks, viewpoint: viewpointOf(viewport) });
    const anchors = radialAnchors(geometry, through.points.slice(1), (centre) =>
      isDrawnAt(viewport, centre, points[0]),
    );
    const centre = anchors && resolveAnchor(geometry, anchors[0]);
    const links = anchors?.map((anchor, point) => ({ point, handle: entity.handle as Handle, anchor }));
    if (centre && links) return { ...through, points: [centre, ...through.points.slice(1)], links };
  }
  return undefined;
}

/** Version 1 gave no link to a point along an edge, on a silhouette or on a section cut, so those are looked for. */
function namedThrough(definition: Definition, through: Through, viewport: SheetViewport, drawing: Drawing): Through {
  const circle = isRadial(definition) && onOneCircle(definition, through, viewport, drawing);
  if (circle) return circle;
  const [inModel, viewpoint] = [{ ...definition, points: through.points }, viewpointOf(viewport)];
  const links = named(inModel, through.links, drawing.entities, drawing, viewpoint);
  const isLoose = (point: number): boolean =>
    !isDatum(definition, point) && !links.some((link) => link.point === point);
  if (!through.points.some((_, point) => isLoose(point))) return { ...through, links };
  const shown = Array.from(entriesOf(drawing.entities), ([, entity]) => entity).filter(
    ({ layer }) => !viewport.frozenLayers?.includes(layer),
  );
  const found = linksAmong(inModel, shown, { blocks: drawing.blocks, viewpoint }).filter(({ point }) => isLoose(point));
  return { ...through, links: [...links, ...found].sort((a, b) => a.point - b.point) };
}

function upgraded(entity: Entity, space: EntityTable, drawing: Drawing): Entity {
  if (entity.kind === 'viewport')
    return entity.marker && !entityWithHandle(space, entity.parent) ? { ...entity, detached: true } : entity;
  if (entity.kind !== 'dimension' || !entity.definition) return entity;
  const { definition } = entity;
  const links = entity.links && named(definition, entity.links, space, drawing);
  const viewport = entityWithHandle(space, entity.through?.viewport);
  const isSound = viewport?.kind === 'viewport' && entity.through?.points.length === definition.points.length;
  const through =
    isSound && entity.through ? namedThrough(definition, entity.through, viewport, drawing) : entity.through;
  const isHeld = (point: number): boolean =>
    isDatum(definition, point) ||
    (isSound && through?.links.some((link) => link.point === point && !link.lost)) === true;
  const detached =
    entity.detached || links?.some(({ lost }) => lost) || (through && !definition.points.every((_, i) => isHeld(i)));
  return withField(withField(withField(entity, 'links', links), 'through', through), 'detached', detached || undefined);
}

export function withAnchorsNamed(drawing: Drawing): Drawing {
  const inSpace = <T extends { readonly entities: EntityTable }>(holder: T): T =>
    withField(
      holder,
      'entities',
      mapTable(holder.entities, (entity) => upgraded(entity, holder.entities, drawing)),
    );
  return { ...inSpace(drawing), sheets: mapList(drawing.sheets, inSpace), blocks: mapList(drawing.blocks, inSpace) };
}
