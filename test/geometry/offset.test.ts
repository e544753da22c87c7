import { expect, test } from 'vitest';
import { offsetOf } from '../../app/editing/offset';
import { curvesOf, pathOf } from '../../app/editing/path';
import { distanceTo } from '../../app/geometry/along';
import { cosSin } from '../../app/geometry/angle';
import { lengthOfAll, pointAt } from '../../app/geometry/curve';
import { fitNurbs } from '../../app/geometry/fit';
import { arcBetween, meetingsOf } from '../../app/geometry/offset/arc';
import { Z_AXIS } from '../../app/geometry/vector';

const { PI, SQRT2 } = Math;

/** From text such as `0,0 10,0,1 10,10 c`, where a third number is a bulge and `c` closes. */
function polyline(text) {
  const words = text.split(' ');
  const numbers = words.filter((word) => word !== 'c').map((word) => word.split(',').map(Number));
  const vertices = numbers.map(([x, y, bulge]) => ({ at: [x, y, 0], bulge }));
  return { kind: 'polyline', layer: '0', closed: words.includes('c'), vertices };
}

const tidy = (value) => Number(value.toFixed(7)) + 0;
const textOf = ({ vertices, closed }) =>
  [
    ...vertices.map(({ at, bulge }) => [at[0], at[1], ...(bulge ? [bulge] : [])].map(tidy)),
    ...(closed ? ['c'] : []),
  ].join(' ');
const offset = (entity, [x, y, z = 0], by) => offsetOf(pathOf(entity), [x, y, z], by, Z_AXIS);
const lengthOf = (entity) => lengthOfAll(curvesOf(pathOf(entity)));

const SLOTTED = '0,0 50,0 50,30 27,30 27,20 23,20 23,30 0,30 c';
const BOTTLE = '0,0 40,0 40,40 21,40 21,30 30,30 30,10 10,10 10,30 19,30 19,40 0,40 c';
const DUMBBELL = '0,0 40,0 40,15 60,15 60,0 100,0 100,40 60,40 60,25 40,25 40,40 0,40 c';

test.each([
  ['a narrow slot closes', SLOTTED, 3, [10, -5], ['-3,-3 53,-3 53,33 -3,33 c']],
  ['a slot closes at twice the distance', SLOTTED, 2, [10, -5], ['-2,-2 52,-2 52,32 -2,32 c']],
  [
    'a wider slot stays',
    SLOTTED,
    1.999,
    [10, -5],
    [
      '-1.999,-1.999 51.999,-1.999 51.999,31.999 25.001,31.999 25.001,21.999 24.999,21.999 24.999,31.999 -1.999,31.999 c',
    ],
  ],
  ['a notch closes', '0,0 20,0 20,-1 21,-1 21,0 50,0', 3, [10, 5], ['0,3 50,3']],
  ['a round notch closes', '0,0 20,0,1 22,0 50,0', 3, [10, 5], ['0,3 50,3']],
  ['a notch by the end leaves no hook', '0,0 20,0 20,-1 21,-1 21,0 22,0', 3, [10, 5], ['0,3 22,3']],
  ['a pocket becomes a hole', BOTTLE, 2, [10, -5], ['-2,-2 42,-2 42,42 -2,42 c', '12,28 28,28 28,12 12,12 c']],
  ['a neck of twice the distance parts', DUMBBELL, 5, [20, 20], ['5,5 35,5 35,35 5,35 c', '65,35 65,5 95,5 95,35 c']],
  ['a chamfer vanishes', '0,0 19,0 20,1 20,20 0,20 c', 5, [10, 10], ['5,5 15,5 15,15 5,15 c']],
  [
    'repeated and collinear vertices go',
    '0,0 0,0 5,0 10,0 10,0 10,10 0,10 0,0 c',
    1,
    [12, -2],
    ['-1,-1 11,-1 11,11 -1,11 c'],
  ],
  ['a hairpin is round', '0,0 10,0 c', 1, [5, 3], ['0,1 10,1,-1 10,-1 0,-1,-1 c']],
  ['a circle of two arcs stays two', '0,0,1 10,0,1 c', 1, [5, 0], ['1,0,1 9,0,1 c']],
  [
    'Through passes through a point outside a corner',
    '0,0 10,0 10,10 0,10 c',
    undefined,
    [13, -2],
    ['-3,-3 13,-3 13,13 -3,13 c'],
  ],
])('%s', (_, source, by, towards, expected) => {
  expect(offset(polyline(source), towards, by).map(textOf)).toEqual(expected);
});

