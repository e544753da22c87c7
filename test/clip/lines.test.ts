import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { cohenSutherland } from '../../app/clip/cohen-sutherland';
import { liangBarsky, visibleRange2d } from '../../app/clip/liang-barsky';
import { KEPT, REJECTED } from '../../app/clip/line-clipper';
import { LINE_CLIPPERS } from '../../app/clip/line-clippers';
import { between, near, point2 } from '../support/shapes';

const WINDOW = { minX: -2, minY: -1, maxX: 3, maxY: 2 };
const flat = point2(-5, 5).map(([x, y]) => [x, y, 0, 1]);
/** A negative w is behind the eye. */
const homogeneous = fc.tuple(between(-8, 8), between(-8, 8), between(-1, 4), between(-2, 4));

function clipped(clipper, form, a, b) {
  const segment = Float64Array.of(...a, ...b);
  return clipper[form](WINDOW, segment) === REJECTED
    ? undefined
    : [[...segment.subarray(0, 4)], [...segment.subarray(4)]];
}

const sizeOf = (ends) => (ends ? Math.hypot(...ends[0].map((value, i) => value - ends[1][i])) : 0);
const depthInside = ([x, y, z, w]) => Math.min(x + 2 * w, 3 * w - x, y + w, 2 * w - y, z, w - z);

describe.each([
  ['clip2d', flat],
  ['clip3d', homogeneous],
])('%s', (form, point) => {
  test('Cohen-Sutherland and Liang-Barsky keep the same piece', () => {
    fc.assert(
      fc.property(point, point, (a, b) => {
        const [first, second] = [cohenSutherland, liangBarsky].map((clipper) => clipped(clipper, form, a, b));
        if (first && second) near(first, second);
        else near(sizeOf(first ?? second), 0);
      }),
      { numRuns: 20_000 },
    );
  });

  test.each(Object.entries(LINE_CLIPPERS))('%s keeps what sampling finds inside, and nothing else', (_, clipper) => {
    fc.assert(
      fc.property(point, point, (a, b) => {
        const ends = clipped(clipper, form, a, b);
        const samples = Array.from({ length: 200 }, (_, i) =>
          a.map((value, k) => value + ((b[k] - value) * (i + 0.5)) / 200),
        );
        const whole = sizeOf([a, b]);
        near(
          sizeOf(ends),
          (whole * samples.filter((sample) => depthInside(sample) >= -1e-12).length) / 200,
          whole / 99,
        );
        for (const end of ends ?? []) expect(depthInside(end)).toBeGreaterThan(-1e-9);
      }),
      { numRuns: 2000 },
    );
  });
});

describe.each(Object.entries(LINE_CLIPPERS))('%s', (_, clipper) => {
  test('a line along a boundary, and a point on a corner, are inside', () => {
    expect(clipper.clip2d(WINDOW, Float64Array.of(-2, 2, 0, 1, 3, 2, 0, 1))).toBe(KEPT);
    expect(clipper.clip3d(WINDOW, Float64Array.of(6, 4, 2, 2, 6, 4, 2, 2))).toBe(KEPT);
  });

  test('an end that is not a number rejects the line', () => {
    for (const form of ['clip2d', 'clip3d'])
      expect(clipped(clipper, form, [0, 0, 0, 1], [Number.NaN, 0, 0, 1])).toBeUndefined();
  });
});

test('a line with no ends gets the range between two boundaries', () => {
  const range = { from: -Infinity, to: Infinity };
  expect(visibleRange2d(WINDOW, Float64Array.of(100, 0, 0, 1, 2, 0, 0, 0), range)).toBe(true);
  expect(range).toEqual({ from: -51, to: -48.5 });
});
