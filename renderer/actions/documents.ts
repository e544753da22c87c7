/** Opening and closing drawings, and the other things that commands ask of the window. */

import { drawingFormatOf } from '../../app/formats/save';
import type { WindowAction } from '../../app/interaction/command';
import { type Drawing, newDrawing } from '../../app/model/document/drawing';
import { freshName } from '../../app/model/records/tables';
import { Editor, type Origin } from '../editor/editor';
import { load } from '../engine/loading';
import { platform } from '../platform';
import type { ChosenFile } from '../platform/platform';
import { showPipeline } from '../state/inspector';
import { prefer, toggleAid } from '../state/preferences';
import { useApp } from '../state/state';
import { readAside, writingTasks } from '../state/tasks';
import { explainInitialView } from './initial-view';
import { quit } from './quitting';
import { exportModel, exportStep, hasUnfinishedText, save, settleChanges } from './saving';

let told = '';

function showStatus(): void {
  const { editor, editors } = useApp.getState();
  const title = `${editor?.workspace.store.modified ? '• ' : ''}${editor?.name} – Casement`;
  const unsaved =
    writingTasks().length > 0 || editors.some((each) => each.workspace.store.modified || hasUnfinishedText(each));
  const tokens = editors.flatMap(({ token }) => token ?? []);
  const status = JSON.stringify([title, unsaved, tokens]);
  if (status === told) return;
  told = status;
  document.title = title;
  platform.setOpen(tokens, unsaved);
}

useApp.subscribe(({ tasks }, before) => tasks !== before.tasks && showStatus());

export function switchTo(editor: Editor): void {
  useApp.setState({ editor, mode: 'select', start: false });
  showStatus();
}

function isUntouched({ workspace: { store, drawing }, token, destination }: Editor): boolean {
  return !token && !destination && !store.modified && !store.redoLabel && drawing.entities.length === 0;
}

/** Shows a drawing in a new tab. With `replacing`, it takes over the tab of an empty, untouched drawing. */
export function show(drawing: Drawing, origin: Origin, replacing = true): Editor {
  const editor: Editor = new Editor(drawing, origin, {
    perform: (action) => perform(editor, action),
    aids: () => useApp.getState().preferences,
  });
  editor.subscribe(() => {
    const { command, prompt } = editor.runner;
    if (prompt && command && useApp.getState().start) useApp.setState({ start: false });
    showStatus();
  });
  useApp.setState(({ editors, editor: old }) => ({
    editors: [...editors.filter((other) => !(replacing && other === old && isUntouched(other))), editor],
  }));
  switchTo(editor);
  return editor;
}

function untitled(): string {
  return freshName(useApp.getState().editors, 'Untitled');
}

export function showNewDrawing(): Editor {
  return show(newDrawing(), { name: untitled() }, false);
}

/** Closes a drawing's tab. Closing the last one shows the start screen. */
export async function closeDrawing(editor: Editor): Promise<void> {
  if (!(await settleChanges(editor))) return;
  const { editors: before, editor: current } = useApp.getState();
  const editors = before.filter((other) => other !== editor);
  useApp.setState({ editors });
  const next = current === editor ? editors[Math.max(0, before.indexOf(editor) - 1)] : current;
  if (next) switchTo(next);
  else {
    showNewDrawing();
    useApp.setState({ start: true });
  }
  // The tab goes first, so that nothing can be drawn in it once its journal has stopped.
  await editor.journal?.discard();
}

/** The tokens of the files that are being opened. */
const opening = new Set<string | undefined>();

