/** One open drawing with all that surrounds it while it is edited: its display list, the selection and the viewports. */
import * as v from 'valibot';
import type { Drawing } from '../document/drawing';
import { type EntityId, entityAt, nextId, putEntity } from '../document/entity-table';
import { DrawingStore } from '../document/store';
import { findNamed } from '../document/tables';
import { type Entity, entitySchema, type Shape } from '../entities/registry';
import { UserError } from '../errors';
import type { Plane } from '../geometry/plane';
import { ORIGIN, type Vec3 } from '../geometry/vector';
import { Compiler } from '../scene/compiler';
import type { DisplayList } from '../scene/display-list';
import { SpatialIndex } from '../scene/spatial-index';
import type { Fonts } from '../scene/text/fonts';
import { type View, workPlaneOf, worldToClip } from '../view/camera';
import { zoomToExtents } from '../view/navigation';
import { Picker } from '../view/picking';
import type { Click } from './prompt';
import { Viewports } from './viewports';

export class Workspace {
  readonly store: DrawingStore;
  readonly compiler: Compiler;
  readonly index = new SpatialIndex();
  readonly viewports: Viewports;
  /** What `@` counts from. */
  lastPoint: Vec3 = ORIGIN;
  /** Where the pointer is, or was last, over a viewport. */
  pointer: Click | undefined;
  /** What the last command that took a selection was given. */
  previousSelection: readonly EntityId[] = [];
  private selected: ReadonlySet<EntityId> = new Set();

  constructor(drawing: Drawing, fonts: Fonts) {
    this.store = new DrawingStore(drawing);
    this.compiler = new Compiler(fonts);
    this.viewports = new Viewports(this.store, () => this.list);
  }

  get drawing(): Drawing {
    return this.store.drawing;
  }

  get list(): DisplayList {
    return this.compiler.listOf(this.drawing);
  }

  get workPlane(): Plane {
    return workPlaneOf(this.viewports.active.camera);
  }

  get selection(): ReadonlySet<EntityId> {
    return this.selected;
  }

  select(ids: Iterable<EntityId>): void {
    const next = new Set(ids);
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

  /** A shape as it would be added: on the current layer unless it says otherwise. */
  dressed(shape: Shape): Entity {
    return { kind: shape.kind, layer: this.drawing.settings.currentLayer, ...(shape as object) } as Entity;
  }

  add(shapes: readonly Shape[]): EntityId[] {
    const first = nextId(this.drawing.entities);
    this.put(shapes.map((shape, i) => [first + i, this.dressed(shape)]));
    return shapes.map((_, i) => first + i);
  }

  /** Replaces entities, or with null erases them. */
  put(changes: readonly (readonly [EntityId, Entity | null])[]): void {
    if (changes.some(([, entity]) => entity && !v.is(entitySchema, entity))) {
      throw new UserError('The result would have no size, or lie out of range');
    }
    this.store.change((draft) => {
      for (const [id, entity] of changes) putEntity(draft.entities, id, entity);
    });
  }

  pickerFor(view: View): Picker {
    return new Picker(this.list, this.index, worldToClip(view));
  }

  /** A click on a typed point, in a view at the scale of the whole drawing, so that a script does not depend on the zoom. */
  clickAt(at: Vec3): Click {
    const { focalLengthMm: _, ...camera } = this.viewports.active.camera;
    const size = { widthPx: 1000, heightPx: 1000 };
    const fitted = zoomToExtents({ ...size, camera }, this.list);
    return { at, view: { ...size, camera: { ...fitted, target: at } }, pixel: [500, 500] };
  }
}
