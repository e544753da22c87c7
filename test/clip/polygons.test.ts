import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cohenSutherland } from '../../app/clip/cohen-sutherland';
import { clipPolygon2d, clipPolygon3d } from '../../app/clip/sutherland-hodgman';
import { Contours } from '../../app/geometry/contours';
import {
  areaOf,
  between,
  contoursOf,
  distanceToSegment,
  edgesOf,
  loop,
  loopsOf,
  near,
  point2,
  windingAt,
} from '../support/shapes';

const WINDOW = { minX: -3, minY: -2, maxX: 4, maxY: 3 };
const shape = fc.array(loop(-8, 8), { minLength: 1, maxLength: 3 });
const clip = (clipper, window, loops) => loopsOf(clipper(window, contoursOf(loops), new Contours(loops[0][0].length)));
const offEdges = (edges, point) => edges.every(([a, b]) => distanceToSegment(point, a, b) > 1e-6);

test('a polygon cut into four keeps its area', () => {
  fc.assert(
    fc.property(shape, point2(-8, 8), (loops, [x, y]) => {
      const quarters = [
        [-9, -9, x, y],
        [x, -9, 9, y],
        [-9, y, x, 9],
        [x, y, 9, 9],
      ];
      const areas = quarters.map(([minX, minY, maxX, maxY]) =>
        areaOf(clip(clipPolygon2d, { minX, minY, maxX, maxY }, loops)),
      );
      near(
        areas.reduce((sum, area) => sum + area),
        areaOf(loops),
      );
    }),
    { numRuns: 3000 },
  );
});

test('a point in the window keeps its winding number, and no vertex is left outside', () => {
  fc.assert(
    fc.property(shape, between(-2.9, 3.9), between(-1.9, 2.9), (loops, x, y) => {
      fc.pre(offEdges(edgesOf(loops), [x, y]));
      const result = clip(clipPolygon2d, WINDOW, loops);
      expect(windingAt(edgesOf(result), x, y)).toBe(windingAt(edgesOf(loops), x, y));
      for (const [px, py] of result.flat()) expect(Math.min(px + 3, 4 - px, py + 2, 3 - py)).toBeGreaterThan(-1e-12);
    }),
    { numRuns: 3000 },
  );
});

test('each edge that Cohen-Sutherland keeps lies on the clipped outline', () => {
  fc.assert(
    fc.property(shape, (loops) => {
      const outline = edgesOf(clip(clipPolygon2d, WINDOW, loops));
      for (const [a, b] of edgesOf(loops)) {
        const segment = Float64Array.of(...a, 0, 1, ...b, 0, 1);
        if (
          !cohenSutherland.clip2d(WINDOW, segment) ||
          Math.hypot(segment[0] - segment[4], segment[1] - segment[5]) < 1e-6
        )
          continue;
        expect(offEdges(outline, [(segment[0] + segment[4]) / 2, (segment[1] + segment[5]) / 2])).toBe(false);
      }
    }),
  );
});

test('a floor that runs behind the eye covers the pixels whose rays hit it, and carries its own coordinates', () => {
  // The eye is one unit above the floor, and looks along its y.
  const inClipSpace = ([x, y]) => [x, 1, y - 0.1, y, x, y];
  fc.assert(
    fc.property(shape, between(-2.9, 3.9), between(0.1, 2.9), (loops, x, y) => {
      const hit = [x / y, 1 / y];
      fc.pre(offEdges(edgesOf(loops), hit));
      const result = clip(
        clipPolygon3d,
        WINDOW,
        loops.map((points) => points.map(inClipSpace)),
      );
      for (const vertex of result.flat()) near(vertex, inClipSpace(vertex.slice(4)));
      const divided = result.map((points) => points.map(([px, py, , w]) => [px / w, py / w]));
      expect(windingAt(edgesOf(divided), x, y) + windingAt(edgesOf(loops), ...hit)).toBe(0);
    }),
    { numRuns: 3000 },
  );
});
