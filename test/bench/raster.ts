/** Casement's whole pipeline beside Skia, each until the picture is finished in its own memory; and then on two threads. */

import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { BandPool } from '../../app/render/frame/band-pool';
import { paintBand } from '../../app/render/frame/frame';
import { PAPER_SETTINGS } from '../../app/render/paint/render-settings';
import { SpatialIndex } from '../../app/render/scene/spatial-index';
import { drawingOf, listOf, rasterizer, renderList, topView } from '../support/engine';
import { fittedView } from '../support/solids';
import { bestSkiaDrawing, likeness, shapeAndRasterizeText, skiaPixels } from './skia';
import { demand, geometricMean, inTurns, median, ratiosOf, show, spreadOf, timeOf } from './timing';
import { HEIGHT, WIDTH, workloads } from './workloads';

const ROUNDS = 21;
/** Skia's hairlines are lighter on the diagonal, so the pictures are alike and not equal. */
const LEAST_LIKENESS = 0.95;

/** Both sides start from strings. */
async function withLayout(items, drawing, frame) {
  const ours = () =>
    timeOf(() => paintBand(listOf(drawing), new SpatialIndex(), frame, { topPx: 0, rows: HEIGHT }, rasterizer));
  await inTurns(5, [ours]);
  const [peer, own] = await inTurns(ROUNDS, [() => shapeAndRasterizeText(items), ours], (side) => side());
  return {
    "Skia's form": 'fillText',
    'Skia ms': spreadOf(peer),
    'Casement ms': spreadOf(own),
    ratio: spreadOf(ratiosOf(peer, own)),
  };
}

async function main() {
  const wanted = process.argv.slice(2).map((word) => word.toLowerCase());
  const workers = [0, 1].map(() => new Worker('./dist/band-worker.cjs'));
  const seats = workers.map((worker) => async (request) => {
    worker.postMessage(request, request.spare ? [request.spare.buffer] : []);
    return (await once(worker, 'message'))[0];
  });
  const [rows, ratios, speedUps] = [{}, [], []];
  for (const workload of (await workloads()).filter(
    ({ name }) => wanted.length === 0 || wanted.some((word) => name.toLowerCase().includes(word)),
  )) {
    const drawing =
      workload.drawing ??
      drawingOf(
        workload.items.map((item) => item.entity),
        workload.tables,
      );
    const list = listOf(drawing);
    const view = workload.drawing ? fittedView(list, 'top', {}, WIDTH, HEIGHT) : topView(WIDTH, HEIGHT);
    const frame = { view, settings: { ...PAPER_SETTINGS, mono: true } };
    const index = new SpatialIndex();
    const ours = () => paintBand(list, index, frame, { topPx: 0, rows: HEIGHT }, rasterizer);
    const picture = renderList(list, view, frame.settings);
    const skia = bestSkiaDrawing(workload, list, frame, (pixels) => likeness(picture, pixels) >= LEAST_LIKENESS);
    await inTurns(20, [ours]);
    const [peer, own] = await inTurns(ROUNDS, [skia.draw, () => timeOf(ours)], (side) => side());
    const alike = likeness(picture, skiaPixels());
    demand(alike >= LEAST_LIKENESS, `${workload.name}: the two sides did not draw the same picture.`);

    // Each pool has a worker to itself or both, and is sent the list before the clock starts.
    const pools = [seats.slice(0, 1), seats].map((some) => new BandPool(some));
    const drawn = pools.map((pool) => async (bytes = undefined) => {
      for await (const { pixels } of pool.draw(list, frame)) {
        bytes?.push(Buffer.from(pixels));
        pool.recycle(pixels);
      }
      return bytes && Buffer.concat(bytes);
    });
    await inTurns(20, drawn);
    // Two threads that each draw all of it show what the machine itself allows.
    const others = new BandPool(seats.slice(1));
    async function both() {
      const second = (async () => {
        for await (const { pixels } of others.draw(list, frame)) others.recycle(pixels);
      })();
      await Promise.all([drawn[0](), second]);
    }
    await inTurns(5, [both]);
    const [one, two, twice] = await inTurns(2 * ROUNDS, [...drawn, both]);
    demand((await drawn[1]([])).equals(Buffer.from(picture.buffer)), `${workload.name}: two threads drew other bytes.`);
    ratios.push(median(ratiosOf(peer, own)));
    speedUps.push(median(ratiosOf(one, two)));
    rows[workload.name] = {
      "Skia's form": skia.name,
      'Skia ms': spreadOf(peer),
      'Casement ms': spreadOf(own),
      ratio: spreadOf(ratiosOf(peer, own)),
      likeness: Number(alike.toFixed(3)),
      'two threads': spreadOf(ratiosOf(one, two)),
      "the machine's limit": spreadOf(ratiosOf(one, twice).map((ratio) => 2 * ratio)),
    };
    if (workload.items?.[0].write)
      rows['Text with its layout (not in the mean)'] = await withLayout(workload.items, drawing, frame);
  }
  rows['Geometric mean'] = { ratio: geometricMean(ratios), 'two threads': geometricMean(speedUps) };
  show(`Against Skia, ${WIDTH}x${HEIGHT}, ${ROUNDS} rounds`, rows);
  for (const worker of workers) await worker.terminate();
}

main();
