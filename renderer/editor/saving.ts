import { writeCasement } from '../../app/formats/casement/write';
import { exportPng } from '../../app/formats/png/export';
import type { Bytes, Deflate } from '../../app/formats/png/write';
import type { Frame } from '../../app/view/frame';
import { platform } from '../platform';
import { chunksOf } from '../workers/assets';
import type { Editor } from './editor';
import { pool } from './engine';
import { runTask } from './tasks';

/** Says whether the drawing was saved. */
export async function save(editor: Editor, underNewName = false): Promise<boolean> {
  const destination =
    (!underNewName && editor.destination) || (await platform.chooseToSave('drawing', `${editor.stem}.casement`));
  if (!destination) return false;
  const { store } = editor.workspace;
  const { drawing, revision } = store;
  const saved = await runTask(`Saving ${destination.name}`, 'The drawing was not saved', async (_, signal) => {
    function* chunks(): Generator<Bytes> {
      for (const chunk of writeCasement(drawing)) {
        signal.throwIfAborted();
        yield chunk;
      }
    }
    await destination.write(chunks());
    return true;
  });
  if (!saved) return false;
  editor.name = destination.name;
  editor.destination = destination;
  editor.token = destination.token;
  if (destination.token) platform.remember(destination.token);
  store.markSaved(revision);
  editor.say(`Saved ${destination.name}`);
  return true;
}

/** Says whether the drawing may be closed. */
export async function settleChanges(editor: Editor): Promise<boolean> {
  if (!editor.workspace.store.modified) return true;
  const choice = await platform.askAboutChanges(editor.name);
  return choice === 'save' ? save(editor) : choice === 'discard';
}

const deflate: Deflate = (input) => {
  const reader = input[Symbol.asyncIterator]();
  const stream = new ReadableStream<BufferSource>({
    async pull(controller) {
      const { done, value } = await reader.next();
      if (done) controller.close();
      else controller.enqueue(value);
    },
  });
  return chunksOf(stream.pipeThrough(new CompressionStream('deflate')));
};

export async function exportPicture(editor: Editor, frame: Frame): Promise<void> {
  const destination = await platform.chooseToSave('png', `${editor.stem}.png`);
  if (!destination) return;
  await runTask(`Exporting ${destination.name}`, 'The picture was not exported', async (progress, signal) => {
    const onProgress = (share: number): void => {
      signal.throwIfAborted();
      progress(share);
    };
    await destination.write(exportPng(pool, editor.workspace.list, frame, deflate, onProgress));
    editor.say(`Exported ${destination.name}, ${frame.view.widthPx} × ${frame.view.heightPx} pixels`);
  });
}
