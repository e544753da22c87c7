/** One open drawing with all that surrounds it while it is edited: its display list, the selection and the viewports. */

import * as v from 'valibot';
import { UserError } from '../base/errors';
import { memoize } from '../base/memoize';
import { associativeChanges } from '../editing/associativity';
import { Finder } from '../editing/finder';
import { sheetAssociativeChanges } from '../editing/sheets/associativity';
import type { ModelSource } from '../editing/sheets/measuring';
import { newSheet } from '../editing/sheets/views';
import { withLinetype, withUnits } from '../editing/tables';
import type { Plane } from '../geometry/plane';
import { normalOf } from '../geometry/plane';
import { ORIGIN, type Vec3 } from '../geometry/vector';
import { type View, workPlaneOf } from '../model/camera/camera';
import { viewProjectionOf } from '../model/camera/depth';
import type { Drawing } from '../model/document/drawing';
import { type EntityId, entityAt, nextId, putEntity } from '../model/document/entity-table';
import type { Sheet } from '../model/document/sheet';
import { paperOf, withSheetClosed, withSheetOpen } from '../model/document/sheet';
import { DrawingStore } from '../model/document/store';
import { afterEdit } from '../model/entities/dimension/record';
import type { Resources } from '../model/entities/kind';
import { type Entity, entitySchema, kindOf, type Shape } from '../model/entities/registry';
import type { SheetViewport } from '../model/entities/viewport';
import type { SnapKind } from '../model/records/snap-kinds';
import type { Settings } from '../model/records/tables';
import { findNamed, settingsSchema } from '../model/records/tables';
import type { Fonts } from '../model/text/fonts';
import type { SheetPage } from '../render/frame/page';
import { pageOfSheet, today } from '../render/frame/page';
import { paperListOf } from '../render/frame/sheet-layers';
import { listThrough, viewOfPaper } from '../render/frame/through';
import { zoomToExtents } from '../render/picking/navigation';
import { Picker } from '../render/picking/picking';
import { Compiler } from '../render/scene/compiler';
import type { DisplayList } from '../render/scene/display-list';
import { SpatialIndex } from '../render/scene/spatial-index';
import { type Memory, newMemory } from './memory';
import type { Click } from './prompt';
import { SheetViewports } from './sheet-viewports';
import type { Snap } from './snap/kinds';
import { Viewports } from './viewports';

export class Workspace {
  readonly store: DrawingStore;
  readonly compiler: Compiler;
  private readonly modelIndex = new SpatialIndex();
  readonly modelViewports: Viewports;
  readonly sheetViewports: SheetViewports;
  /** The title of a sheet that has none of its own. */
  title = '';
  /** The sheet that is shown, and the viewport on it through which the model is worked in. */
  private space: { readonly sheet: string; readonly through?: EntityId } | undefined;
  private readonly paperIndex = new SpatialIndex();
  private readonly opened = memoize<Drawing, Map<Sheet, Drawing>>();
  /** What `@` counts from. */
  lastPoint: Vec3 = ORIGIN;
  /** Where the pointer is, or was last, over a viewport. */
  pointer: Click | undefined;
  /** What the last command that took a selection was given. */
  previousSelection: readonly EntityId[] = [];
  /** The snap that the last point came from. */
  lastSnap: Snap | undefined;
  /** The one snap, or none at all, that was asked for by name for the next point. */
  onlySnap: SnapKind | 'none' | undefined;
  /** Places that a message is about, which the window points out until the next command. */
  flags: readonly Vec3[] = [];
  readonly memory: Memory = newMemory();
  private committed: Drawing;
  private selected: ReadonlySet<EntityId> = new Set();

  constructor(drawing: Drawing, fonts: Fonts, compiler = new Compiler(fonts)) {
    this.store = new DrawingStore(drawing);
    this.committed = drawing;
    this.store.subscribe(() => {
      if (this.store.mark === 0) this.committed = this.document;
    });
    this.compiler = compiler;
    this.modelViewports = new Viewports(this.store, () => this.model.list);
    this.sheetViewports = new SheetViewports(this.store, () => this.list, {
      sheet: () => this.sheet ?? newSheet(this.document, ''),
      through: () => this.through?.[1],
      change: (viewport) => this.changeThrough(viewport),
    });
  }

  /** All of it, as it is saved. */
  get document(): Drawing {
    return this.store.drawing;
  }

  /** The document as commands see it: on the paper of a sheet, its `entities` are the sheet's. */
  get drawing(): Drawing {
    return this.inThisSpace(this.document);
  }

  get sheet(): Sheet | undefined {
    return this.space && findNamed(this.document.sheets, this.space.sheet);
  }

