/** The Model tab's windows. The one in front is active. They are saved with the drawing, and are not undone. */

import { castDraft } from 'immer';
import { UserError, unlessRefused } from '../base/errors';
import type { Camera, Size, View, ViewState } from '../model/camera/camera';
import { viewStateOf, withLensShift } from '../model/camera/camera';
import { standardCamera, type ViewName } from '../model/camera/standard-views';
import {
  type Arrangement,
  arrange,
  type Bounds,
  boundsOf,
  floatingViewport,
  type StoredView,
  type Viewport,
} from '../model/camera/viewport';
import type { DrawingStore } from '../model/document/store';
import { pan, showsDrawing, zoomToExtents } from '../render/picking/navigation';
import type { DisplayList } from '../render/scene/display-list';
import { solidsIn } from '../render/visibility/placements';

const MOST_VIEWPORTS = 16;
const MOST_REMEMBERED = 50;
/** What an empty drawing shows: room for a part of a few hundred units, with the origin in view. */
const FIRST_VIEW = { target: [120, 80, 0], height: 220 } as const;

export class Viewports {
  /** The size of a viewport's picture. The window replaces this with its own measure. */
  measure = ({ left, top, right, bottom }: Bounds): Size => ({
    widthPx: 1200 * (right - left),
    heightPx: 750 * (bottom - top),
  });

  /** What the drawing's file says that the first viewport should show. */
  storedView: StoredView | undefined;
  /** The cameras that ZOOM Previous goes back through, the latest last. */
  private earlier: readonly Pick<Viewport, 'id' | 'camera'>[] = [];

  constructor(
    private readonly store: DrawingStore,
    protected readonly list: () => DisplayList,
  ) {}

  /** Returns the viewports from back to front. */
  get all(): readonly Viewport[] {
    return this.store.drawing.viewports;
  }

  get active(): Viewport {
    return this.all.at(-1) ?? arrange(1, standardCamera('top', FIRST_VIEW))[0];
  }

  find(id: number): Viewport {
    return this.all.find((viewport) => viewport.id === id) ?? this.active;
  }

  viewOf(viewport: Viewport = this.active): View {
    return { ...this.measure(boundsOf(viewport)), ...viewStateOf(viewport) };
  }

  /**
   * Gives a drawing that has no viewport the view that its file stores. Many programs store one that misses the
   * drawing, and then all of it is shown: shaded if it has solids, and else from the top.
   */
  openFirst(): void {
    if (this.all.length > 0) return;
    this.arrange(1);
    if (this.storedView && this.restore(this.storedView)) return;
    if (!unlessRefused(() => solidsIn(this.list()).placements.length)) return;
    this.showView(this.active.id, 'iso');
    this.setViewState(this.active.id, { style: 'shaded' });
  }

  /**
   * Applies a stored view, and returns whether it was usable. In a narrower window it zooms out, to lose nothing at the
   * sides.
   */
  private restore({ aspect, camera, style }: StoredView): boolean {
    const size = this.viewOf();
    const widening = camera.focalLengthMm ? 1 : Math.max(1, (aspect * size.heightPx) / size.widthPx);
    // The target goes to the middle of the picture, so that the view orbits round what it shows.
    const centred = withLensShift(camera, [0, 0]);
    const viewState = { camera: { ...centred, height: camera.height * widening }, ...(style && { style }) };
    if (!showsDrawing({ ...size, ...viewState }, this.list())) return false;
    this.setViewState(this.active.id, viewState);
    return true;
  }

  private ensureOne(): void {
    if (this.all.length === 0) this.arrange(1);
  }

  arrange(arrangement: Arrangement): void {
    this.replace(arrange(arrangement, this.active.camera).map((viewport) => this.fitted(viewport)));
  }

  add(): void {
    this.ensureOne();
    if (this.all.length >= MOST_VIEWPORTS) throw new UserError(`There can be ${MOST_VIEWPORTS} viewports at most`);
    this.replace([...this.all.map(restored), this.fitted(floatingViewport(this.all, this.active.camera))]);
  }

