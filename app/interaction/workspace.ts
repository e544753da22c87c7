/** One open drawing with all that surrounds it while it is edited: its display list, the selection and the viewports. */

import * as v from 'valibot';
import { UserError } from '../base/errors';
import { memoize } from '../base/memoize';
import { associativeChanges } from '../editing/associativity';
import { scheduleChanges } from '../editing/block-counts';
import { notesOnLosses } from '../editing/detached';
import { breakChanges, figureChanges } from '../editing/dimension-figures';
import { Finder } from '../editing/finder';
import { clearingChanges } from '../editing/hatch-parts';
import { followingRenames } from '../editing/imports';
import { Step } from '../editing/links';
import { areaLabelChanges, notesOnAreas } from '../editing/rooms';
import { sheetAssociativeChanges } from '../editing/sheets/associativity';
import type { ModelSource } from '../editing/sheets/measuring';
import { newSheet } from '../editing/sheets/views';
import { layerStateOf, withLinetype, withUnits } from '../editing/tables';
import type { Plane } from '../geometry/plane';
import { normalOf } from '../geometry/plane';
import { ORIGIN, type Vec3 } from '../geometry/vector';
import { type View, workPlaneOf } from '../model/camera/camera';
import { viewProjectionOf } from '../model/camera/depth';
import type { Block, Drawing, DrawingTables } from '../model/document/drawing';
import { type EntityId, type EntityTable, entityAt, nextId, putEntity } from '../model/document/entity-table';
import { referenceOf } from '../model/document/external';
import { identified, withRecordsIdentified } from '../model/document/handles';
import { checkEntity } from '../model/document/integrity';
import type { Sheet } from '../model/document/sheet';
import { paperOf, tablesOnSheet } from '../model/document/sheet';
import { entitiesOfSpace, holderOf, MODEL, type SpaceKey } from '../model/document/spaces';
import { DrawingStore } from '../model/document/store';
import type { Resources } from '../model/entities/kind';
import { type Entity, kindOf, mapReferences, type Shape } from '../model/entities/registry';
import type { SheetViewport } from '../model/entities/viewport';
import { type Handle, withForeignOf, withIdentityOf, withoutIdentity } from '../model/records/identity';
import { withField } from '../model/records/references';
import type { SnapKind } from '../model/records/snap-kinds';
import type { Settings } from '../model/records/tables';
import { findNamed, settingsSchema } from '../model/records/tables';
import type { Fonts } from '../model/text/fonts';
import type { FloodFill } from '../raster/flood-fill';
import type { SheetPage } from '../render/frame/page';
import { pageOfSheet, today } from '../render/frame/page';
import { paperListOf } from '../render/frame/sheet-layers';
import { listThrough, viewOfPaper } from '../render/frame/through';
import { zoomToExtents } from '../render/picking/navigation';
import { Picker } from '../render/picking/picking';
import { Compiler } from '../render/scene/compiler';
import type { DisplayList } from '../render/scene/display-list';
import { SpatialIndex } from '../render/scene/spatial-index';
import { BlockPreview } from './block-preview';
import { DynamicPlane } from './dynamic-plane';
import { Hiding } from './hiding';
import { type Memory, newMemory } from './memory';
import type { Click } from './prompt';
import { SheetViewports } from './sheet-viewports';
import type { Snap } from './snap/kinds';
import { Viewports } from './viewports';

/** Entities to put in places of a space. Null erases what is there. */
export type EntityChanges = readonly (readonly [EntityId, Entity | null])[];

const MOST_LAYER_STEPS = 30;

export class Workspace {
  readonly store: DrawingStore;
  readonly compiler: Compiler;
  private readonly modelIndex = new SpatialIndex();
  readonly modelViewports: Viewports;
  readonly sheetViewports: SheetViewports;
  /** The title of a sheet that has none of its own. */
  title = '';
  /** The sheet that is shown, and the viewport on it through which the model is worked in. */
  private shown: { readonly sheet: Handle | undefined; readonly through?: EntityId } | undefined;
  private readonly paperIndex = new SpatialIndex();
  private readonly blockPreview = new BlockPreview();
  private readonly paperTables = memoize<Drawing, Record<string, DrawingTables>>();
  /** The drawing as the running command first saw it, once a panel has changed it since. */
  seenByCommand: Drawing | undefined;
  /** The face that the running command draws on. */
  dynamicPlane = new DynamicPlane();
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
  /** What a panel points out in the drawing, such as the faces of a feature. */
  highlighted: readonly Entity[] = [];
  /** The last flood fill of a scan, for the Pipeline panel. */
  floodFill: FloodFill | undefined;
  readonly memory: Memory = newMemory();
  /** This hides entities in the Model tab only. */
  readonly hiding = new Hiding();
  private selected: ReadonlySet<EntityId> = new Set();

