/** Keeps a sheet in step after a change: views stay in line and round the model, and dimensions on what they measure. */

import { memoize } from '../../base/memoize';
import { between, padWindow } from '../../clip/window';
import { emptyBox, isEmptyBox } from '../../geometry/box';
import { projectPoint } from '../../geometry/projection';
import { touchAt, touches } from '../../geometry/tolerance';
import { translation } from '../../geometry/transforms';
import type { Vec3 } from '../../geometry/vector';
import { cross, dot, scale, subtract, Z_AXIS } from '../../geometry/vector';
import type { Drawing } from '../../model/document/drawing';
import type { EntityId, EntityTable } from '../../model/document/entity-table';
import { entityAt, entityWithHandle, entriesOfKind, mapTable } from '../../model/document/entity-table';
import type { Sheet, SheetSetup } from '../../model/document/sheet';
import { sheetUnitMm, viewportsOn } from '../../model/document/sheet';
import { measurementOf } from '../../model/entities/dimension/measure';
import type { Dimension } from '../../model/entities/dimension/record';
import type { Entity } from '../../model/entities/registry';
import { kindOf } from '../../model/entities/registry';
import type { SheetViewport } from '../../model/entities/viewport';
import { rectangleBoundary, windowRound } from '../../model/entities/viewport';
import type { Handle } from '../../model/records/identity';
import { listThrough, modelToPaper } from '../../render/frame/through';
import type { DisplayList } from '../../render/scene/display-list';
import { extentsOf } from '../../render/scene/extents';
import type { Step } from '../links';
import { hasLeftAxis, translatedView, translationOfSolids } from './cuts';
import type { ModelSource } from './measuring';
import { followedThrough } from './measuring';

const MARGIN_MM = 4;

/** The viewport with its boundary drawn round all that it shows. */
export function fittedRound(viewport: SheetViewport, list: DisplayList, sheet: SheetSetup): SheetViewport {
  const box = viewport.camera.focalLengthMm
    ? emptyBox()
    : extentsOf(listThrough(list, viewport, sheet), { toFrame: modelToPaper(viewport) });
  if (isEmptyBox(box)) return viewport;
  const wanted = padWindow(between([box[0], box[1]], [box[3], box[4]]), MARGIN_MM / sheetUnitMm(sheet));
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

/** The parts of a drawing that decide how far its model reaches. */
const MODEL_PARTS = ['entities', 'blocks', 'layers', 'textStyles', 'dimensionStyles', 'settings'] as const;

/** For a view that has been fitted, the parts of the drawing that it was fitted to. */
const fittedTo = memoize<SheetViewport, { parts?: readonly unknown[] }>();

function refitted(view: SheetViewport, sheet: Sheet, drawing: Drawing, source: () => ModelSource): SheetViewport {
  const parts = MODEL_PARTS.map((part) => drawing[part]);
  if (fittedTo(view, () => ({})).parts?.every((part, i) => part === parts[i])) return view;
  const next = fittedRound(view, source().list, sheet);
  fittedTo(next, () => ({})).parts = parts;
  return next;
}

const lengthOf = ({ definition }: Dimension): number => (definition ? measurementOf(definition) : 0);

export interface DrawingStep {
  readonly before: Drawing;
  readonly after: Drawing;
  /** What it did to the model. */
  readonly model: Step;
  /** Views are not fitted while a block is being edited, since the display list then shows the block. */
  readonly fitsViews: boolean;
  source(): ModelSource;
}

/** The changes that bring a sheet up to date. A step that touches neither the sheet nor the model costs only a look at its views. */
export function sheetAssociativeChanges(sheet: Sheet, step: DrawingStep): [EntityId, Entity][] {
  const { model, source } = step;
  const before = step.before.sheets.find(({ handle }) => handle === sheet.handle)?.entities ?? sheet.entities;
  const views = new Map(viewportsOn(sheet));
  if (before !== sheet.entities) {
    aligned(views, before);
    const handles = new Set([...views.values()].map(({ handle }) => handle));
    for (const [id, view] of views) {
      const old = entityWithHandle(before, view.handle);
      const isOrphan = view.parent !== undefined && !handles.has(view.parent) && entityWithHandle(before, view.parent);
      // A section or detail that is copied without its parent has nothing to show where it was taken.
      if (isOrphan || (!old && view.marker && view.parent === undefined)) views.set(id, { ...view, detached: true });
    }
  }
  const following =
    model.changed.size === 0
      ? []
      : [...views].filter(([, view]) => view.fitted || view.marker || view.sections?.length);
  const shift = following.length > 0 ? translationOfSolids(model, source) : undefined;
  const offAxis = new Set<Handle | undefined>();
  for (const [id, view] of following) {
    if (shift) views.set(id, translatedView(view, shift));
    else if (hasLeftAxis(view, model)) {
      views.set(id, { ...view, detached: true });
      offAxis.add(view.handle);
    }
  }
  for (const [id, view] of views)
    if (view.fitted && step.fitsViews) views.set(id, refitted(view, sheet, step.after, source));
  const changes: [EntityId, Entity][] = [...views].filter(([id, view]) => view !== entityAt(sheet.entities, id));
  if (before === sheet.entities && model.changed.size === 0 && !model.changesBlocks) return changes;

  const entities =
    changes.length > 0 ? mapTable(sheet.entities, (entity, id) => views.get(id) ?? entity) : sheet.entities;
  const sheetStep = { before, sheet: { ...sheet, entities }, model, source };
  for (const [id, dimension] of entriesOfKind(sheet.entities, 'dimension')) {
    const followed = followedThrough(dimension, sheetStep);
    const isChord =
      offAxis.has(dimension.through?.viewport) && Math.abs(lengthOf(followed) - lengthOf(dimension)) > 1e-6;
    const next = isChord ? { ...dimension, detached: true } : followed;
    if (next !== dimension) changes.push([id, next]);
  }
  return changes;
}