  get through(): [EntityId, SheetViewport] | undefined {
    const id = this.space?.through;
    const viewport = id === undefined || !this.sheet ? undefined : entityAt(this.sheet.entities, id);
    return id !== undefined && viewport?.kind === 'viewport' ? [id, viewport] : undefined;
  }

  /** The sheet, while its own entities are the ones being worked on. */
  get paper(): Sheet | undefined {
    return this.through ? undefined : this.sheet;
  }

  get viewports(): Viewports {
    return this.sheet ? this.sheetViewports : this.modelViewports;
  }

  get model(): ModelSource {
    return { drawing: this.document, list: this.compiler.listOf(this.document), index: this.modelIndex };
  }

  /** Of the entities that are being worked on. */
  get list(): DisplayList {
    const { sheet, through } = this;
    if (!sheet) return this.model.list;
    if (through) return listThrough(this.model.list, through[1], sheet.linetypeScale);
    return paperListOf(this.pageOf(sheet).list, sheet.linetypeScale, sheet.entities.length);
  }

  get index(): SpatialIndex {
    return this.paper ? this.paperIndex : this.modelIndex;
  }

  /** Of entities that are not in the drawing, such as a preview. */
  listOf(entities: readonly Entity[]): DisplayList {
    return this.compiler.listOfExtras(this.drawing, entities, this.list);
  }

  pageOf(sheet: Sheet): SheetPage {
    return pageOfSheet(this.document, sheet, this.compiler, { title: this.title, date: today() });
  }

  /** Goes to a sheet, or with none to the Model tab. */
  show(sheet: string | undefined, through?: EntityId): void {
    if (sheet !== undefined && this.document.editing) throw new UserError('Close the block that is being edited first');
    this.space = sheet === undefined ? undefined : { sheet, through };
    this.selected = new Set();
    this.previousSelection = [];
    this.memory.dimensions.length = 0;
    this.memory.exportArea = undefined;
    this.store.notify();
  }

  private inThisSpace(document: Drawing): Drawing {
    const sheet = this.paper && findNamed(document.sheets, this.paper.name);
    if (!sheet) return document;
    const known = this.opened(document, () => new Map());
    return known.get(sheet) ?? (known.set(sheet, withSheetOpen(document, sheet)).get(sheet) as Drawing);
  }

  /** Moving a view is a step, since it changes the sheet. Within a command that has made changes, it is part of that. */
  changeThrough(viewport: SheetViewport): void {
    const [{ sheet, through }, alone] = [this, this.store.mark === 0];
    if (!sheet || !through) return;
    this.putOn(sheet, [[through[0], viewport]]);
    if (alone) this.commit('Move view', { merging: true });
  }

  get workPlane(): Plane {
    return workPlaneOf(this.viewports.active);
  }

  get workNormal(): Vec3 {
    return normalOf(this.workPlane);
  }

  get resources(): Resources {
    return { tables: this.drawing, fonts: this.compiler.fonts };
  }

  /** Finds curves in the drawing as it is now. */
  get finder(): Finder {
    return new Finder(this.drawing, this.list, this.index);
  }

  get selection(): ReadonlySet<EntityId> {
    return this.selected;
  }

  select(ids: Iterable<EntityId>): void {
    const next = new Set(ids);
    if (next.size === 0) this.memory.crossings = [];
    if (next.size + this.selected.size === 0) return;
    this.selected = next;
    this.store.notify();
  }

  entity(id: EntityId): Entity | undefined {
    return entityAt(this.drawing.entities, id);
  }

  /** `hidden` where its layer does not show, `locked` where it shows and cannot be changed. */
  stateOf(id: EntityId): 'free' | 'locked' | 'hidden' {
    const entity = this.entity(id);
    const layer = entity && findNamed(this.drawing.layers, entity.layer);
    if (!entity || !layer || layer.frozen || entity.invisible || (!layer.on && entity.kind !== 'insert'))
      return 'hidden';
    return layer.locked ? 'locked' : 'free';
  }

  /** The entities of some ids that exist. */
  entries(ids: Iterable<EntityId>): [EntityId, Entity][] {
    return [...ids]
      .map((id) => [id, this.entity(id)])
      .filter((entry): entry is [EntityId, Entity] => entry[1] !== undefined);
  }

  /** A point of the first of some entities, which tells the height at which a flat one lies. */
  levelOf(ids: Iterable<EntityId>): Vec3 {
    const [[, entity] = []] = this.entries(ids);
    return (entity && kindOf(entity).grips(entity, this.resources)[0]?.at) ?? ORIGIN;
  }

