import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { cameraAt, project } from '../../../app/model/camera/camera';
import { standardCamera, VIEW_NAMES } from '../../../app/model/camera/standard-views';
import { newLayer } from '../../../app/model/records/tables';
import { BLACK, fromHex, WHITE } from '../../../app/raster/rgba';
import { BandPool, serveBands } from '../../../app/render/frame/band-pool';
import { traceOptionsOf } from '../../../app/render/frame/frame';
import { PAPER_SETTINGS } from '../../../app/render/paint/render-settings';
import { Tracer } from '../../../app/render/paint/trace/tracer';
import { zoomToExtents } from '../../../app/render/picking/navigation';
import { SpatialIndex } from '../../../app/render/scene/spatial-index';
import { open, SAMPLER } from '../../support/dxf';
import { drawingOf, listOf, newKernel, render, renderList, topView } from '../../support/engine';
import { seeded } from '../../support/random';
import { between, loopsOf, near, point2 } from '../../support/shapes';

const polygon = (points) => ({ kind: 'polyline', closed: true, vertices: points.map(([x, y]) => ({ at: [x, y, 0] })) });
const square = (x, y, size) =>
  polygon([
    [x, y],
    [x + size, y],
    [x + size, y + size],
    [x, y + size],
  ]);
const DASHED = { linetypes: [{ name: 'Dashed', description: '', dashes: [6, -4] }] };

/** The lines that reach the rasterizer, each as its points in pixels. */
function plotted(drawing, view) {
  const lines = [];
  const plotter = {
    setPen() {},
    line: (points, endAt) =>
      lines.push([
        [points[0], points[1]],
        [points[endAt], points[endAt + 1]],
      ]),
    polyline: (points) =>
      lines.push(loopsOf({ ...points, contourCount: 1, ends: [points.count], startOf: () => 0 })[0]),
    fill: (shape) => lines.push(...loopsOf(shape)),
  };
  new Tracer(listOf(drawing), plotter, traceOptionsOf({ view, settings: PAPER_SETTINGS })).traceAll(new SpatialIndex());
  return lines.map((points) => points.map(([x, y]) => [x, y]));
}

const lengthOf = (points) =>
  points.slice(1).reduce((sum, [x, y], i) => sum + Math.hypot(x - points[i][0], y - points[i][1]), 0);

describe('at a zoom of a million, ten million from the origin', () => {
  const far = point2(9_000_000, 10_000_000);

  test('a sliver of a huge circle is drawn where it is, stroked or filled, from few points', () => {
    fc.assert(
      fc.property(far, between(1, 5_000_000), between(0, 6.28), (centre, radius, angle) => {
        const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
        const view = topView(64, 64, [centre[0] + radius * cos, centre[1] + radius * sin], 1e6);
        const circle = { kind: 'circle', centre: [...centre, 0], radius };
        const points = plotted(drawingOf([circle]), view).flat();
        expect(points.length).toBeLessThan(12);
        for (const [x, y] of points) near((x - 32) * cos - (y - 32) * sin, 0, 0.15);
        expect(render([circle], view).total).toBeGreaterThan(58);
        const disc = { kind: 'hatch', loops: [[{ ...circle, kind: 'arc', startDegrees: 0, sweepDegrees: 360 }]] };
        near(render([disc], view).total, 64 * 32, 12);
      }),
    );
  });

  test('an arc still meets the line that ends where it starts', () => {
    fc.assert(
      fc.property(far, between(1, 1000), between(0, 360), ([x, y], radius, startDegrees) => {
        const angle = (startDegrees * Math.PI) / 180;
        const joint = [x + radius * Math.cos(angle), y + radius * Math.sin(angle), 0];
        const shapes = [
          { kind: 'line', from: [x, y, 0], to: joint },
          { kind: 'arc', centre: [x, y, 0], radius, startDegrees, sweepDegrees: 100 },
        ];
        const [line, arc] = plotted(drawingOf(shapes), topView(64, 64, joint, 1e6));
        near(
          [line.at(-1), arc[0]],
          [
            [32, 32],
            [32, 32],
          ],
          0.02,
        );
      }),
    );
  });
});

