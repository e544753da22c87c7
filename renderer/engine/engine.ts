/** What every drawing in the window shares: the workers, the fonts and a rasterizer for overlays. */

import { provideBooleans } from '../../app/model/solid/booleans';
import type { OutlineFace } from '../../app/model/text/faces';
import { Rasterizer } from '../../app/raster/rasterizer';
import type { BandReply, BandRequest } from '../../app/render/frame/band-pool';
import { BandPool, type BandWorker } from '../../app/render/frame/band-pool';
import type { ExactJob, ExactReply } from '../../app/render/paint/exact-queue';
import { ExactQueue } from '../../app/render/paint/exact-queue';
import { fetchFont, loadKernel, startBooleans } from '../workers/assets';
import { Thread } from './thread';

const MOST_WORKERS = 4;

const bandThread = (): Thread<BandRequest, BandReply> =>
  new Thread(new Worker(new URL('../workers/band-worker.ts', import.meta.url), { type: 'module' }));

function startWorker(): BandWorker {
  let thread = bandThread();
  return (request) =>
    thread.ask(request, { transfer: request.spare && [request.spare.buffer] }).catch((error) => {
      thread.stop();
      thread = bandThread();
      throw error;
    });
}

export const exactQueue = new ExactQueue(
  () =>
    new Thread<ExactJob, ExactReply>(
      new Worker(new URL('../workers/exact-worker.ts', import.meta.url), { type: 'module' }),
    ),
);

provideBooleans(startBooleans);

export const pool = new BandPool(
  Array.from({ length: Math.min(navigator.hardwareConcurrency || 2, MOST_WORKERS) }, startWorker),
);

const [kernel, regular] = await Promise.all([loadKernel(), fetchFont('regular')]);
const fontFiles = new Map<OutlineFace, Uint8Array>([['regular', regular]]);

export const overlayRasterizer = new Rasterizer(kernel);

/**
 * Reads a font synchronously when it is first needed, because text is laid out in the middle of drawing and cannot
 * wait.
 */
export function readFont(face: OutlineFace): Uint8Array {
  const known = fontFiles.get(face);
  if (known) return known;
  const request = new XMLHttpRequest();
  request.open('GET', `/fonts/${face}.ttf`, false);
  request.overrideMimeType('text/plain; charset=x-user-defined');
  request.send();
  const text = request.responseText;
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  fontFiles.set(face, bytes);
  return bytes;
}

// Text is edited in the font that it is drawn in.
document.fonts.add(new FontFace('Lettering', regular));