  close(id: number): void {
    if (this.all.length <= 1) throw new UserError('The last viewport cannot be closed');
    this.replace(this.all.filter((viewport) => viewport.id !== id));
  }

  raise(id: number): void {
    if (this.active.id !== id)
      this.replace([...this.all.filter((viewport) => viewport.id !== id).map(restored), this.find(id)]);
  }

  /** Makes a viewport active, unless one in front of it overlaps it. */
  raiseIfClear(id: number): void {
    const own = this.find(id);
    const overlaps = ({ bounds: { left, top, right, bottom } }: Viewport): boolean =>
      Math.min(right - own.bounds.left, own.bounds.right - left, bottom - own.bounds.top, own.bounds.bottom - top) >
      1e-6;
    if (!this.all.slice(this.all.indexOf(own) + 1).some(overlaps)) this.raise(id);
  }

  toggleMaximized(id: number): void {
    this.raise(id);
    this.update(id, (viewport) => (viewport.maximized ? restored(viewport) : { ...viewport, maximized: true }));
  }

  /** Notes a viewport's camera, before a command or a gesture moves it. */
  remember(id: number): void {
    const { camera } = this.find(id);
    if (this.earlier.at(-1)?.camera !== camera)
      this.earlier = [...this.earlier.slice(1 - MOST_REMEMBERED), { id, camera }];
  }

  forget(): void {
    this.earlier = [];
  }

  goBack(id: number): void {
    const now = JSON.stringify(this.find(id).camera);
    const place = this.earlier.findLastIndex((each) => each.id === id && JSON.stringify(each.camera) !== now);
    if (place < 0) throw new UserError('There is no earlier view');
    this.setCamera(id, this.earlier[place].camera);
    this.earlier = this.earlier.filter((each, i) => i < place || each.id !== id);
  }

  setCamera(id: number, camera: Camera): void {
    this.update(id, (viewport) => ({ ...viewport, camera }));
  }

  setViewState(id: number, change: Partial<ViewState>): void {
    this.update(id, (viewport) => ({ ...viewport, ...change }));
  }

  move(id: number, bounds: Bounds): void {
    this.update(id, (viewport) => ({ ...viewport, bounds }));
  }

  /** As with a real window, an edge uncovers more of the drawing, which keeps its scale and its place on the screen. */
  resize(start: Viewport, bounds: Bounds): void {
    const [before, after] = [this.viewOf(start), this.measure(bounds)];
    const sideways = (grown: number, lowMoved: boolean): number => (lowMoved ? grown / 2 : -grown / 2);
    const moved = pan(before, [
      sideways(after.widthPx - before.widthPx, bounds.left !== start.bounds.left),
      sideways(after.heightPx - before.heightPx, bounds.top !== start.bounds.top),
    ]);
    const camera = start.camera.focalLengthMm
      ? start.camera
      : { ...moved, height: (moved.height * after.heightPx) / before.heightPx };
    this.update(start.id, (viewport) => ({ ...viewport, bounds, camera }));
  }

  showView(id: number, name: ViewName): void {
    this.orientAndFit(id, standardCamera(name, this.find(id).camera));
  }

  /** Takes a camera's direction and lens, and shows the whole drawing. */
  orientAndFit(id: number, camera: Camera): void {
    this.update(id, (viewport) => this.fitted({ ...viewport, camera }));
  }

  zoomToExtents(id: number): void {
    this.update(id, (viewport) => this.fitted(viewport));
  }

  /** Whether the active view can look from another direction. */
  get canTurn(): boolean {
    return true;
  }

  protected fitted(viewport: Viewport): Viewport {
    return { ...viewport, camera: zoomToExtents(this.viewOf(viewport), this.list()) };
  }

  private update(id: number, change: (viewport: Viewport) => Viewport): void {
    this.ensureOne();
    this.replace(this.all.map((viewport) => (viewport.id === id ? change(viewport) : viewport)));
  }

  protected replace(viewports: readonly Viewport[]): void {
    this.store.changeView((draft) => {
      draft.viewports = castDraft(viewports);
    });
  }
}

function restored(viewport: Viewport): Viewport {
  const { maximized, ...rest } = viewport;
  return maximized ? rest : viewport;
}
