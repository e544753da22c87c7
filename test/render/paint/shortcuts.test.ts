/** Each quick way of drawing, held to the slow way that it stands for. */

import { describe, expect, test } from 'vitest';
import { ORIGIN } from '../../../app/geometry/vector';
import { project } from '../../../app/model/camera/camera';
import { newLayer } from '../../../app/model/records/tables';
import { WHITE } from '../../../app/raster/rgba';
import { damageBetween, shiftBetween } from '../../../app/render/frame/damage';
import { drawBand, traceOptionsOf } from '../../../app/render/frame/frame';
import { PAPER_SETTINGS } from '../../../app/render/paint/render-settings';
import { Tracer } from '../../../app/render/paint/trace/tracer';
import { orbit, pan, zoomAbout } from '../../../app/render/picking/navigation';
import { SpatialIndex } from '../../../app/render/scene/spatial-index';
import { scattered } from '../../bench/scatter';
import { drawingOf, inkOf, listOf, rasterizer, render, renderList, topView } from '../../support/engine';
import { seeded } from '../../support/random';
import { interactive } from '../../support/session';
import { distanceToSegment, near } from '../../support/shapes';
import { boxAt, fittedView, solidAt } from '../../support/solids';

const whole = ({ heightPx }) => ({ topPx: 0, rows: heightPx });
const weightOf = (widthPx) => ({ lineweightMm: (widthPx * 25.4) / 96 });

function withoutShortcuts(list, view) {
  rasterizer.begin(view.widthPx, whole(view), WHITE, true);
  rasterizer.smooth = false;
  new Tracer(list, rasterizer, traceOptionsOf({ view, settings: PAPER_SETTINGS })).traceAll(new SpatialIndex());
  return inkOf(rasterizer.finish(), view.widthPx);
}

test('a circle inks each pixel by its distance from the true circle, across the edge of the picture too', () => {
  const random = seeded(1);
  for (let round = 0; round < 60; round++) {
    const [x, y, radius, widthPx] = [random(0, 80), random(0, 80), random(4, 50), [1, 2, 5][round % 3]];
    const { values } = render([{ kind: 'circle', centre: [x, y, 0], radius, ...weightOf(widthPx) }], topView(80, 80));
    const gaps = values.map((ink, i) => {
      const distance = Math.abs(Math.hypot((i % 80) + 0.5 - x, 79.5 - Math.floor(i / 80) - y) - radius);
      return Math.abs(ink - Math.max(0, Math.min(widthPx / 2 + 0.5 - distance, 1)));
    });
    expect(Math.max(...gaps)).toBeLessThan(0.03);
  }
});

test('glyph bitmaps weigh the same as filled glyphs, and lie within an eighth of a pixel of them', () => {
  const random = seeded(2);
  const view = topView(200, 200);
  const middleOf = ({ values, total }) =>
    [(i) => i % 200, (i) => Math.floor(i / 200)].map(
      (at) => values.reduce((sum, ink, i) => sum + ink * at(i), 0) / total,
    );
  for (let round = 0; round < 30; round++) {
    const text = { kind: 'text', text: 'Ø25 Bg', at: [random(95, 105), random(95, 105), 0], height: random(4, 14) };
    const list = listOf(drawingOf([{ ...text, rotationDegrees: round % 2 ? random(0, 360) : 0 }]));
    const [fromAtlas, filled] = [inkOf(renderList(list, view), 200), withoutShortcuts(list, view)];
    expect(fromAtlas.total / filled.total).toBeCloseTo(1, 1);
    near(middleOf(fromAtlas), middleOf(filled), 0.15);
    expect(Math.max(...fromAtlas.values.map((ink, i) => Math.abs(ink - filled.values[i])))).toBeLessThan(0.3);
  }
});

test.each([60, 199, 260])('a circle drawn with a pen %i pixels wide covers its ring', (widthPx) => {
  const circle = { kind: 'circle', centre: [300, 300, 0], radius: 150, lineweightMm: 1 };
  const ink = render([circle], topView(600, 600), { dpi: widthPx * 25.4 });
  expect(ink.total / (2 * Math.PI * 150 * widthPx)).toBeCloseTo(1, 2);
  expect([ink.at(300, 300), ink.at(450, 300), ink.at(2, 2)]).toEqual([0, 1, 0]);
});

