/** What the Pipeline panel knows of each viewport. None of it exists while the panel is closed. */

import { memoize } from '../../app/base/memoize';
import type { LineClipperName } from '../../app/clip/line-clippers';
import { between } from '../../app/clip/window';
import type { PicturePage } from '../../app/formats/picture/export';
import type { EntityId } from '../../app/model/document/entity-table';
import type { FrameCounts } from '../../app/plot/inspect/counts';
import type { ClipStep, Scanline } from '../../app/plot/inspect/steps';
import { clipStepsOf, rowsOfEntity, Scanner } from '../../app/plot/inspect/steps';
import type { Plotter } from '../../app/raster/plotter';
import type { Frame } from '../../app/render/frame/frame';
import type { DisplayList } from '../../app/render/scene/display-list';
import { changeBetween, EMPTY_LIST } from '../../app/render/scene/display-list';
import type { Editor } from '../editor/editor';
import { loadKernel } from '../workers/assets';
import { Thread } from '../workers/thread';
import { drawInspection } from './inspection-overlay';
import { useApp } from './state';

export interface Choices {
  readonly lineClipper: LineClipperName;
  readonly lines: 'smooth' | 'bresenham' | 'dda';
  readonly surfaces: 'z-buffer' | 'depth-sort' | 'ray-casting';
  readonly outside: boolean;
}

/** The share of the picture on each side of the clip window, in the outside view. */
const OUTSIDE_SHARE = 0.22;
/** A frame is counted once the view has rested this long. */
const REST_MS = 200;
export const MAGNIFIED_ROWS = 7;

/** What the viewports' inspectors share. */
class Session {
  readonly inspectors = memoize<Editor, Map<number, Inspector>>();
  scanner: Scanner | undefined;
  private readonly thread = new Thread<object, FrameCounts | undefined>(
    new Worker(new URL('../workers/count-worker.ts', import.meta.url), { type: 'module' }),
  );
  private list = EMPTY_LIST;
  private idle: Promise<unknown> = loadKernel('kernel-traced').then((traced) => {
    this.scanner = new Scanner(traced);
  });

  count(list: DisplayList, frame: Frame): Promise<FrameCounts | undefined> {
    const counts = this.idle
      .then(() => {
        const change = changeBetween(this.list, list);
        this.list = list;
        return this.thread.ask({ change, frame });
      })
      .catch(() => undefined);
    this.idle = counts;
    return counts;
  }

  close(): void {
    this.thread.stop();
  }
}

export class Inspector {
  choices: Choices = { lineClipper: 'cohen-sutherland', lines: 'smooth', surfaces: 'z-buffer', outside: false };
  counts: FrameCounts | undefined;
  /** These are the selected entity's clipping steps. Its scanline rows come after them. */
  clipSteps: readonly ClipStep[] = [];
  rows: readonly [number, number] | undefined;
  /** Counts the steps of clipping and then the rows, from 0. */
  step = 0;
  scanline: Scanline | undefined;
  page: PicturePage | undefined;
  /** The version changes whenever anything that the panel shows does. */
  version = 0;
  private key: readonly unknown[] = [];
  private id: EntityId | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly editor: Editor,
    private readonly session: Session,
  ) {}

  get stepCount(): number {
    return this.clipSteps.length + (this.rows ? this.rows[1] - this.rows[0] + 1 : 0);
  }

  /** The row that the step has come to, once it is past the clipping. */
  get row(): number | undefined {
    return this.rows && this.step >= this.clipSteps.length
      ? this.rows[0] + this.step - this.clipSteps.length
      : undefined;
  }

  choose(change: Partial<Choices>): void {
    this.choices = { ...this.choices, ...change };
    this.tell();
  }

  frameFor(frame: Frame): Frame {
    const { lineClipper, lines, surfaces, outside } = this.choices;
    const [x, y] = [frame.view.widthPx, frame.view.heightPx].map((side) => Math.round(OUTSIDE_SHARE * side));
    return {
      ...frame,
      settings: {
        ...frame.settings,
        lineClipper,
        antialias: lines === 'smooth',
        dda: lines === 'dda',
        surfaces: surfaces === 'z-buffer' ? undefined : surfaces,
      },
      clipWindow:
        outside && !frame.sheet ? between([x, y], [frame.view.widthPx - x, frame.view.heightPx - y]) : undefined,
    };
  }

  follow(list: DisplayList, frame: Frame): void {
    const key = [list, frame.selection?.ids, JSON.stringify([frame.view, frame.settings, frame.clipWindow])];
    if (key.every((part, i) => part === this.key[i])) return;
    const id = frame.selection?.ids.length === 1 && !frame.sheet ? frame.selection.ids[0] : undefined;
    this.key = key;
    this.page = { list, frame };
    this.clipSteps = id === undefined ? [] : clipStepsOf(list, frame, id);
    this.rows = id === undefined ? undefined : rowsOfEntity(list, frame, id);
    const step = id === this.id ? this.step : 0;
    this.id = id;
    this.goTo(step);
    clearTimeout(this.timer);
    this.timer = setTimeout(async () => {
      this.counts = await this.session.count(list, frame);
      this.tell();
    }, REST_MS);
  }

  goTo(step: number): void {
    this.step = Math.max(0, Math.min(step, this.stepCount - 1));
    const { page, id, row } = this;
    this.scanline =
      page && id !== undefined && row !== undefined
        ? this.session.scanner?.scan(page.list, page.frame, id, row, MAGNIFIED_ROWS)
        : undefined;
    this.tell();
  }

  drawHighlights(plotter: Plotter): void {
    if (this.page) drawInspection(this.page.frame, this.clipSteps[this.step], this.row, this.scanline, plotter);
  }

  private tell(): void {
    this.version++;
    this.editor.workspace.store.notify();
  }
}

let session: Session | undefined;

export function showPipeline(shown: boolean): void {
  session?.close();
  session = shown ? new Session() : undefined;
  useApp.setState({ pipeline: shown });
}

export function inspectorOf(editor: Editor, viewportId: number): Inspector | undefined {
  if (!session) return undefined;
  const known = session.inspectors(editor, () => new Map());
  const inspector = known.get(viewportId) ?? new Inspector(editor, session);
  known.set(viewportId, inspector);
  return inspector;
}
