/**
 * The rasterizer beside Skia, each given geometry that was prepared beforehand, and Casement's whole pipeline too. Skia
 * is tried with several numbers of shapes to a path, and its quickest is used. They take turns, on one thread.
 */

import { cpus } from 'node:os';
import { createCanvas, Path2D } from '@napi-rs/canvas';
import { Contours } from '../../app/geometry/contours';
import { SpatialIndex } from '../../app/scene/spatial-index';
import { traceOptionsOf } from '../../app/view/frame';
import { PAPER_SETTINGS } from '../../app/view/render-settings';
import { Tracer } from '../../app/view/trace/tracer';
import { drawingOf, inkOf, listOf, rasterizer, renderList, topView } from '../support/engine';
import { HEIGHT, WIDTH, WORKLOADS } from './workloads';

const ROUNDS = 31;
const SHAPES_TO_A_PATH = [1, 8, 64, 512, 4096];
const BLOCK_PX = 8;
/** Skia's hairlines are lighter on the diagonal, so the pictures are alike and not equal. */
const LEAST_LIKENESS = 0.95;

const context = createCanvas(WIDTH, HEIGHT).getContext('2d');
const pixels = new Uint8ClampedArray(WIDTH * HEIGHT * 4);

function skiaDrawing({ items, widthPx }, shapesToAPath) {
  const paths = [];
  for (const [i, item] of items.entries()) {
    if (i % shapesToAPath === 0) paths.push(new Path2D());
    item.addTo(paths.at(-1));
  }
  return () => {
    context.reset();
    context.fillStyle = '#fff';
    context.fillRect(0, 0, WIDTH, HEIGHT);
    Object.assign(context, { fillStyle: '#000', lineWidth: widthPx ?? 1, lineCap: 'round', lineJoin: 'round' });
    if (widthPx) for (const path of paths) context.stroke(path);
    else for (const path of paths) context.fill(path);
    // Reading one pixel makes Skia finish what it has recorded.
    context.getImageData(0, 0, 1, 1);
  };
}

/** Traces the scene once, and gives a function that hands the same clipped primitives to the rasterizer again. */
function rasterizerDrawing(list, view) {
  const calls = [];
  const copyOf = (contours) => ({
    data: contours.data.slice(0, contours.count * contours.stride),
    ends: [...contours.ends],
  });
  const kept = (contours) => Object.assign(new Contours(0), contours, copyOf(contours));
  const recorder = {
    setPen: (...pen) => calls.push({ pen }),
    line: (points, endAt) => calls.push({ line: points.slice(0, endAt + 2), endAt }),
    polyline: (points, closed) => calls.push({ points: kept(points), closed }),
    fill: (shape, rule) => calls.push({ shape: kept(shape), rule }),
  };
  new Tracer(list, recorder, traceOptionsOf({ view, settings: PAPER_SETTINGS })).traceAll(new SpatialIndex());
  return () => {
    rasterizer.begin(WIDTH, { topPx: 0, rows: HEIGHT }, PAPER_SETTINGS.background, true);
    for (const call of calls) {
      if (call.line) rasterizer.line(call.line, call.endAt);
      else if (call.shape) rasterizer.fill(call.shape, call.rule);
      else if (call.points) rasterizer.polyline(call.points, call.closed);
      else rasterizer.setPen(...call.pen);
    }
    return rasterizer.finish(pixels);
  };
}

function timeOf(draw) {
  const start = performance.now();
  draw();
  return performance.now() - start;
}

const quantile = (times, share) => [...times].sort((a, b) => a - b)[Math.round(share * (times.length - 1))];
const spreadOf = (times) =>
  `${quantile(times, 0.5).toFixed(1)} (${quantile(times, 0.25).toFixed(1)}-${quantile(times, 0.75).toFixed(1)})`;

/** The median over the rounds, so that a busy spell of the machine weighs on both sides of a ratio. */
const ratioOf = (peer, own) =>
  Number(
    quantile(
      peer.map((time, i) => time / own[i]),
      0.5,
    ).toFixed(1),
  );

/** The correlation of two pictures' ink, in blocks. */
function likeness(first, second) {
  const [a, b] = [first, second].map((pixels) => {
    const blocks = new Float64Array((WIDTH * HEIGHT) / BLOCK_PX ** 2);
    const { values, total } = inkOf(pixels, WIDTH);
    values.forEach((ink, i) => {
      blocks[Math.floor(i / WIDTH / BLOCK_PX) * (WIDTH / BLOCK_PX) + Math.floor((i % WIDTH) / BLOCK_PX)] += ink;
    });
    return blocks.map((ink) => ink - total / blocks.length);
  });
  const dot = (p, q) => p.reduce((sum, value, i) => sum + value * q[i], 0);
  return dot(a, b) / Math.sqrt(dot(a, a) * dot(b, b));
}

const wanted = process.argv.slice(2).map((word) => word.toLowerCase());
const rows = {};
for (const workload of WORKLOADS.filter(({ name }) => wanted.every((word) => name.toLowerCase().includes(word)))) {
  const list = listOf(drawingOf(workload.items.map((item) => item.entity)));
  const index = new SpatialIndex();
  const view = topView(WIDTH, HEIGHT);
  const ours = rasterizerDrawing(list, view);
  const whole = () => renderList(list, view, {}, index, pixels);
  const [best] = SHAPES_TO_A_PATH.map((size) => ({ size, draw: skiaDrawing(workload, size) }))
    .map((form) => ({ ...form, time: Math.min(timeOf(form.draw), timeOf(form.draw), timeOf(form.draw)) }))
    .sort((a, b) => a.time - b.time);
  for (let i = 0; i < 10; i++) whole();
  const rounds = Array.from({ length: ROUNDS }, () => [ours, best.draw, whole].map(timeOf));
  const [raster, skia, pipeline] = [0, 1, 2].map((side) => rounds.map((round) => round[side]));
  const alike = likeness(ours(), context.getImageData(0, 0, WIDTH, HEIGHT).data);
  if (!(alike >= LEAST_LIKENESS)) process.exitCode = 1;
  rows[workload.name] = {
    shapes: workload.items.length,

    'Skia ms': spreadOf(skia),
    'rasterizer ms': spreadOf(raster),
    ratio: ratioOf(skia, raster),
    'pipeline ms': spreadOf(pipeline),
    'its ratio': ratioOf(skia, pipeline),
    likeness: Number(alike.toFixed(3)),
  };
}
console.log(
  `${WIDTH}x${HEIGHT}, one thread, median (quartiles) of ${ROUNDS}; ${cpus()[0].model}, Node ${process.version}`,
);
console.table(rows);
if (process.exitCode) console.error('The two sides did not draw the same picture.');