test('letters that the edge of the picture cuts are what a larger picture has there', () => {
  const random = seeded(3);
  const texts = Array.from({ length: 60 }, () => ({
    kind: 'text',
    text: 'Wg Ø8',
    at: [random(-30, 64), random(-10, 64), 0],
    height: random(4, 12),
  }));
  const [cut, larger] = [render(texts, topView(64, 64, [32, 32])), render(texts, topView(192, 192, [32, 32]))];
  expect(cut.total).toBeGreaterThan(500);
  expect(Math.max(...cut.values.map((ink, i) => Math.abs(ink - larger.at(64 + (i % 64), 64 + (i >> 6)))))).toBe(0);
});

test.each([0.02, 0.5, 4])('a run of lines gives the bytes of its lines one by one, at a zoom of %d', (zoom) => {
  const random = seeded(6);
  const propertySets = [{}, { colour: 1 }, weightOf(3), { linetype: 'Dashed' }, { layer: 'Off' }];
  const entities = Array.from({ length: 2500 }, (_, i) => {
    const from = [random(-400, 400), random(-400, 400), random(-9, 9)];
    const to = from.map((value) => value + random(-60, 60));
    const entityProperties = propertySets[Math.floor(i / 37) % propertySets.length];
    return i % 101
      ? { kind: 'line', from, to, ...entityProperties }
      : { kind: 'circle', centre: from, radius: 9, ...entityProperties };
  });
  const layers = [newLayer('0'), { ...newLayer('Off'), on: false }];
  const list = listOf(
    drawingOf(entities, { layers, linetypes: [{ name: 'Dashed', description: '', dashes: [6, -4] }] }),
  );
  const view = topView(240, 200, [20, 10], zoom);
  const traced = (trace) => {
    rasterizer.begin(view.widthPx, whole(view), WHITE, true);
    trace(new Tracer(list, rasterizer, traceOptionsOf({ view, settings: PAPER_SETTINGS })));
    return Buffer.from(rasterizer.finish());
  };
  const inRuns = traced((tracer) => tracer.traceAll({ candidates: () => undefined }));
  expect(inRuns.equals(traced((tracer) => entities.map((_, id) => tracer.trace(id))))).toBe(true);
  expect(inkOf(inRuns, view.widthPx).total).toBeGreaterThan(100);
});

test('what is smaller than a pixel inks the pixel that it lies in, alone or in a block', () => {
  const subpixel = { kind: 'circle', centre: [7.5, 3.5, 0], radius: 0.1 };
  const blocks = [{ name: 'B', base: ORIGIN, entities: [{ ...subpixel, layer: '0' }] }];
  for (const drawing of [drawingOf([subpixel]), drawingOf([{ kind: 'insert', block: 'B', at: ORIGIN }], { blocks })]) {
    const ink = render(drawing, topView(20, 10));
    expect([ink.at(7, 6), ink.total]).toEqual([1, 1]);
  }
});

test.each([0.05, 0.4, 3])('bands change no byte of circles, letters and subpixel shapes at a zoom of %d', (zoom) => {
  const list = listOf(scattered(3000));
  const frame = { view: topView(150, 100, [700, 500], zoom), settings: PAPER_SETTINGS };
  const band = (topPx, rows) => Buffer.from(drawBand(list, new SpatialIndex(), frame, { topPx, rows }, rasterizer));
  expect(Buffer.concat([band(0, 1), band(1, 46), band(47, 53)]).equals(band(0, 100))).toBe(true);
  expect(inkOf(band(0, 100), 150).total).toBeGreaterThan(100);
});

test('a DDA line has one pixel a step, near the ideal', () => {
  const random = seeded(4);
  for (let round = 0; round < 100; round++) {
    const [a, b] = [0, 1].map(() => [random(1, 39), random(1, 39)]);
    const line = { kind: 'line', from: [a[0], 40 - a[1], 0], to: [b[0], 40 - b[1], 0] };
    const { values, total } = render([line], topView(40, 40), { antialias: false, dda: true });
    expect(Math.abs(total - 1 - Math.max(Math.abs(a[0] - b[0]), Math.abs(a[1] - b[1])))).toBeLessThanOrEqual(1);
    values.forEach((ink, i) => {
      if (ink) expect(distanceToSegment([(i % 40) + 0.5, Math.floor(i / 40) + 0.5], a, b)).toBeLessThan(1.1);
    });
  }
});

