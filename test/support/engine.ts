import { readFileSync } from 'node:fs';
import { standardCamera } from '../../app/model/camera/standard-views';
import { newDrawing } from '../../app/model/document/drawing';
import { toPages } from '../../app/model/document/entity-table';
import { Fonts } from '../../app/model/text/fonts';
import { Rasterizer } from '../../app/raster/rasterizer';
import { drawBand } from '../../app/render/frame/frame';
import { PAPER_SETTINGS } from '../../app/render/paint/render-settings';
import { Compiler } from '../../app/render/scene/compiler';
import { SpatialIndex } from '../../app/render/scene/spatial-index';

const module = new WebAssembly.Module(readFileSync('dist/web/kernel.wasm'));

export const newKernel = () => new WebAssembly.Instance(module).exports;
export const rasterizer = new Rasterizer(newKernel());
export const fonts = new Fonts((face) => readFileSync(`dist/web/fonts/${face}.ttf`));

/** A block's members are given as a plain list. */
export function drawingOf(shapes, { blocks = [], ...rest } = {}) {
  return {
    ...newDrawing(),
    blocks: blocks.map((block) => ({ ...block, entities: toPages(block.entities) })),
    entities: toPages(shapes.map((shape) => ({ layer: '0', ...shape }))),
    ...rest,
  };
}

export const listOf = (drawing) => new Compiler(fonts).listOf(drawing);

/** A top view of `widthPx` by `heightPx`, centred on a point, at `zoom` pixels to the unit. */
export function topView(widthPx, heightPx, [x, y] = [widthPx / 2, heightPx / 2], zoom = 1) {
  return { widthPx, heightPx, camera: standardCamera('top', { target: [x, y, 0], height: heightPx / zoom }) };
}

export function renderList(list, view, settings = {}, index = new SpatialIndex(), into = undefined) {
  const frame = { view, settings: { ...PAPER_SETTINGS, ...settings } };
  return drawBand(list, index, frame, { topPx: 0, rows: view.heightPx }, rasterizer, into);
}

/** How much of each pixel is inked, from 0 to 1, for black on white. */
export function inkOf(pixels, widthPx) {
  const values = Float64Array.from({ length: pixels.length / 4 }, (_, i) => 1 - pixels[4 * i] / 255);
  const total = values.reduce((sum, value) => sum + value, 0);
  return { values, total, at: (x, y) => values[Math.floor(y) * widthPx + Math.floor(x)] };
}

export function render(drawing, view, settings) {
  const list = listOf(Array.isArray(drawing) ? drawingOf(drawing) : drawing);
  return inkOf(renderList(list, view, settings), view.widthPx);
}
