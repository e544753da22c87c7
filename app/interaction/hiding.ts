import { memoize } from '../base/memoize';
import type { Drawing } from '../model/document/drawing';
import type { Page } from '../model/document/entity-table';
import type { Entity } from '../model/entities/registry';
import type { Handle } from '../model/records/foreign';
import { mapList } from '../model/records/references';

/** Entities that are hidden for the moment. They stay in the drawing, and its file does not know of it. */
export class Hiding {
  private handles: ReadonlySet<Handle | undefined> = new Set();
  private drawings = memoize<Drawing, Drawing>();
  private pages = memoize<Page, Page>();

  get count(): number {
    return this.handles.size;
  }

  has({ handle }: Entity): boolean {
    return this.handles.has(handle);
  }

  hide(entities: readonly Entity[]): void {
    this.set(new Set([...this.handles, ...entities.map(({ handle }) => handle)]));
  }

  showAll(): void {
    this.set(new Set());
  }

  /** The drawing as it is shown. A page that holds nothing hidden stays the same object. */
  shown(drawing: Drawing): Drawing {
    if (this.count === 0) return drawing;
    const shownPage = (page: Page): Page =>
      this.pages(page, () =>
        mapList(page, (entity) => (entity && this.has(entity) ? { ...entity, invisible: true } : entity)),
      );
    return this.drawings(drawing, () => ({ ...drawing, entities: drawing.entities.map(shownPage) }));
  }

  private set(handles: ReadonlySet<Handle | undefined>): void {
    [this.handles, this.drawings, this.pages] = [handles, memoize(), memoize()];
  }
}