test.each(['iso', 'two-point'])('the three ways of finding visible surfaces give one %s picture', (name) => {
  const list = listOf(
    drawingOf([
      boxAt([-30, -8, -8], [60, 16, 16], { colour: 1 }),
      boxAt([-8, -30, -4], [16, 60, 8], { colour: 3 }),
      solidAt({ type: 'cylinder', radius: 12, height: 25 }, undefined, { colour: 5 }),
    ]),
  );
  const view = fittedView(list, name, { style: 'shaded' }, 200, 150);
  const [usual, ...others] = [undefined, 'depth-sort', 'ray-casting'].map((surfaces) =>
    renderList(list, view, { surfaces }),
  );
  expect(inkOf(usual, 200).total).toBeGreaterThan(2000);
  for (const other of others)
    expect(usual.filter((byte, i) => Math.abs(byte - other[i]) > 40).length / usual.length).toBeLessThan(0.01);
});

describe('after a change', () => {
  test.each(['top', 'iso', 'two-point'])('redrawing only the damage gives the full %s picture', async (name) => {
    const random = seeded(5);
    const { workspace, type, errors } = interactive(scattered(1500));
    const view = fittedView(workspace.list, name, {}, 480, 300);
    const index = new SpatialIndex();
    const now = () => ({
      list: workspace.list,
      frame: {
        view,
        settings: PAPER_SETTINGS,
        selection: { ids: Uint32Array.from(workspace.selection).sort(), colour: -65536 },
      },
    });
    const draw = ({ list, frame }, damage = undefined) =>
      new Int32Array(drawBand(list, index, { ...frame, damage }, whole(view), rasterizer).buffer);
    const point = () => `${random(100, 1100)},${random(100, 600)}`;
    const edits = [
      () => type('line', point(), '@40,25', ''),
      () => type('circle', point(), '30'),
      () => type('move', 'last', '', '0,0', '25,-10'),
      () => workspace.select([Math.floor(random(0, 1500))]),
      () => type('erase'),
      () => type('u'),
      () => workspace.select([]),
    ];
    let before = now();
    const canvas = draw(before);
    let redrawn = 0;
    for (let step = 0; step < 28; step++) {
      await edits[step % edits.length]();
      const after = now();
      const damage = damageBetween(before, after);
      const patch = draw(after, damage);
      for (let y = damage.minY; y < damage.maxY; y++)
        canvas.set(patch.subarray(480 * y + damage.minX, 480 * y + damage.maxX), 480 * y + damage.minX);
      expect(Buffer.from(canvas.buffer).equals(Buffer.from(draw(after).buffer)), `step ${step}`).toBe(true);
      redrawn += ((damage.maxX - damage.minX) * (damage.maxY - damage.minY)) / canvas.length / 28;
      before = after;
    }
    expect(errors).toEqual([]);
    expect(redrawn).toBeGreaterThan(0);
    expect(redrawn).toBeLessThan(0.1);
    await type('layer', 'colour', '3', 'Layer 0', '');
    expect(damageBetween(before, now())).toBeUndefined();
  });

  test('the last frame is moved to where the new view has each point, unless the eye has turned', () => {
    const before = topView(400, 300, [50, 20], 2);
    const zoomed = { ...before, camera: zoomAbout(before, [30, 70], 1.7) };
    const after = { ...zoomed, camera: pan(zoomed, [15, -9]) };
    const { factor, offset } = shiftBetween(before, after);
    near(
      project(before, [7, 9, 0])
        .slice(0, 2)
        .map((value, i) => factor * value + offset[i]),
      project(after, [7, 9, 0]).slice(0, 2),
    );
    expect(shiftBetween(before, { ...before, camera: orbit(before.camera, 10, 10) })).toBeUndefined();
  });
});
