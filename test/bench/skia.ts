/** The peer, in each of the forms that might suit it best. All its paths are built beforehand, and batched by style. */

import { createCanvas, GlobalFonts, Path2D } from '@napi-rs/canvas';
import { groupBy, leastBy } from '../../app/base/collections';
import { EVEN_ODD } from '../../app/raster/protocol';
import { channelOf } from '../../app/raster/rgba';
import { traceOptionsOf } from '../../app/render/frame/frame';
import { Tracer } from '../../app/render/paint/trace/tracer';
import { SpatialIndex } from '../../app/render/scene/spatial-index';
import { inkOf } from '../support/engine';
import { timeOf } from './timing';
import { HEIGHT, WIDTH } from './workloads';

const SHAPES_TO_A_PATH = [1, 8, 64, 512, 4096];
const BLOCK_PX = 8;

GlobalFonts.registerFromPath('dist/web/fonts/regular.ttf', 'Lettering');
const context = createCanvas(WIDTH, HEIGHT).getContext('2d');
export const skiaPixels = () => context.getImageData(0, 0, WIDTH, HEIGHT).data;

function record(draw) {
  context.reset();
  context.fillStyle = '#fff';
  context.fillRect(0, 0, WIDTH, HEIGHT);
  Object.assign(context, { fillStyle: '#000', lineCap: 'round', lineJoin: 'round' });
  draw();
}

/** Skia only records what it is told to draw. Reading one pixel makes it rasterize that. */
const flush = () => context.getImageData(0, 0, 1, 1);

/** Gives a function that draws a picture and returns its milliseconds. */
const framed = (draw) => () => timeOf(() => flush(record(draw)));

const writeAll = (items) => items.map((item, i) => item.write(context, items[i - 1]));

/** Skia shapes text as it records it. Casement's is laid out before the clock starts, so Skia's is shaped before too. */
function rasterizeText(items) {
  record(() => writeAll(items));
  return timeOf(flush);
}

export const shapeAndRasterizeText = (items) => framed(() => writeAll(items))();

/** A shape is a style, and something that adds it to a path. With no width, it is filled. */
function batched(shapes, size) {
  const batches = [...groupBy(shapes, ({ style }) => JSON.stringify(style)).values()].map((group) => {
    const paths = [];
    for (const [i, { addTo }] of group.entries()) {
      if (i % size === 0) paths.push(new Path2D());
      addTo(paths.at(-1));
    }
    return { ...group[0].style, paths };
  });
  return framed(() => {
    for (const { widthPx, dashes = [], alpha = 1, evenOdd, paths } of batches) {
      Object.assign(context, { lineWidth: widthPx ?? 1, globalAlpha: alpha });
      context.setLineDash(dashes);
      if (widthPx) for (const path of paths) context.stroke(path);
      else for (const path of paths) context.fill(path, evenOdd ? 'evenodd' : 'nonzero');
    }
  });
}

/** What Casement's own stages hand its rasterizer: flattened, dashed, hatched and clipped already. */
function tracedShapes(list, frame) {
  const shapes = [];
  let pen = {};
  function keep({ data, stride }, ends, style) {
    const points = data.slice(0, ends.at(-1) * stride);
    const addTo = (path) => {
      for (let i = 0; i < ends.at(-1); i++)
        path[i === 0 || ends.includes(i) ? 'moveTo' : 'lineTo'](points[i * stride], points[i * stride + 1]);
    };
    shapes.push({ style, addTo });
  }
  const recorder = {
    setPen(colour, widthPx) {
      pen = { widthPx, alpha: channelOf(colour, 3) / 255 };
    },
    line: (data, stride) => keep({ data, stride }, [2], pen),
    polyline: (points) => keep(points, [points.count], pen),
    fill: (shape, rule) =>
      keep(shape, shape.ends.slice(0, shape.contourCount), {
        alpha: pen.alpha,
        evenOdd: rule === EVEN_ODD && shape.contourCount > 1,
      }),
  };
  new Tracer(list, recorder, traceOptionsOf(frame)).traceAll(new SpatialIndex());
  return shapes;
}

/** The quickest form that draws the same picture. */
export function bestSkiaDrawing({ items = [] }, list, frame, isAlike) {
  const sets = { traced: tracedShapes(list, frame), ...(items[0]?.addTo && { own: items }) };
  const forms = Object.entries(sets).flatMap(([name, shapes]) =>
    SHAPES_TO_A_PATH.map((size) => ({ name: `${name} paths of ${size}`, draw: batched(shapes, size) })),
  );
  if (items[0]?.write) forms.push({ name: 'fillText, shaped before', draw: () => rasterizeText(items) });
  const timed = forms.map((form) => ({
    ...form,
    time: Math.min(form.draw(), form.draw(), form.draw()),
    alike: isAlike(skiaPixels()),
  }));
  return leastBy(timed, ({ time, alike }) => (alike ? time : 1e9 + time));
}

/** The correlation of two pictures' ink, in blocks. */
export function likeness(first, second) {
  const [a, b] = [first, second].map((pixels) => {
    const blocks = new Float64Array((WIDTH * HEIGHT) / BLOCK_PX ** 2);
    const { values, total } = inkOf(pixels, WIDTH);
    values.forEach((ink, i) => {
      blocks[Math.floor(i / WIDTH / BLOCK_PX) * (WIDTH / BLOCK_PX) + Math.floor((i % WIDTH) / BLOCK_PX)] += ink;
    });
    return blocks.map((ink) => ink - total / blocks.length);
  });
  const product = (p, q) => p.reduce((sum, value, i) => sum + value * q[i], 0);
  return product(a, b) / Math.sqrt(product(a, a) * product(b, b));
}
