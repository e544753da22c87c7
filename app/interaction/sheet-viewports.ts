/**
 * The one window that shows a sheet. Its view is of the paper, or while the model is worked in through a viewport, that
 * viewport's view continued over the whole window. So commands, snaps and the pointer need not know of sheets.
 */

import { UserError } from '../base/errors';
import type { Vec2 } from '../geometry/vector';
import type { Camera, View } from '../model/camera/camera';
import { pointUnder, project, viewStateOf } from '../model/camera/camera';
import type { Viewport } from '../model/camera/viewport';
import { WHOLE_PAGE } from '../model/camera/viewport';
import type { Sheet } from '../model/document/sheet';
import { paperOf } from '../model/document/sheet';
import type { DrawingStore } from '../model/document/store';
import type { SheetViewport } from '../model/entities/viewport';
import { showingAll, viewOfPaper, viewportShowing, viewThrough } from '../render/frame/through';
import type { DisplayList } from '../render/scene/display-list';
import { Viewports } from './viewports';

export interface SheetAccess {
  sheet(): Sheet;
  /** The viewport that is being worked through. */
  through(): SheetViewport | undefined;
  change(viewport: SheetViewport): void;
}

const PAPER_MARGIN = 1.06;
const sameWay = (a: Camera, b: Camera): boolean =>
  a.azimuthDegrees === b.azimuthDegrees &&
  a.elevationDegrees === b.elevationDegrees &&
  (a.twistDegrees ?? 0) === (b.twistDegrees ?? 0) &&
  a.oblique === b.oblique &&
  !a.focalLengthMm === !b.focalLengthMm;

export class SheetViewports extends Viewports {
  /** This holds each sheet's zoom. It is not saved, so a sheet always opens showing the whole paper. */
  private readonly cameras = new Map<string, Camera>();

  constructor(
    private readonly notifier: DrawingStore,
    list: () => DisplayList,
    private readonly access: SheetAccess,
  ) {
    super(notifier, list);
  }

  get paperView(): View {
    const sheet = this.access.sheet();
    const whole = viewOfPaper(paperOf(sheet), this.measure(WHOLE_PAGE), PAPER_MARGIN);
    return { ...whole, camera: this.cameras.get(sheet.name) ?? whole.camera };
  }

  override get all(): readonly Viewport[] {
    const through = this.access.through();
    return [
      { id: 1, bounds: WHOLE_PAGE, ...viewStateOf(through ? viewThrough(through, this.paperView) : this.paperView) },
    ];
  }

  override get canTurn(): boolean {
    const through = this.access.through();
    return through !== undefined && !through.locked;
  }

  override arrange(): void {
    throw new UserError('On a sheet, make viewports with MVIEW or Standard views');
  }

  override add(): void {
    this.arrange();
  }

  override toggleMaximized(): void {}

  override zoomToExtents(id: number): void {
    if (this.canTurn) super.zoomToExtents(id);
    else this.cameras.delete(this.access.sheet().name);
    this.notifier.notify();
  }

  protected override fitted(window: Viewport): Viewport {
    const through = this.access.through();
    if (!through || through.locked) return window;
    const own = viewportShowing(through, this.viewOf(window), this.paperView);
    return { ...window, camera: viewThrough(showingAll(own, this.list()), this.paperView).camera };
  }

  protected override replace([window]: readonly Viewport[]): void {
    const through = this.access.through();
    const [before, after, page] = [this.viewOf(), this.viewOf(window), this.paperView];
    const { camera: _, ...entityProperties } = viewStateOf(after);
    const restyled = JSON.stringify({ ...viewStateOf(before), camera: undefined }) !== JSON.stringify(entityProperties);
    const turned = !sameWay(before.camera, after.camera);
    if (!through && (turned || restyled))
      throw new UserError('Double-click a viewport first, to work in the model through it');
    if (through && restyled && !turned) this.access.change({ ...through, ...entityProperties });
    else if (through && !through.locked) this.access.change(viewportShowing(through, after, page));
    else if (turned) throw new UserError('This viewport is locked');
    else this.movePaper(before, after, page);
  }

  /** A locked view keeps its place on the paper, so the paper is what moves. */
  private movePaper(before: View, after: View, page: View): void {
    const middle: Vec2 = [page.widthPx / 2, page.heightPx / 2];
    const target = pointUnder(page, project(before, pointUnder(after, middle)) ?? middle);
    this.cameras.set(this.access.sheet().name, {
      ...page.camera,
      target,
      height: (page.camera.height * after.camera.height) / before.camera.height,
    });
    this.notifier.notify();
  }
}