  /** A shape as it would be added: with the current layer and look, unless it has a layer of its own. */
  applyDefaults(shape: Shape): Entity {
    const { currentLayer, currentLook } = this.drawing.settings;
    return {
      kind: shape.kind,
      ...(shape.layer === undefined && { layer: currentLayer, ...currentLook }),
      ...(shape as object),
    } as Entity;
  }

  /** Ends the open step, once dimensions and hatches have followed what it changed. Returns notes for the user. */
  commit(label: string, { merging = false, stretching = false } = {}): string[] {
    const notes: string[] = [];
    const { committed } = this;
    if (this.store.mark > 0 && committed.editing?.block === this.document.editing?.block) {
      const before = this.inThisSpace(committed);
      if (Boolean(before.onSheet) === Boolean(this.drawing.onSheet))
        this.put(
          associativeChanges(
            before,
            this.drawing,
            () => this.finder,
            (note) => notes.push(note),
            stretching,
          ),
        );
    }
    const model = committed.editing ? { ...committed, entities: committed.editing.model } : committed;
    for (const sheet of this.store.mark > 0 && !this.document.editing ? this.document.sheets : [])
      this.putOn(sheet, sheetAssociativeChanges(sheet, model, this.model));
    this.store.commit(label, merging);
    return notes;
  }

  /** Makes the drawing's parts those of `next`, as a change. */
  become(given: Drawing): void {
    const [next, { document }] = [withSheetClosed(given), this];
    const keys = [...new Set([...Object.keys(next), ...Object.keys(document)])] as (keyof Drawing)[];
    const changed = keys.filter((key) => next[key] !== document[key]);
    this.store.change((draft) => {
      for (const key of changed) Object.assign(draft, { [key]: next[key] });
    });
  }

  changeSettings({ units, ...change }: Partial<Settings>): void {
    const settings = { ...this.drawing.settings, ...change };
    if (!v.is(settingsSchema, settings)) throw new UserError('That value is out of range');
    const changed = { ...withLinetype(this.document, settings.currentLook.linetype), settings };
    this.become(units && units !== settings.units ? withUnits(changed, units) : changed);
  }

  /** Puts the first of the pieces in an entity's place, and adds the rest. With none, it is erased. */
  replace(id: EntityId, pieces: readonly Entity[]): EntityId[] {
    this.put([[id, pieces[0] ?? null]]);
    return this.add(pieces.slice(1));
  }

  add(shapes: readonly Shape[]): EntityId[] {
    const first = nextId(this.drawing.entities);
    const locked = shapes
      .map((shape) => findNamed(this.drawing.layers, shape.layer ?? this.drawing.settings.currentLayer))
      .find((layer) => layer?.locked);
    if (locked) throw new UserError(`Layer "${locked.name}" is locked`);
    this.put(shapes.map((shape, i) => [first + i, this.applyDefaults(shape)]));
    return shapes.map((_, i) => first + i);
  }

  /** Replaces entities, or with null erases them. */
  put(changes: readonly (readonly [EntityId, Entity | null])[]): void {
    this.putOn(this.paper, changes);
  }

  /** On a sheet, or with none in the model. */
  private putOn(sheet: Sheet | undefined, changes: Parameters<Workspace['put']>[0]): void {
    if (!sheet && changes.some(([, entity]) => entity?.kind === 'viewport'))
      throw new UserError('A viewport can lie only on a sheet');
    const place = this.document.sheets.findIndex(({ name }) => name === sheet?.name);
    if (changes.some(([, entity]) => entity && !v.is(entitySchema, entity))) {
      throw new UserError('The result would have no size, or lie out of range');
    }
    const table = (this.document.sheets[place] ?? this.document).entities;
    this.store.change((draft) => {
      for (const [id, entity] of changes) {
        const old = entityAt(table, id);
        const next = old?.kind === 'dimension' && entity?.kind === 'dimension' ? afterEdit(old, entity) : entity;
        putEntity((draft.sheets[place] ?? draft).entities, id, next);
      }
    });
  }

  pickerFor(view: View): Picker {
    return new Picker(this.list, this.index, viewProjectionOf(view));
  }

  /** A click on a typed point, in a view at the scale of the whole drawing, so that a script does not depend on the zoom. */
  clickAt(at: Vec3): Click {
    const { focalLengthMm: _, ...camera } = this.viewports.active.camera;
    const size = { widthPx: 1000, heightPx: 1000 };
    const fitted = this.paper
      ? viewOfPaper(paperOf(this.paper), size).camera
      : zoomToExtents({ ...size, camera }, this.list);
    const view = { ...size, camera: { ...fitted, target: at }, workPlane: this.workPlane };
    return { at, view, pixel: [500, 500], typed: true };
  }
}
