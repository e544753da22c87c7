/** What every drawing in the window shares: the workers, the fonts and a rasterizer for overlays. */

import type { Pixels } from '../../app/raster/rasterizer';
import { Rasterizer } from '../../app/raster/rasterizer';
import type { OutlineFace } from '../../app/scene/text/faces';
import { provideBooleans } from '../../app/solid/booleans';
import { BandPool, type BandWorker } from '../../app/view/band-pool';
import { ExactQueue } from '../../app/view/exact-queue';
import { fetchFont, loadKernel, startBooleans } from '../workers/assets';

const MOST_WORKERS = 4;

export function askerOf<Request extends object, Reply>(worker: Worker): (request: Request) => Promise<Reply> {
  return (request) =>
    new Promise((resolve, reject) => {
      worker.onmessage = (event) => resolve(event.data);
      worker.onerror = () => reject(new Error('a drawing thread has stopped'));
      const { spare } = request as { spare?: Pixels };
      worker.postMessage(request, spare ? [spare.buffer] : []);
    });
}

const startWorker = (): BandWorker =>
  askerOf(new Worker(new URL('../workers/band-worker.ts', import.meta.url), { type: 'module' }));

export const exactQueue = new ExactQueue(() => {
  const worker = new Worker(new URL('../workers/exact-worker.ts', import.meta.url), { type: 'module' });
  return { ask: askerOf(worker), stop: () => worker.terminate() };
});

provideBooleans(startBooleans);

export const pool = new BandPool(
  Array.from({ length: Math.min(navigator.hardwareConcurrency || 2, MOST_WORKERS) }, startWorker),
);

const [kernel, regular] = await Promise.all([loadKernel(), fetchFont('regular')]);
const fontFiles = new Map<OutlineFace, Uint8Array>([['regular', regular]]);

export const overlayRasterizer = new Rasterizer(kernel);

/** Text is laid out in the middle of drawing, which cannot wait. So a rarer font is read at once when it is first needed. */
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
