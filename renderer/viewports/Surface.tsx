import { type ReactElement, useEffect, useRef } from 'react';
import type { PicturePage } from '../../app/formats/picture/export';
import type { View } from '../../app/model/camera/camera';
import { pixelsPerUnit } from '../../app/model/camera/camera';
import { sheetUnitMm } from '../../app/model/document/sheet';
import { toHex } from '../../app/raster/rgba';
import type { Frame } from '../../app/render/frame/frame';
import { MM_PER_INCH } from '../../app/render/paint/render-settings';
import type { Editor } from '../editor/editor';
import { inDevicePixels } from '../engine/layout';
import { Picture } from '../engine/picture';
import { inspectorOf } from '../state/inspector';
import { useApp } from '../state/state';
import { deskColour, palette, screenSettings } from '../state/theme';
import { showTip } from './cursor-tip';
import { feedbackFor } from './feedback';
import { Overlay } from './overlay';
import { PointerInput } from './pointer';

const MOST_SCREEN_DPI = 2400;

const sortedIds = new WeakMap<ReadonlySet<number>, Uint32Array>();

function selectionOf({ workspace: { selection, paper } }: Editor): Frame['selection'] {
  if (selection.size === 0) return undefined;
  const ids = sortedIds.get(selection) ?? Uint32Array.from(selection).sort();
  sortedIds.set(selection, ids);
  return { ids, colour: palette().selection, inModel: !paper };
}

/** What a viewport's window shows. On a sheet that is the paper, even while the model is worked in through it. */
function pageFor(editor: Editor, view: View): PicturePage {
  const { workspace } = editor;
  const { sheet } = workspace;
  const selection = selectionOf(editor);
  const settings = screenSettings(sheet !== undefined || workspace.tables.settings.showLineweights);
  if (!sheet)
    return {
      list: workspace.list,
      frame: {
        view,
        settings: { ...settings, dimsImages: !useApp.getState().light },
        selection,
        grid: useApp.getState().preferences.grid ? palette().grid : undefined,
        hasIsometricGrid: workspace.memory.isoplane !== undefined,
      },
    };
  const { list, scene } = workspace.pageOf(sheet);
  const paper = inDevicePixels(workspace.sheetViewports.paperView);
  // Lineweights and hidden dashes grow with the paper, as they will be printed.
  const dpi = Math.min((pixelsPerUnit(paper) * MM_PER_INCH) / sheetUnitMm(sheet), MOST_SCREEN_DPI);
  // A sheet that is plotted in its own colours shows them as they are.
  const legible = sheet.plotStyle !== undefined;
  return {
    list,
    frame: { view: paper, settings: { ...settings, legible, dpi }, selection, sheet: scene, desk: deskColour() },
  };
}

/** Keeps the two canvases up to date until `signal` aborts. React has no part in it. */
function attach(editor: Editor, id: number, surface: HTMLElement, signal: AbortSignal): void {
  const { workspace } = editor;
  const [under, over] = surface.querySelectorAll('canvas');
  const picture = new Picture(
    under,
    (message) => editor.say(message, 'error'),
    () => schedule(),
  );
  const overlay = new Overlay(over);
  const pointer = new PointerInput(editor, id, surface, signal);
  let request = 0;

  function paint(): void {
    request = 0;
    const { viewports } = workspace;
    const { mode } = useApp.getState();
    if (signal.aborted || (viewports.active.maximized && viewports.active.id !== id)) return;
    const view = inDevicePixels(viewports.viewOf(viewports.find(id)));
    const { list, frame: plain } = pageFor(editor, view);
    const inspector = inspectorOf(editor, id);
    const frame = inspector?.frameFor(plain) ?? plain;
    picture.show(list, frame);
    inspector?.follow(list, frame);
    surface.style.background = toHex(frame.desk ?? frame.settings.background);
    const hasPointer =
      pointer.pixel !== undefined &&
      mode === 'select' &&
      !surface.dataset.dragging &&
      (editor.runner.prompt !== undefined || !picture.following);
    const feedback = feedbackFor(editor, view, hasPointer);
    overlay.show(view, (plotter) => {
      inspector?.drawHighlights(plotter);
      feedback(plotter);
    });
    showTip(surface.lastElementChild as HTMLElement, editor, hasPointer);
  }
  const schedule = (): void => {
    if (request === 0) request = requestAnimationFrame(paint);
  };

  for (const stop of [
    () => picture.forget(),
    editor.subscribe(schedule),
    editor.cursor.watch(schedule),
    useApp.subscribe(schedule),
  ])
    signal.addEventListener('abort', stop);
  schedule();
}

export function Surface({ editor, id }: { editor: Editor; id: number }): ReactElement {
  const surface = useRef<HTMLDivElement>(null);
  const mode = useApp((state) => state.mode);
  useEffect(() => {
    const controller = new AbortController();
    attach(editor, id, surface.current as HTMLElement, controller.signal);
    return () => controller.abort();
  }, [editor, id]);
  return (
    <div ref={surface} className="surface" data-mode={mode}>
      <canvas className="picture" aria-busy="true" />
      <canvas />
      <div className="cursor-tip" hidden />
    </div>
  );
}
