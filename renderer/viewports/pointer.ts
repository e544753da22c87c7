/** The mouse and trackpad over one viewport's picture. */

import { cellUnder } from '../../app/commands/annotate/table';
import { editablesOf } from '../../app/commands/annotate/text-edit';
import { profileEditAt } from '../../app/commands/solid/profile-edit';
import { pivotAt, sectionUnder, slidSection } from '../../app/commands/view/dragging';
import type { Vec2, Vec3 } from '../../app/geometry/vector';
import type { Click } from '../../app/interaction/prompt';
import { entityUnder } from '../../app/interaction/selection';
import { type Camera, pointOnPlane, pointUnder, type View, workPlaneOf } from '../../app/model/camera/camera';
import type { KindName } from '../../app/model/entities/registry';
import { viewportAt } from '../../app/render/frame/through';
import { orbit, pan, zoomAbout } from '../../app/render/picking/navigation';
import { actionOf, run } from '../actions/actions';
import { focusCommandLine } from '../actions/keyboard';
import type { Editor } from '../editor/editor';
import { isKernelBusy } from '../state/kernel';
import { useApp } from '../state/state';
import { isTrackpadScroll, zoomFactorOf } from './wheel';

const [LEFT, MIDDLE, RIGHT] = [0, 1, 2];
const DRAG_PX = 5;
const DOUBLE_CLICK_MS = 500;
/** Turns of the wheel with less than this between them are one step for ZOOM Previous. */
const WHEEL_PAUSE_MS = 700;
export const ORBIT_DEGREES_PER_PX = 0.4;

const EDITORS: Partial<Record<KindName, string>> = { insert: 'bedit', polyline: 'pedit', hatch: 'hatchedit' };

interface Drag {
  readonly does: 'pan' | 'orbit' | 'section' | 'answer';
  readonly button: number;
  readonly start: Click;
  readonly pivot?: Vec3;
  last: Vec2;
  moved: boolean;
  /** This is true if the drag moves a viewport across a sheet. */
  carries?: boolean;
}

const repeats = (press: PointerEvent, last: PointerEvent | undefined): boolean =>
  last !== undefined &&
  press.timeStamp - last.timeStamp <= DOUBLE_CLICK_MS &&
  Math.hypot(press.clientX - last.clientX, press.clientY - last.clientY) <= DRAG_PX;

export class PointerInput {
  /** Where the pointer is over the picture, if it is. */
  pixel: Vec2 | undefined;
  private drag: Drag | undefined;
  private lastWheelAt = -Infinity;
  private lastPress: PointerEvent | undefined;
  /** This is true if no command was running at the first click of the current double or triple click. */
  private idleAtPress = true;

  constructor(
    private readonly editor: Editor,
    private readonly viewportId: number,
    private readonly surface: HTMLElement,
    signal: AbortSignal,
  ) {
    surface.addEventListener('pointerdown', (event) => this.down(event), { signal });
    surface.addEventListener('pointermove', (event) => this.move(event), { signal });
    surface.addEventListener('pointerup', (event) => this.up(event), { signal });
    surface.addEventListener('pointercancel', () => this.endDrag(), { signal });
    surface.addEventListener('pointerleave', () => this.leave(), { signal });
    surface.addEventListener('wheel', (event) => this.wheel(event), { signal, passive: false });
    surface.addEventListener('auxclick', (event) => this.middleClick(event), { signal });
    surface.addEventListener('dblclick', (event) => this.doubleClick(event), { signal });
    surface.addEventListener('contextmenu', (event) => event.preventDefault(), { signal });
  }

  private get view(): View {
    const { viewports } = this.editor.workspace;
    return viewports.viewOf(viewports.find(this.viewportId));
  }

  private track(event: MouseEvent): Click {
    const { left, top } = this.surface.getBoundingClientRect();
    const { view } = this;
    const pixel: Vec2 = [event.clientX - left, event.clientY - top];
    const at: Vec3 = pointOnPlane(view, pixel, workPlaneOf(view)) ?? pointUnder(view, pixel);
    this.pixel = pixel;
    const click = { at, view, pixel, shift: event.shiftKey, cycles: event.altKey || event.ctrlKey || event.metaKey };
    this.editor.cursor.aim(click);
    return click;
  }

  private setCamera(camera: Camera): void {
    this.editor.workspace.viewports.setCamera(this.viewportId, camera);
  }

  private navigate(does: 'pan' | 'orbit', [dx, dy]: Vec2, pivot?: Vec3): void {
    const { view } = this;
    this.setCamera(
      does === 'pan' || !this.editor.workspace.viewports.canTurn
        ? pan(view, [dx, dy])
        : orbit(view.camera, -dx * ORBIT_DEGREES_PER_PX, dy * ORBIT_DEGREES_PER_PX, pivot),
    );
  }

  private down(event: PointerEvent): void {
    if (this.drag || event.button > RIGHT) return;
    // The keyboard stays with the command line.
    event.preventDefault();
    focusCommandLine();
    if (!repeats(event, this.lastPress)) this.idleAtPress = !this.editor.runner.prompt;
    this.lastPress = event;
    this.editor.workspace.viewports.raise(this.viewportId);
    const click = this.track(event);
    const { mode } = useApp.getState();
    const { runner, workspace } = this.editor;
    const byLeft = mode !== 'select' ? mode : !runner.prompt && sectionUnder(click) >= 0 ? 'section' : 'answer';
    const does = event.button === LEFT ? byLeft : event.shiftKey ? 'orbit' : 'pan';
    const pivot = does === 'orbit' ? pivotAt(workspace, click) : undefined;
    this.drag = { does, button: event.button, start: click, pivot, last: click.pixel, moved: false };
    this.surface.setPointerCapture(event.pointerId);
    if (does !== 'answer') workspace.viewports.remember(this.viewportId);
    // The prompt that would get the click is not there yet, so the click could not be snapped or placed for it.
    else if (!isKernelBusy()) this.editor.cursor.click();
  }

