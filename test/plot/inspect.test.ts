import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { frameCounter } from '../../app/plot/inspect/counts';
import { clipStepsOf, rowsOfEntity, Scanner } from '../../app/plot/inspect/steps';
import { PAPER_SETTINGS } from '../../app/render/paint/render-settings';
import { drawingOf, listOf, newKernel, topView } from '../support/engine';
import { near } from '../support/shapes';

const traced = new WebAssembly.Instance(new WebAssembly.Module(readFileSync('dist/web/kernel-traced.wasm'))).exports;
const frameWith = (settings = {}) => ({ view: topView(100, 100), settings: { ...PAPER_SETTINGS, ...settings } });
const line = (x0, y0, x1, y1) => ({ kind: 'line', from: [x0, y0, 0], to: [x1, y1, 0] });
const filled = (points) => ({
  kind: 'hatch',
  loops: [[{ kind: 'polyline', closed: true, vertices: points.map((at) => ({ at: [...at, 0] })) }]],
});

test('a frame counts what is culled, accepted, rejected and clipped', () => {
  const list = listOf(
    drawingOf([
      line(10, 10, 20, 20),
      line(30, 10, 40, 20),
      line(50, 50, 150, 50),
      line(-90, 50, 10, 190),
      line(500, 0, 600, 0),
    ]),
  );
  const counts = frameCounter(newKernel(), traced, () => performance.now())(list, frameWith());
  expect(counts).toMatchObject({ entities: 5, culledEntities: 1, accepted: 2, clipped: 1, rejected: 1 });
  expect(counts.spans).toBeGreaterThan(70);
});

test.each(['cohen-sutherland', 'liang-barsky', 'cyrus-beck', 'nicholl-lee-nicholl'])(
  'the steps of %s end with the part of the line that is inside',
  (lineClipper) => {
    const steps = clipStepsOf(listOf(drawingOf([line(-50, 20, 150, 60)])), frameWith({ lineClipper }), 0);
    expect(steps[0].text).toBe('A segment, with the outcodes 0001 and 0010');
    expect(steps.length).toBeGreaterThan(3);
    // The window is padded by the pen.
    near(steps.at(-1).shapes, [
      [-2.5, 70.5],
      [102.5, 49.5],
    ]);
  },
);

test('a polygon is clipped one edge at a time', () => {
  const steps = clipStepsOf(
    listOf(
      drawingOf([
        filled([
          [-30, 50],
          [60, 20],
          [60, 130],
        ]),
      ]),
    ),
    frameWith(),
    0,
  );
  expect(steps.filter(({ boundary }) => boundary !== undefined).map(({ text }) => text.replace(/\d+/, 'n'))).toEqual([
    'The top edge leaves n vertices',
    'The left edge leaves n vertices',
  ]);
  expect(steps.at(-1).shapes[0].every(([x, y]) => x >= -2.5 && y >= -2.5)).toBe(true);
});

test('a scanline through a notch has four active edges and two spans', () => {
  const list = listOf(
    drawingOf([
      filled([
        [10, 10],
        [90, 10],
        [90, 90],
        [50, 50],
        [10, 90],
      ]),
    ]),
  );
  const { edges, spans } = new Scanner(traced).scan(list, frameWith(), 0, 29, 3);
  near(
    edges.map(({ x }) => x),
    [10, 29.5, 70.5, 90],
    1e-3,
  );
  expect(edges.reduce((sum, { winding }) => sum + winding, 0)).toBe(0);
  expect(spans).toEqual([
    [10, 30],
    [70, 90],
  ]);
  expect(rowsOfEntity(list, frameWith(), 0)).toEqual([9, 90]);
});
