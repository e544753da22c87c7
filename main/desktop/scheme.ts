/** Serves the page's own origin: the editor's files, and those that the user has granted. */

import { messageOf } from '../../app/base/errors';
import { isPlotStyleFile } from '../../app/formats/plot-style/ctb';
import { isDrawingFile } from '../../app/formats/signatures';
import { isPicture } from '../../app/raster/image/decode';
import { webFile } from '../assets';
import { readBeside, sourceOf } from '../files';
import type { FontCatalogue } from '../fonts/catalogue';
import { answerAboutFonts } from '../fonts/served';
import type { Grants } from './grants';

export const SCHEME = 'casement';
export const ORIGIN = `${SCHEME}://app`;

async function grantedFile(grants: Grants, token: string): Promise<Response> {
  await grants.noteAsSeen(token);
  const { chunks, sizeBytes } = await sourceOf(grants.pathOf(token, 'read'));
  const reader = chunks[Symbol.asyncIterator]();
  const body = new ReadableStream({
    async pull(controller) {
      const { done, value } = await reader.next();
      if (done) controller.close();
      else controller.enqueue(value);
    },
    cancel: async () => void (await reader.return?.()),
  });
  return new Response(body, { headers: { 'content-type': 'application/octet-stream', 'x-size': String(sizeBytes) } });
}

/** Serves an image, a drawing or a plot style table from beside a drawing. For any other kind of file, the page learns only that it exists. */
async function linkedImage(grants: Grants, token: string, relativePath: string): Promise<Response> {
  const bytes = await readBeside(grants.pathOf(token, 'read'), relativePath);
  const isServed = bytes && (isPicture(bytes) || isDrawingFile(bytes) || isPlotStyleFile(bytes));
  return new Response(isServed ? bytes : '', { status: bytes ? 200 : 404 });
}

export async function serve(grants: Grants, fonts: FontCatalogue, request: Request): Promise<Response> {
  const url = new URL(request.url);
  const { pathname, searchParams } = url;
  const [[, token] = [], linked] = [/^\/file\/(.+)/.exec(pathname) ?? [], searchParams.get('beside')];
  if (token)
    return (linked ? linkedImage(grants, token, linked) : grantedFile(grants, token)).catch(
      (error) => new Response(messageOf(error), { status: 404 }),
    );
  const drawing = searchParams.get('drawing');
  const found =
    answerAboutFonts(url, fonts, drawing ? grants.pathOf(drawing, 'read') : undefined) ?? (await webFile(pathname));
  return found ? new Response(found.body, { headers: found.headers }) : new Response('', { status: 404 });
}
