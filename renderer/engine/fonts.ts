/** The supplied fonts and the user's. They are read synchronously, because text is laid out in the middle of drawing. */

import { UserError } from '../../app/base/errors';
import type { OutlineFace } from '../../app/model/text/faces';
import { Fonts } from '../../app/model/text/fonts';
import type { FontFile, FontRequest } from '../../app/model/text/user-fonts';
import { FONT_URLS } from '../../main/desktop/bridge';
import { fetchFont } from '../workers/assets';

const regular = await fetchFont('regular');
const supplied = new Map<OutlineFace, Uint8Array>([['regular', regular]]);

// Text is edited in the font that it is drawn in.
document.fonts.add(new FontFace('Lettering', regular));

function getText(url: string): string {
  const request = new XMLHttpRequest();
  request.open('GET', url, false);
  request.overrideMimeType('text/plain; charset=x-user-defined');
  request.send();
  const error = request.getResponseHeader('x-error');
  if (error) throw new UserError(decodeURIComponent(error));
  return request.responseText;
}

function getBytes(url: string): Uint8Array {
  const text = getText(url);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

function readSupplied(face: OutlineFace): Uint8Array {
  const bytes = supplied.get(face) ?? getBytes(`/fonts/${face}.ttf`);
  supplied.set(face, bytes);
  return bytes;
}

const getJson = (url: string): unknown => JSON.parse(decodeURIComponent(getText(url)));

function findFont({ name, bold, italic }: FontRequest, drawing: string): FontFile | undefined {
  const query = new URLSearchParams({ name, bold: String(bold), italic: String(italic), drawing });
  const found = getJson(`${FONT_URLS.find}?${query}`) as Omit<FontFile, 'read'> | null;
  return found ? { ...found, read: () => getBytes(`${FONT_URLS.read}?${query}`) } : undefined;
}

/** `drawing` is the token of the file beside which fonts are looked for first. */
export const newFonts = (drawing = ''): Fonts => new Fonts(readSupplied, (request) => findFont(request, drawing));

export const userFontNames = (drawing = ''): string[] =>
  getJson(`${FONT_URLS.names}?${new URLSearchParams({ drawing })}`) as string[];