  constructor(drawing: Drawing, fonts: Fonts, compiler = new Compiler(fonts)) {
    this.store = new DrawingStore(identified(drawing));
    this.compiler = compiler;
    this.modelViewports = new Viewports(this.store, () => this.model.list);
    this.sheetViewports = new SheetViewports(this.store, () => this.list, {
      sheet: () => this.sheet ?? newSheet(this.drawing, ''),
      through: () => this.through?.[1],
      change: (viewport) => this.changeThrough(viewport),
    });
  }

  /** Returns the whole drawing, as it is saved. */
  get drawing(): Drawing {
    return this.store.drawing;
  }

  /** The drawing's tables, as the entities of the active space are given them. */
  get tables(): DrawingTables {
    const { drawing, paper } = this;
    if (!paper) return drawing;
    const known = this.paperTables(drawing, () => ({}));
    const key = `${paper.units} ${paper.plotScale}`;
    known[key] ??= tablesOnSheet(drawing, paper);
    return known[key];
  }

  /** The space that commands work in: the block that is being edited, the paper of a sheet, or the model. */
  get space(): SpaceKey {
    const { block, paper } = this;
    return block ? { type: 'blocks', handle: block.handle } : paper ? { type: 'sheets', handle: paper.handle } : MODEL;
  }

  /** Returns the entities of the active space. */
  get entities(): EntityTable {
    return (this.block ?? this.paper ?? this.drawing).entities;
  }

  /** The block that is being edited. */
  get block(): Block | undefined {
    const { blockEdit } = this.store;
    return blockEdit && this.drawing.blocks.find(({ handle }) => handle === blockEdit.handle);
  }

  /** The sheet that is shown. Undoing back into a block goes to the Model tab, where blocks are edited. */
  get sheet(): Sheet | undefined {
    const { shown } = this;
    return shown && !this.store.blockEdit
      ? this.drawing.sheets.find(({ handle }) => handle === shown.sheet)
      : undefined;
  }

