import { type ReactElement, useEffect, useRef } from 'react';
import type { Frame } from '../../app/view/frame';
import type { Editor } from '../editor/editor';
import { useApp } from '../editor/state';
import { palette, screenSettings } from '../editor/theme';
import { showTip } from './cursor-tip';
import { feedbackFor } from './feedback';
import { inDevicePixels } from './layout';
import { Overlay } from './overlay';
import { Picture } from './picture';
import { PointerInput } from './pointer';

const sortedIds = new WeakMap<ReadonlySet<number>, Uint32Array>();

function selectionOf({ workspace: { selection } }: Editor): Frame['selection'] {
  if (selection.size === 0) return undefined;
  const ids = sortedIds.get(selection) ?? Uint32Array.from(selection).sort();
  sortedIds.set(selection, ids);
  return { ids, colour: palette().selection };
}

/** Keeps the two canvases up to date until `signal` aborts. React has no part in it. */
function attach(editor: Editor, id: number, surface: HTMLElement, signal: AbortSignal): void {
  const { workspace } = editor;
  const [under, over] = surface.querySelectorAll('canvas');
  const picture = new Picture(under, (message) => editor.say(message, 'error'));
  const overlay = new Overlay(over);
  const pointer = new PointerInput(editor, id, surface, signal);
  let request = 0;

  function paint(): void {
    request = 0;
    const { viewports } = workspace;
    const {
      preferences: { grid },
      mode,
    } = useApp.getState();
    if (signal.aborted || (viewports.active.maximized && viewports.active.id !== id)) return;
    const view = inDevicePixels(viewports.viewOf(viewports.find(id)));
    picture.show(workspace.list, {
      view,
      settings: screenSettings(workspace.drawing.settings.showLineweights),
      grid: grid ? palette().grid : undefined,
      selection: selectionOf(editor),
    });
    const hasPointer = pointer.pixel !== undefined && mode === 'select' && !surface.dataset.dragging;
    overlay.show(view, feedbackFor(editor, view, hasPointer));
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