export async function open({ name, token, content, destination }: ChosenFile): Promise<void> {
  if (token && opening.has(token)) return;
  const already = useApp.getState().editors.find((editor) => token && editor.token === token);
  if (already) return switchTo(already);
  opening.add(token);
  const opened = await readAside(`Opening ${name}`, 'The file was not opened', (progress, signal) =>
    load(
      { name, content },
      progress,
      signal,
      token ?? (typeof content === 'string' ? content.split('/').at(-1) : undefined),
    ),
  );
  opening.delete(token);
  if (!opened) return;
  if (token) platform.remember(token);
  const editor = show(opened.drawing, {
    name,
    token,
    warnings: opened.warnings,
    compiler: opened.compiler,
    destination: opened.format === drawingFormatOf(name) ? destination : undefined,
  });
  editor.workspace.modelViewports.storedView = opened.storedView;
  editor.say(`Opened ${name}`);
  // A drawing of our own has a report only where it was damaged, which must not wait to be looked for.
  if (opened.format === 'casement') for (const warning of opened.warnings) editor.say(warning, 'error');
  explainInitialView(editor);
}

/** The copy has no file, so saving it asks for a name and never writes over the template. */
async function openAsTemplate({ name, token, content }: ChosenFile): Promise<void> {
  const opened = await readAside(`Opening ${name}`, 'The file was not opened', (progress, signal) =>
    load({ name, content }, progress, signal, token),
  );
  if (!opened) return;
  const editor = show(opened.drawing, { name: untitled(), warnings: opened.warnings, compiler: opened.compiler });
  editor.workspace.modelViewports.storedView = opened.storedView;
  editor.say(`Started from ${name}`);
}

function showProperties(): void {
  useApp.setState({ start: false });
  document.querySelector<HTMLElement>('.panel.properties[data-shown=false] h2 button')?.click();
  requestAnimationFrame(() =>
    document.querySelector<HTMLElement>('.panel.properties .fields :is(button, input)')?.focus(),
  );
}

export function showReport({ name, warnings }: Editor): void {
  const text =
    warnings.length > 0
      ? `${name} holds things that are not shown as they were made.`
      : `Nothing in ${name} was skipped or changed.`;
  useApp.setState({ dialog: { type: 'message', title: 'Import report', text, lines: warnings } });
}

async function perform(editor: Editor, action: WindowAction): Promise<void> {
  switch (action) {
    case 'new':
      return void showNewDrawing();
    case 'open':
      return platform.chooseToOpen('drawing').then((file) => file && open(file));
    case 'save':
      return void (await save(editor));
    case 'saveAs':
      return void (await save(editor, 'casement'));
    case 'saveAsDxf':
    case 'saveAsDwg':
      return void (await save(editor, action === 'saveAsDxf' ? 'dxf' : 'dwg'));
    case 'export':
    case 'exportPdf':
    case 'exportArea':
    case 'print':
      return useApp.setState({ dialog: { type: 'export', purpose: action } });
    case 'palette':
    case 'settings':
    case 'styles':
    case 'layers':
    case 'find':
    case 'blockLibrary':
      return useApp.setState({ dialog: { type: action } });
    case 'help':
      return useApp.setState({ dialog: { type: 'help', topic: editor.runner.interrupted?.name } });
    case 'tutorial':
    case 'keys':
      return useApp.setState({ dialog: { type: 'help', topic: `${action}.md` } });
    case 'properties':
      return showProperties();
    case 'newFromTemplate':
      return platform.chooseToOpen('drawing').then((file) => file && openAsTemplate(file));
    case 'dxf':
    case 'dxf2000':
    case 'dxfR12':
    case 'flatR12':
    case 'flatDxf':
    case 'stl':
    case 'textStl':
    case 'obj':
      return exportModel(editor, action);
    case 'step203':
    case 'step214':
    case 'step242':
      return exportStep(editor, action);
    case 'report':
      return showReport(editor);
    case 'start':
      return useApp.setState({ start: true });
    case 'close':
      return void closeDrawing(editor);
    case 'nextTab': {
      const { editors } = useApp.getState();
      return switchTo(editors[(editors.indexOf(editor) + 1) % editors.length]);
    }
    case 'pipeline':
      return showPipeline(!useApp.getState().pipeline);
    case 'theme':
      return prefer({ theme: useApp.getState().light ? 'dark' : 'light' });
    case 'quit':
      // Quitting is not awaited, so that commands typed while it waits for a save still run, and are then asked about.
      return void quit(switchTo);
    default:
      return toggleAid(action);
  }
}
