/** Exports and copies pictures. Each is drawn on a worker of its own, so the window stays usable. */

import type { PictureJob } from '../../app/formats/picture/export';
import { isVector, PICTURE_FORMATS } from '../../app/formats/picture/formats';
import type { FilePart } from '../../app/formats/written';
import type { Editor } from '../editor/editor';
import { platform } from '../platform';
import { blobOf } from '../platform/platform';
import { runAside } from '../state/tasks';
import type { ExportReply } from '../workers/export-protocol';
import { Thread } from '../workers/thread';

export async function* partsOf(
  job: PictureJob,
  progress: (share: number) => void,
  signal: AbortSignal,
): AsyncGenerator<FilePart> {
  const thread = new Thread<PictureJob | 'more', ExportReply>(
    new Worker(new URL('../workers/export-worker.ts', import.meta.url), { type: 'module' }),
    'drawing it ran out of memory or stopped',
  );
  function interim(reply: ExportReply): boolean {
    if ('progress' in reply) progress(reply.progress);
    return 'progress' in reply;
  }
  try {
    signal.throwIfAborted();
    signal.onabort = thread.stop;
    let reply = await thread.ask(job, { interim });
    for (; 'part' in reply; reply = await thread.ask('more', { interim })) yield reply.part;
    if ('error' in reply) throw new Error(reply.error);
  } finally {
    thread.stop();
  }
}

/** A PDF holds all the pages, and any other format gets a file for each. */
export async function exportPictures(editor: Editor, job: PictureJob, names: readonly string[]): Promise<void> {
  const { format, pages } = job;
  for (const [i, own] of (format === 'pdf' ? [pages] : pages.map((page) => [page])).entries()) {
    const suffix = format !== 'pdf' && pages.length > 1 ? ` ${names[i].replace(/[\\/:*?"<>|]/g, '_')}` : '';
    const destination = await platform.chooseToSave(
      format,
      `${editor.stem}${suffix}.${PICTURE_FORMATS[format].extensions[0]}`,
    );
    if (!destination) return;
    const { widthPx, heightPx } = own[0].frame.view;
    const written = await runAside(
      `Exporting ${destination.name}`,
      'The picture was not exported',
      async (progress, signal) => {
        await destination.write(partsOf({ ...job, pages: own }, progress, signal));
        return true;
      },
    );
    if (!written) return;
    editor.say(`Exported ${destination.name}${isVector(format) ? '' : `, ${widthPx} × ${heightPx} pixels`}`);
  }
}

export async function copyPicture(editor: Editor, job: PictureJob): Promise<void> {
  await runAside('Copying the picture', 'The picture was not copied', async (progress, signal) => {
    const png = blobOf(partsOf({ ...job, format: 'png' }, progress, signal), 'image/png');
    // The clipboard is claimed at once, while the window has the focus, and filled when the picture is ready.
    await Promise.all([png, navigator.clipboard.write([new ClipboardItem({ 'image/png': png })])]);
    editor.say('Copied the picture');
  });
}