test('a figure of eight is offset inside the lobe that is picked, or outside both', () => {
  const eight = polyline('0,0 20,20 20,0 0,20 c');
  const path = pathOf(eight);
  const lengths = (towards) => offsetOf(path, towards, 1, Z_AXIS).map((copy) => [copy.closed, tidy(lengthOf(copy))]);
  const [lobe, inradius] = [20 + 20 * SQRT2, 10 * (SQRT2 - 1)];
  expect(lengths([3, 10, 0])).toEqual([[true, tidy((lobe * (inradius - 1)) / inradius)]]);
  expect(lengths([9, 12, 0])).toEqual([[true, tidy(2 * lobe + 8 * Math.tan((3 * PI) / 8) - 4)]]);
});

test.each([
  ['0,0 50,0 50,10 0,10 c', 5],
  ['0,0 10,0 10,10 0,10 c', 5],
  ['0,0 10,0 10,10 0,10 c', 500],
  ['0,5,1 10,5,1 c', 5],
  ['0,0 20,0,1 20,10 0,10,1 c', 5],
  ['0,0 20,0 20,10 0,10', 6],
])('nothing is left inside %s at %d, and it says so', (source, by) => {
  expect(() => offset(polyline(source), [5, 4], by)).toThrow('nothing would be left');
});

test('a line through the middle of a half circle crosses it, however the two are turned', () => {
  for (let degrees = 0; degrees < 360; degrees++) {
    const [cos, sin] = cosSin(degrees);
    const at = (x, y) => [7 + x * cos - y * sin, 3 + x * sin + y * cos];
    const places = meetingsOf(arcBetween(at(-6, 0), at(6, 0), PI), arcBetween(at(0, -20), at(0, 20)), 1e-9);
    expect(Math.min(...places.map(Math.abs))).toBeLessThan(1e-9);
  }
});

test('each piece keeps its widths, and the polyline its thickness', () => {
  const vertices = [
    { at: [0, 0, 0], startWidth: 1, endWidth: 1 },
    { at: [10, 0, 0], startWidth: 4 },
    { at: [15, 0, 0] },
  ];
  const [arrow] = offset({ kind: 'polyline', layer: '0', thickness: 7, vertices }, [5, 5], 3);
  expect(arrow.thickness).toBe(7);
  expect(arrow.vertices).toEqual(vertices.map((vertex) => ({ ...vertex, at: [vertex.at[0], 3, 0] })));
});

test('a spline or a polyline is offset in its own plane, and one that has none is refused', () => {
  const points = [
    [0, 0, 0],
    [10, 0, 8],
    [20, 0, 2],
    [30, 0, 9],
  ];
  const spline = { kind: 'spline', layer: '0', ...fitNurbs(points) };
  const [curve] = curvesOf(pathOf(offset(spline, [10, 0, 20], 2)[0]));
  for (const t of [0, 0.3, 0.7, 1]) {
    expect(pointAt(curve, t)[1]).toBeCloseTo(0, 9);
    expect(distanceTo(pathOf(spline).spans[0], pointAt(curve, t))).toBeCloseTo(2, 4);
  }
  const through = (all) => ({ kind: 'polyline', layer: '0', vertices: all.map((at) => ({ at })) });
  const [upright] = offset(
    through([
      [0, 0, 0],
      [10, 0, 0],
      [10, 0, 10],
    ]),
    [5, 0, 3],
    2,
  );
  expect(upright.vertices.map(({ at }) => at.map(tidy))).toEqual([
    [0, 0, 2],
    [8, 0, 2],
    [8, 0, 10],
  ]);
  expect(() => offset(through([...points, [30, 9, 9]]), [5, 5], 1)).toThrow('does not lie in one plane');
});

test('the corners of a spline are trimmed inside and round outside', () => {
  const bent = {
    kind: 'spline',
    layer: '0',
    degree: 1,
    points: [
      [0, 0, 0],
      [10, 0, 0],
      [10, 10, 0],
    ],
    knots: [0, 0, 1, 2, 2],
  };
  expect(lengthOf(offset(bent, [5, 3], 2)[0])).toBeCloseTo(16, 5);
  expect(lengthOf(offset(bent, [5, -3], 2)[0])).toBeCloseTo(20 + PI, 5);
});

test('a comb of 4,000 vertices closes up outside, and falls into its teeth inside', () => {
  const teeth = Array.from({ length: 1000 }, (_, i) => 10 * (999 - i));
  const comb = polyline(
    `0,0 9998,0 ${teeth.map((x) => `${x + 8},30 ${x},30${x > 0 ? ` ${x},2 ${x - 2},2` : ''}`).join(' ')} c`,
  );
  expect(offset(comb, [5, -1], 1).map(textOf)).toEqual(['-1,-1 9999,-1 9999,31 -1,31 c']);
  expect(offset(comb, [5, 1], 3).map((tooth) => tidy(lengthOf(tooth)))).toEqual(teeth.map(() => 52));
});