  get through(): [EntityId, SheetViewport] | undefined {
    const id = this.shown?.through;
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

  /** What the Model tab shows: the model, or in its place the block that is being edited. */
  get model(): ModelSource {
    const drawing = this.block
      ? this.blockPreview.drawingOf(this.drawing, this.block)
      : this.sheet
        ? this.drawing
        : this.hiding.shown(this.drawing);
    return { drawing, list: this.compiler.listOf(drawing), index: this.modelIndex };
  }

  /** Returns the display list of the active space. */
  get list(): DisplayList {
    const { sheet, through } = this;
    if (!sheet) return this.model.list;
    if (through) return listThrough(this.model.list, through[1], sheet);
    return paperListOf(this.pageOf(sheet).list, sheet.linetypeScale, sheet.entities.length);
  }

  get index(): SpatialIndex {
    return this.paper ? this.paperIndex : this.modelIndex;
  }

  /** Compiles a display list for entities that are not in the drawing, such as a preview. */
  listOf(entities: readonly Entity[]): DisplayList {
    return this.compiler.listOfExtras(this.tables, entities, this.list);
  }

  pageOf(sheet: Sheet): SheetPage {
    return pageOfSheet(this.drawing, sheet, this.compiler, { title: this.title, date: today() });
  }

  /** Goes to a sheet, or with none to the Model tab. */
  show(sheet: string | undefined, through?: EntityId): void {
    if (sheet !== undefined && this.block)
      throw new UserError(
        `Close the ${this.store.blockEdit?.profile ? 'profile' : 'block'} that is being edited first`,
      );
    this.shown = sheet === undefined ? undefined : { sheet: findNamed(this.drawing.sheets, sheet)?.handle, through };
    this.selected = new Set();
    this.previousSelection = [];
    this.memory.dimensions.length = 0;
    this.memory.exportArea = undefined;
    this.sheetViewports.forget();
    this.store.notify();
  }

  /** Moving a view is a step, since it changes the sheet. Within a command that has made changes, it is part of that. */
  changeThrough(viewport: SheetViewport): void {
    const [{ sheet, through }, alone] = [this, this.store.mark === 0];
    if (!sheet || !through) return;
    this.putIn({ type: 'sheets', handle: sheet.handle }, [[through[0], viewport]]);
    if (alone) this.commit('Move view', { merging: true });
  }

  /** The active viewport's own work plane, whatever face a command is drawing on. */
  get viewportPlane(): Plane {
    return workPlaneOf(this.viewports.active);
  }

  get workPlane(): Plane {
    return this.dynamicPlane.plane ?? this.viewportPlane;
  }

  /** An offset after `@` lies in the face that is drawn on. Coordinates mean the same place on every face. */
  planeForTyped(point: string): Plane {
    return point.startsWith('@') ? this.workPlane : this.viewportPlane;
  }

  get workNormal(): Vec3 {
    return normalOf(this.workPlane);
  }

  get resources(): Resources {
    return { tables: this.tables, fonts: this.compiler.fonts };
  }

  /** Finds curves in the drawing as it is now. */
  get finder(): Finder {
    return new Finder(this.tables, this.entities, this.list, this.index);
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

  highlight(shapes: readonly Shape[]): void {
    if (shapes.length + this.highlighted.length === 0) return;
    this.highlighted = shapes.map((shape) => this.applyDefaults(shape));
    this.store.notify();
  }

  entity(id: EntityId): Entity | undefined {
    return entityAt(this.entities, id);
  }

  /** Returns `hidden` if the entity's layer does not show, and `locked` if it shows but cannot be changed. */
  stateOf(id: EntityId): 'free' | 'locked' | 'hidden' {
    const entity = this.entity(id);
    const layer = entity && findNamed(this.tables.layers, entity.layer);
    if (!entity || !layer || layer.frozen || entity.invisible || (!layer.on && entity.kind !== 'insert'))
      return 'hidden';
    if (!this.sheet && this.hiding.has(entity)) return 'hidden';
    return layer.locked ? 'locked' : 'free';
  }

  /** Pairs each id with its entity, and skips the ids that have none. */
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

  /** Gives a shape the current layer and entity properties, unless it has a layer of its own. */
  applyDefaults(shape: Shape): Entity {
    const { currentLayer, currentLook } = this.tables.settings;
    return {
      kind: shape.kind,
      ...(shape.layer === undefined && { layer: currentLayer, ...currentLook }),
      ...(shape as object),
    } as Entity;
  }

  /**
   * Ends the open step, once dimensions, hatches and views have followed what it changed. It returns notes for the user, and
   * throws where the step would break a rule of the drawing.
   */
  commit(label: string, { merging = false, stretching = false } = {}): string[] {
    const { store, space } = this;
    if (store.mark === 0) return [];
    const { committed: before, drawing: given } = store;
    const stepIn = (key: SpaceKey): Step => {
      const entities = entitiesOfSpace(this.drawing, key);
      return new Step(holderOf(before, key)?.entities ?? entities, entities, [before.blocks, this.drawing.blocks]);
    };
    const source = (): ModelSource => ({
      drawing: this.drawing,
      list: this.compiler.listOf(this.drawing),
      index: this.modelIndex,
    });
    const modelFinder = (): Finder => new Finder(this.drawing, this.drawing.entities, source().list, this.modelIndex);
    if (space.type !== 'model') this.put(associativeChanges(stepIn(space), () => this.finder, stretching));
    const model = stepIn(MODEL);
    this.putIn(
      MODEL,
      associativeChanges(
        model,
        space.type === 'model' && this.hiding.count === 0 ? () => this.finder : modelFinder,
        stretching,
      ),
    );
    const step = { before, after: this.drawing, model, fitsViews: !this.block, source };
    for (const sheet of this.drawing.sheets)
      this.putIn({ type: 'sheets', handle: sheet.handle }, sheetAssociativeChanges(sheet, step));
    const finder = space.type === 'model' && this.hiding.count > 0 ? modelFinder : (): Finder => this.finder;
    for (const changesOf of [areaLabelChanges, figureChanges, breakChanges, clearingChanges])
      this.put(changesOf(stepIn(space), finder, this.resources));
    for (const key of [MODEL, ...this.drawing.sheets.map(({ handle }): SpaceKey => ({ type: 'sheets', handle }))])
      this.putIn(key, scheduleChanges(key === MODEL ? model : stepIn(key), model, this.drawing, this.resources));
    if (before.layers !== this.drawing.layers || before.settings.currentLayer !== this.drawing.settings.currentLayer)
      this.noteLayers(before);
    const notes = [...notesOnLosses(given, this.drawing), ...notesOnAreas(given.entities, this.drawing.entities)];
    store.commit(label, merging);
    return notes;
  }

  private noteLayers(before: Drawing): void {
    const { memory } = this;
    if (!memory.isRestoringLayers)
      memory.earlierLayers = [...memory.earlierLayers.slice(-MOST_LAYER_STEPS), layerStateOf(before, 'Previous')];
    memory.isRestoringLayers = false;
  }

  /**
   * Changes the drawing's tables. `change` is given the drawing as it is now, since a panel may have changed it while the
   * command was asking. Records that it adds get their handles here.
   */
  update(change: (drawing: Drawing) => Drawing): void {
    const { drawing, store } = this;
    const next = withRecordsIdentified(drawing, change(drawing), store.newHandle);
    const changed = (Object.keys(next) as (keyof Drawing)[]).filter((key) => next[key] !== drawing[key]);
    store.change((draft) => {
      for (const key of changed) Object.assign(draft, { [key]: next[key] });
    });
  }

  changeSettings({ units, ...change }: Partial<Settings>): void {
    const settings = { ...this.drawing.settings, ...change };
    if (!v.is(settingsSchema, settings)) throw new UserError('That value is out of range');
    if (change.currentLayer && referenceOf(change.currentLayer, this.drawing.blocks))
      throw new UserError(`Layer "${change.currentLayer}" belongs to an external reference, so nothing is drawn on it`);
    this.update((drawing) => {
      const changed = { ...withLinetype(drawing, settings.currentLook.linetype), settings };
      return units && units !== settings.units ? withUnits(changed, units) : changed;
    });
  }

  /**
   * Puts the first of the pieces in an entity's place, and adds the rest, each with a copy of its foreign data. With no
   * pieces, the entity is erased.
   */
  replace(id: EntityId, pieces: readonly Entity[]): EntityId[] {
    const whole = this.entity(id);
    this.put([[id, pieces[0] ?? null]]);
    return this.add(pieces.slice(1).map((piece) => (whole ? withForeignOf(whole, piece) : piece)));
  }

  /** Adds shapes as new entities with new handles, even if they were copied from existing ones. */
  add(shapes: readonly Shape[]): EntityId[] {
    return this.addIdentified(shapes.map((shape) => withoutIdentity(this.applyDefaults(shape))));
  }

  /** Adds entities that refer to each other, and so have taken their handles from `store.newHandle` already. */
  addIdentified(entities: readonly Entity[]): EntityId[] {
    const first = nextId(this.entities);
    const locked = entities.map(({ layer }) => findNamed(this.drawing.layers, layer)).find((layer) => layer?.locked);
    if (locked) throw new UserError(`Layer "${locked.name}" is locked`);
    this.write(
      this.space,
      entities.map((entity, i) => [first + i, entity.handle ? entity : { ...entity, handle: this.store.newHandle() }]),
    );
    return entities.map((_, i) => first + i);
  }

  /** Replaces entities, or with null erases them. A replacement of the same kind keeps the entity's handle. */
  put(changes: EntityChanges): void {
    this.putIn(this.space, changes);
  }

  putIn(space: SpaceKey, changes: EntityChanges): void {
    const table = entitiesOfSpace(this.drawing, space);
    const inGroupOf = (old: Entity | undefined, given: Entity, made: Entity): Entity => {
      const group = 'group' in given ? given.group : old?.group;
      return withField(made, 'group', group);
    };
    const inPlaceOf = (old: Entity | undefined, entity: Entity): Entity => {
      // A curve that is cut into one of another kind, as a circle is into an arc, passes its foreign data on.
      const source = old && kindOf(old).curves && kindOf(entity).curves ? withIdentityOf(old, entity) : entity;
      if (old?.kind !== entity.kind) return { ...withoutIdentity(source), handle: this.store.newHandle() };
      return withIdentityOf(old, kindOf(entity).afterEdit?.(old, entity, this.resources) ?? entity);
    };
    this.write(
      space,
      changes.map(([id, entity]) => [
        id,
        entity && inGroupOf(entityAt(table, id), entity, inPlaceOf(entityAt(table, id), entity)),
      ]),
    );
  }

  private write(space: SpaceKey, changes: EntityChanges): void {
    if (changes.length === 0) return;
    const { drawing, seenByCommand } = this;
    const renames = seenByCommand && followingRenames(seenByCommand, drawing);
    const place = space.type === 'model' ? -1 : drawing[space.type].findIndex(({ handle }) => handle === space.handle);
    for (const [, entity] of changes) if (entity) checkEntity(entity);
    this.store.change((draft) => {
      const { entities } = space.type === 'model' ? draft : draft[space.type][place];
      for (const [id, entity] of changes)
        putEntity(entities, id, entity && renames ? mapReferences(entity, renames) : entity);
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