describe('in perspective', () => {
  const view = { widthPx: 200, heightPx: 200, camera: cameraAt([0, -10, 2], [0, 0, 2], 24) };

  test('a line that passes the eye runs from its far end to the edge, and one behind it is not drawn', () => {
    const [line, ...others] = plotted(
      drawingOf([
        { kind: 'line', from: [0, 10, 0], to: [0, -50, 0] },
        { kind: 'line', from: [-5, -20, 0], to: [5, -20, 4] },
      ]),
      view,
    );
    near(
      line,
      [
        [100, 120],
        [100, 202.5],
      ],
      1e-6,
    );
    expect(others).toEqual([]);
  });

  test('a floor round the eye fills the picture below its far edge, and none above', () => {
    near(render([{ kind: 'hatch', loops: [[square(-990, -1970, 1980)]] }], view).total, 200 * 80, 1);
  });

  test('a circle round the eye shows only what is in front', () => {
    const points = plotted(drawingOf([{ kind: 'circle', centre: [0, -10, 0], radius: 20 }]), view).flat();
    expect(points.length).toBeGreaterThan(3);
    for (const [x, y] of points) near(y, 100 + 20 * Math.hypot(1, (x - 100) / 200), 0.15);
  });

  test('a dashed ray stops at its vanishing point', () => {
    const lines = plotted(
      drawingOf([{ kind: 'ray', origin: [3, 0, 0], direction: [0, 1, 0], linetype: 'Dashed' }], DASHED),
      view,
    );
    near([lines[0][0], lines.at(-1).at(-1)], [project(view, [3, 0, 0]), [100, 100]], 0.01);
    expect(lines.length).toBeLessThan(60);
  });
});

describe('dashes', () => {
  test.each([
    { kind: 'line', from: [-45, -20, 0], to: [45, 33, 0] },
    { kind: 'circle', centre: [0, 0, 0], radius: 40 },
    { kind: 'ellipse', centre: [0, 0, 0], major: [45, 10, 0], ratio: 0.4, startDegrees: 0, sweepDegrees: 360 },
    {
      kind: 'spline',
      degree: 3,
      points: [
        [-45, 0, 0],
        [-40, 90, 0],
        [30, -90, 0],
        [45, 10, 0],
      ],
      knots: [0, 0, 0, 0, 1, 1, 1, 1],
      weights: [1, 2, 1, 1],
    },
  ])('are equal along a $kind, in drawing units, with ink at both ends', (shape) => {
    const view = topView(1000, 1000, [0, 0], 10);
    const dashes = plotted(drawingOf([{ ...shape, linetype: 'Dashed' }], DASHED), view);
    const [whole] = plotted(drawingOf([shape]), view);
    expect(dashes.length).toBe(Math.floor(lengthOf(whole) / 100) + 1);
    for (const dash of dashes.slice(1, -1)) near(lengthOf(dash), 60, 0.4);
    near([dashes[0][0], dashes.at(-1).at(-1)], [whole[0], whole.at(-1)], 1e-6);
  });

  test('stay put on a construction line as the view pans, and cost only what is seen', () => {
    const drawing = drawingOf([{ kind: 'xline', origin: [0, 0, 0], direction: [1, 0, 0], linetype: 'Dashed' }], DASHED);
    fc.assert(
      fc.property(between(-1e9, 1e9), (x) => {
        const dashes = plotted(drawing, topView(200, 50, [x, 0], 2)).slice(1, -1);
        expect(dashes.length).toBeGreaterThan(7);
        for (const [[start]] of dashes) near(Math.sin((Math.PI * (x + (start - 100) / 2)) / 10), 0, 1e-5);
      }),
    );
    expect(plotted(drawing, topView(200, 50, [0, 0], 1e-9)).length).toBe(1);
  });
});

describe('hatches', () => {
  const pattern = (spacing) => ({
    name: 'test',
    scale: 1,
    angleDegrees: 0,
    origin: [0, 0, 0],
    lines: [{ angleDegrees: 0, base: [0, 0], offset: [0, spacing], dashes: [] }],
  });

  test('a line through the joins of the boundary spans the inside once', () => {
    const diamond = polygon([
      [0, -20],
      [20, 0],
      [0, 20],
      [-20, 0],
    ]);
    const lines = plotted(
      drawingOf([{ kind: 'hatch', loops: [[diamond]], pattern: pattern(10) }]),
      topView(100, 100, [0, 0]),
    );
    near(
      lines.map(lengthOf).filter((length) => length > 1e-6),
      [20, 40, 20],
    );
  });

  test.each([
    [undefined, 3600 - 1600 + 400],
    ['outer', 3600 - 1600],
    ['ignore', 3600],
  ])('islands of style %s leave %i', (islands, area) => {
    near(
      render(
        [{ kind: 'hatch', islands, loops: [[square(30, 30, 20)], [square(10, 10, 60)], [square(20, 20, 40)]] }],
        topView(80, 80),
      ).total,
      area,
    );
  });

  test('a vanishing spacing gives an even tone', () => {
    const { at } = render([{ kind: 'hatch', loops: [[square(10, 10, 60)]], pattern: pattern(1e-12) }], topView(80, 80));
    expect(at(40, 40)).toBeGreaterThan(0.3);
    expect([at(20, 21), at(5, 5)]).toEqual([at(40, 40), 0]);
  });
});

