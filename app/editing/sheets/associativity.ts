/** Keeps a sheet in step after a change: views stay in line and round the model, and dimensions on what they measure. */

import { between, padWindow } from '../../clip/window';
import { emptyBox, isEmptyBox } from '../../geometry/box';
import { projectPoint } from '../../geometry/projection';
import { touchAt, touches } from '../../geometry/tolerance';
import { translation } from '../../geometry/transforms';
import type { Vec3 } from '../../geometry/vector';
import { cross, dot, scale, subtract, Z_AXIS } from '../../geometry/vector';
import type { Drawing } from '../../model/document/drawing';
import type { EntityId, EntityTable } from '../../model/document/entity-table';
import { entityAt, entriesOf, putEntity } from '../../model/document/entity-table';
import type { Sheet, SheetSetup } from '../../model/document/sheet';
import { viewportsOn } from '../../model/document/sheet';
import type { Entity } from '../../model/entities/registry';
import { kindOf } from '../../model/entities/registry';
import type { SheetViewport } from '../../model/entities/viewport';
import { rectangleBoundary, windowRound } from '../../model/entities/viewport';
import { UNIT_MM } from '../../model/records/units';
import { listThrough, modelToPaper } from '../../render/frame/through';
import type { DisplayList } from '../../render/scene/display-list';
import { extentsOf } from '../../render/scene/extents';
import type { ModelSource } from './measuring';
import { followedThrough } from './measuring';

const MARGIN_MM = 4;

/** With its boundary round all that it shows. */
export function fittedRound(viewport: SheetViewport, list: DisplayList, sheet: SheetSetup): SheetViewport {
  const box = viewport.camera.focalLengthMm
    ? emptyBox()
    : extentsOf(listThrough(list, viewport, sheet.linetypeScale), { toFrame: modelToPaper(viewport) });
  if (isEmptyBox(box)) return viewport;
  const wanted = padWindow(between([box[0], box[1]], [box[3], box[4]]), MARGIN_MM / UNIT_MM[sheet.units]);
  const now = viewport.boundary.length > 0 ? windowRound(viewport) : undefined;
  const same =
    now &&
    touches([now.minX, now.minY, 0], [wanted.minX, wanted.minY, 0]) &&
    touches([now.maxX, now.maxY, 0], [wanted.maxX, wanted.maxY, 0]);
  return same ? viewport : { ...viewport, boundary: rectangleBoundary(wanted) };
}

/** Moves a view across a direction until it shows the model in line with another, and at its scale. */
export function inLineWith(own: SheetViewport, other: SheetViewport, along: Vec3): SheetViewport {
  const scaled = own.scale === other.scale ? own : { ...own, scale: other.scale };
  const [here, there] = [scaled, other].map((each) => projectPoint(modelToPaper(each), other.camera.target));
  const across = cross(Z_AXIS, along);
  const off = dot(subtract(there, here), across);
  return Math.abs(off) <= touchAt(here) ? scaled : kindOf(scaled).transform(scaled, translation(scale(across, off)));
}

/** The views that the step changed lead, and the others follow outwards from them. */
function aligned(views: Map<EntityId, SheetViewport>, before: EntityTable): void {
  const settled = new Set([...views.keys()].filter((id) => views.get(id) !== entityAt(before, id)));
  for (const leader of settled) {
    for (const [id, view] of views) {
      const lead = views.get(leader) as SheetViewport;
      const along =
        view.parent === lead.handle ? view.alignment : lead.parent === view.handle ? lead.alignment : undefined;
      if (!along || (settled.has(id) && view.parent !== lead.handle)) continue;
      views.set(id, inLineWith(view, lead, along));
      settled.add(id);
    }
  }
}

export function sheetAssociativeChanges(sheet: Sheet, previous: Drawing, source: ModelSource): [EntityId, Entity][] {
  const before = previous.sheets.find(({ handle }) => handle === sheet.handle)?.entities ?? sheet.entities;
  const views = new Map(viewportsOn(sheet));
  aligned(views, before);
  for (const [id, view] of views) if (view.fitted) views.set(id, fittedRound(view, source.list, sheet));
  const entities = sheet.entities.map((page) => [...page]);
  for (const [id, view] of views) putEntity(entities, id, view);
  return [...entriesOf(entities)].flatMap(([id, entity]): [EntityId, Entity][] => {
    const next =
      entity.kind === 'dimension'
        ? followedThrough(entity, entityAt(before, id), { ...sheet, entities }, previous.entities, source)
        : entity;
    return next === entityAt(sheet.entities, id) ? [] : [[id, next]];
  });
}
