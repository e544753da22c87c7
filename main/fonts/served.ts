/** Answers the page's questions about the user's fonts. It names a font and never a path, and gets only font files. */

import { messageOf } from '../../app/base/errors';
import type { WebFile } from '../assets';
import { FONT_URLS } from '../desktop/bridge';
import type { FontCatalogue } from './catalogue';

const encoder = new TextEncoder();

/** Gives nothing for a URL that is not about fonts. */
export function answerAboutFonts(url: URL, catalogue: FontCatalogue, drawing: string | undefined): WebFile | undefined {
  const headers = { 'content-type': 'application/octet-stream', 'cache-control': 'no-store' };
  const json = (value: unknown): WebFile => ({
    body: encoder.encode(encodeURIComponent(JSON.stringify(value))),
    headers,
  });
  const { pathname, searchParams: query } = url;
  if (pathname === FONT_URLS.names) return json(catalogue.names(drawing));
  if (pathname !== FONT_URLS.find && pathname !== FONT_URLS.read) return undefined;
  const request = {
    name: query.get('name') ?? '',
    bold: query.get('bold') === 'true',
    italic: query.get('italic') === 'true',
  };
  const file = catalogue.find(request, drawing);
  if (pathname === FONT_URLS.find) return json(file ? { name: file.name, index: file.index } : null);
  try {
    return { body: new Uint8Array(file?.read() ?? []), headers };
  } catch (error) {
    return { body: new Uint8Array(), headers: { ...headers, 'x-error': encodeURIComponent(messageOf(error)) } };
  }
}