test('a polyline with widths covers its outline', () => {
  const wide = (at, bulge = 0) => ({ at, bulge, startWidth: 10, endWidth: 10 });
  const area = (vertices, closed) =>
    render([{ kind: 'polyline', vertices, closed }], topView(400, 400, [0, 0], 4)).total / 16;
  near(area([wide([-20, 0, 0], 1), wide([20, 0, 0], 1)], true), Math.PI * (25 ** 2 - 15 ** 2), 3);
  near(
    area([wide([-20, -20, 0]), wide([20, -20, 0]), wide([20, 20, 0]), wide([-20, 20, 0])], true),
    50 ** 2 - 30 ** 2,
    0.1,
  );
});

test('block members take the layer of their insert only from layer 0, and its colour only by block', () => {
  const member = (x, entityProperties) => ({ kind: 'hatch', loops: [[square(x, 0, 10)]], ...entityProperties });
  const layers = [newLayer('0'), { ...newLayer('Red'), colour: 1 }, { ...newLayer('Green'), colour: 3 }];
  const blocks = [
    {
      name: 'Inner',
      base: [0, 0, 0],
      entities: [
        member(0, { layer: '0' }),
        member(10, { layer: 'Green' }),
        member(20, { layer: 'Green', colour: 'byblock' }),
      ],
    },
    {
      name: 'Outer',
      base: [0, 0, 0],
      entities: [{ kind: 'insert', layer: '0', colour: 'byblock', block: 'inner', at: [0, 0, 0] }],
    },
  ];
  const colours = (red) => {
    const drawing = drawingOf([{ kind: 'insert', layer: 'Red', colour: 5, block: 'Outer', at: [0, 0, 0] }], {
      blocks,
      layers: layers.with(1, { ...layers[1], ...red }),
    });
    const pixels = new Int32Array(renderList(listOf(drawing), topView(30, 10)).buffer);
    return [pixels[5], pixels[15], pixels[25]];
  };
  expect(colours({})).toEqual(['#ff0000', '#00ff00', '#0000ff'].map(fromHex));
  expect(colours({ on: false })).toEqual(['#ffffff', '#00ff00', '#0000ff'].map(fromHex));
  expect(colours({ frozen: true })).toEqual([WHITE, WHITE, WHITE]);
});

test('the automatic colour contrasts with the background, and a default line is 0.25 mm at any resolution', () => {
  const list = listOf(drawingOf([{ kind: 'line', from: [-9, 20.5, 0], to: [99, 20.5, 0] }]));
  const middle = (background) => new Int32Array(renderList(list, topView(41, 41), { background }).buffer)[20 * 41 + 20];
  expect([WHITE, BLACK, fromHex('#000080'), fromHex('#ffff00')].map(middle)).toEqual([BLACK, WHITE, WHITE, BLACK]);
  near(
    render([{ kind: 'line', from: [-9, 20, 0], to: [99, 20, 0] }], topView(40, 40), { dpi: 1200 }).total / 40,
    1200 / 25.4 / 4,
    0.02,
  );
});

test.each(VIEW_NAMES)('the %s view has the same bytes from any number of workers', async (name) => {
  const list = listOf((await open(SAMPLER)).drawing);
  const size = { widthPx: 900, heightPx: 701 };
  const view = { ...size, camera: zoomToExtents({ ...size, camera: standardCamera(name) }, list) };
  const alone = Buffer.from(renderList(list, view, { dpi: 200 }));
  expect(alone.includes(0)).toBe(true);
  for (const count of [2, 7]) {
    const workers = Array.from({ length: count }, () => serveBands(newKernel())).map(
      (serve) => async (request) => serve(structuredClone(request)),
    );
    const bands = [];
    for await (const { pixels } of new BandPool(workers).draw(list, {
      view,
      settings: { ...PAPER_SETTINGS, dpi: 200 },
    }))
      bands.push(Buffer.from(pixels));
    expect(Buffer.concat(bands).equals(alone)).toBe(true);
  }
});

test('the spatial index loses nothing from any camera, and passes over most of the drawing', () => {
  const random = seeded(5);
  const shapes = Array.from({ length: 6000 }, () => ({
    kind: 'circle',
    centre: [random(0, 1000), random(0, 1000), random(0, 20)],
    radius: random(1, 9),
  }));
  const list = listOf(drawingOf([...shapes, { kind: 'xline', origin: [0, 0, 0], direction: [1, 1, 0] }]));
  const index = new SpatialIndex();
  const everything = { candidates: () => undefined };
  fc.assert(
    fc.property(point2(-50, 1050), fc.constantFrom(...VIEW_NAMES), between(5, 150), (target, name, height) => {
      const view = { widthPx: 80, heightPx: 60, camera: standardCamera(name, { target: [...target, 10], height }) };
      expect(
        Buffer.from(renderList(list, view, {}, index)).equals(Buffer.from(renderList(list, view, {}, everything))),
      ).toBe(true);
    }),
  );
  const { worldToClip, viewport } = traceOptionsOf({ view: topView(100, 100, [500, 500]), settings: PAPER_SETTINGS });
  expect(index.candidates(list.chunks, worldToClip, viewport).length).toBeLessThan(150);
});