  private move(event: PointerEvent): void {
    const { drag } = this;
    const { runner, workspace } = this.editor;
    // During a command, the viewport under the pointer becomes active. An overlapped viewport waits for a click.
    if (!drag && runner.prompt && !runner.prompt.inPlace && !runner.prompt.rectangle)
      workspace.viewports.raiseIfClear(this.viewportId);
    const click = this.track(event);
    const { pixel } = click;
    if (!drag) return;
    drag.moved ||= Math.hypot(pixel[0] - drag.start.pixel[0], pixel[1] - drag.start.pixel[1]) > DRAG_PX;
    if (drag.moved && drag.does === 'answer') this.carryViewport(drag);
    if (!drag.moved || drag.does === 'answer') return;
    this.surface.dataset.dragging = drag.does;
    if (drag.does === 'section') this.slideSection(drag.start, click);
    else this.navigate(drag.does, [pixel[0] - drag.last[0], pixel[1] - drag.last[1]], drag.pivot);
    drag.last = pixel;
    this.track(event);
  }

  /** A viewport that a press has just selected is moved by dragging on, as a window is. */
  private carryViewport(drag: Drag): void {
    const { runner, workspace } = this.editor;
    const held =
      this.idleAtPress && !runner.command && !drag.carries && workspace.paper
        ? entityUnder(workspace, drag.start)
        : undefined;
    if (held === undefined || workspace.entity(held)?.kind !== 'viewport' || !workspace.selection.has(held)) return;
    drag.carries = true;
    runner.start(actionOf('move').command);
    runner.answer(drag.start);
  }

  private slideSection(start: Click, now: Click): void {
    const held = sectionUnder(start);
    const sections = start.view.sections?.map((section, i) =>
      i === held ? slidSection(section, start, now) : section,
    );
    this.editor.workspace.viewports.setViewState(this.viewportId, { sections });
  }

  private up(event: PointerEvent): void {
    const { drag } = this;
    const {
      runner: { prompt, command },
      cursor,
    } = this.editor;
    if (!drag) return;
    this.endDrag();
    const isDragged =
      prompt?.from && (prompt.rectangle || prompt.wants === 'entities' || command?.name === 'grip' || drag.carries);
    if (drag.does === 'answer' && drag.moved && isDragged) cursor.click();
    if (drag.button !== RIGHT || drag.moved) return;
    if (prompt?.takesEnter && !event.shiftKey && useApp.getState().preferences.rightClickEnters) cursor.enter();
    else this.showMenu(event);
  }

  private showMenu(event: MouseEvent): void {
    const { workspace, runner } = this.editor;
    const under =
      !runner.prompt && workspace.selection.size === 0 ? entityUnder(workspace, this.track(event)) : undefined;
    if (under !== undefined) workspace.select([under]);
    useApp.setState({ menuAt: [event.clientX, event.clientY] });
  }

  /** Opens the text or block under the pointer for editing. On a sheet, it also enters and leaves viewports. */
  private async doubleClick(event: MouseEvent): Promise<void> {
    const { workspace, runner } = this.editor;
    const click = this.track(event);
    const [[id, entity] = []] = workspace.entries([
      entityUnder(workspace, click) ?? cellUnder(workspace, click)?.id ?? -1,
    ]);
    if (!this.idleAtPress) return;
    const { sheet, through } = workspace;
    const [inside] = (sheet && viewportAt(sheet, pointUnder(workspace.sheetViewports.paperView, click.pixel))) ?? [];
    if (sheet && (through ? inside !== through[0] : entity?.kind === 'viewport')) {
      await runner.cancelAll();
      return workspace.show(sheet.name, through ? inside : id);
    }
    if (id === undefined || !entity) return;
    if (entity.kind === 'solid' && workspace.space.type === 'model') {
      await runner.cancelAll();
      return runner.start(profileEditAt(id, click));
    }
    const action = editablesOf(entity, workspace.resources).length > 0 ? 'textedit' : EDITORS[entity.kind];
    if (!action) return;
    await runner.cancelAll();
    workspace.select([id]);
    run(actionOf(action));
  }

  private endDrag(): void {
    this.drag = undefined;
    delete this.surface.dataset.dragging;
  }

  private leave(): void {
    this.pixel = undefined;
    this.editor.cursor.aim();
  }

  private middleClick(event: MouseEvent): void {
    if (event.button === MIDDLE && event.detail === 2) this.editor.workspace.viewports.zoomToExtents(this.viewportId);
  }

  private wheel(event: WheelEvent): void {
    event.preventDefault();
    const { pixel } = this.track(event);
    if (event.timeStamp - this.lastWheelAt > WHEEL_PAUSE_MS) this.editor.workspace.viewports.remember(this.viewportId);
    this.lastWheelAt = event.timeStamp;
    const { scrolling } = useApp.getState().preferences;
    if (!event.ctrlKey && (scrolling === 'automatic' ? isTrackpadScroll(event) : scrolling === 'pan'))
      this.navigate(event.shiftKey ? 'orbit' : 'pan', [-event.deltaX, -event.deltaY]);
    else this.setCamera(zoomAbout(this.view, pixel, zoomFactorOf(event)));
    this.track(event);
  }
}
