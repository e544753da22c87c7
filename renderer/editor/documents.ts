/** Opening and closing drawings, and the other things that commands ask of the window. */
import type { WindowAction } from '../../app/commands/command';
import { type Drawing, newDrawing } from '../../app/document/drawing';
import type { Opened } from '../../app/formats/open';
import { platform } from '../platform';
import type { ChosenFile } from '../platform/platform';
import type { OpenReply, OpenRequest } from '../workers/open-protocol';
import { Editor, type Origin } from './editor';
import { save, settleChanges } from './saving';
import { useApp } from './state';
import { runTask } from './tasks';

function show(drawing: Drawing, origin: Origin): Editor {
  const editor: Editor = new Editor(drawing, origin, (action) => perform(editor, action));
  let shown = '';
  const showStatus = (): void => {
    const { modified } = editor.workspace.store;
    const title = `${modified ? '• ' : ''}${editor.name} – Casement`;
    if (title === shown || useApp.getState().editor !== editor) return;
    document.title = shown = title;
    platform.setModified(modified);
  };
  editor.subscribe(showStatus);
  useApp.setState({ editor, mode: 'select' });
  showStatus();
  return editor;
}

export function showNewDrawing(): void {
  show(newDrawing(), { name: 'Untitled' });
}

function readOnWorker(request: OpenRequest, progress: (share: number) => void, signal: AbortSignal): Promise<Opened> {
  const worker = new Worker(new URL('../workers/open-worker.ts', import.meta.url), { type: 'module' });
  return new Promise<Opened>((resolve, reject) => {
    signal.onabort = reject;
    worker.onerror = () => reject(new Error(`${request.name}: reading it ran out of memory or stopped`));
    worker.onmessage = ({ data }: MessageEvent<OpenReply>) => {
      if ('progress' in data) progress(data.progress);
      else if ('opened' in data) resolve(data.opened);
      else reject(new Error(data.error));
    };
    worker.postMessage(request);
  }).finally(() => worker.terminate());
}

/** The open drawing is given up only once the new one has been read. */
export async function open({ name, content, destination }: ChosenFile): Promise<void> {
  if (useApp.getState().task) return;
  const opened = await runTask(`Opening ${name}`, 'The file was not opened', (progress, signal) =>
    readOnWorker({ name, content }, progress, signal),
  );
  const current = useApp.getState().editor;
  if (!opened || (current && !(await settleChanges(current)))) return;
  const editor = show(opened.drawing, {
    name,
    warnings: opened.warnings,
    destination: opened.format === 'casement' ? destination : undefined,
  });
  editor.say(`Opened ${name}`);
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
      if (await settleChanges(editor)) showNewDrawing();
      return;
    case 'open':
      return platform.chooseToOpen().then((file) => file && open(file));
    case 'save':
    case 'saveAs':
      return void (await save(editor, action === 'saveAs'));
    case 'export':
      return useApp.setState({ dialog: { type: 'export' } });
    case 'report':
      return showReport(editor);
    case 'grid':
      return useApp.setState(({ grid }) => ({ grid: !grid }));
    case 'quit':
      if (await settleChanges(editor)) platform.close();
  }
}
