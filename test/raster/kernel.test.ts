import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  CAP_BUTT,
  CAP_ROUND,
  CAP_SQUARE,
  EVEN_ODD,
  JOIN_BEVEL,
  JOIN_MITRE,
  JOIN_ROUND,
  NON_ZERO,
} from '../../app/raster/protocol';
import { BLACK, CLEAR, faded, rgba, WHITE } from '../../app/raster/rgba';
import { inkOf, rasterizer } from '../support/engine';
import { seeded } from '../support/random';
import {
  areaOf,
  between,
  contoursOf,
  distanceToSegment,
  edgesOf,
  loop,
  near,
  point2,
  windingAt,
} from '../support/shapes';

const SIZE = 36;

function draw(plot, { antialias = true, background = WHITE, width = SIZE, band = { topPx: 0, rows: width } } = {}) {
  rasterizer.begin(width, band, background, antialias);
  plot(rasterizer);
  return rasterizer.finish();
}

const ink = (plot, options) => inkOf(draw(plot, options), options?.width ?? SIZE);
const filling = (loops, rule) => (plotter) => plotter.fill(contoursOf(loops), rule);
const stroking =
  (points, widthPx, { cap = CAP_ROUND, join = JOIN_ROUND, closed = false, colour = BLACK } = {}) =>
  (plotter) => {
    plotter.setPen(colour, widthPx, cap, join);
    if (points.length === 2) plotter.line(Float64Array.from(points.flat()), 2);
    else plotter.polyline(contoursOf([points]), closed);
  };

/** The slow reference: the share of a pixel's sample points that are inside. They lie on a slanted lattice, so no two share an x or a y. */
function supersampled(isInside, samples = 233) {
  return Array.from({ length: SIZE * SIZE }, (_, pixel) => {
    let hits = 0;
    for (let i = 0; i < samples; i++) {
      if (
        isInside(
          (pixel % SIZE) + (i + 0.5) / samples,
          Math.floor(pixel / SIZE) + (((i * 144) % samples) + 0.37) / samples,
        )
      )
        hits++;
    }
    return hits / samples;
  });
}

const worstGap = (values, wanted) => Math.max(...wanted.map((value, i) => Math.abs(value - values[i])));
const inside = (rule, winding) => (rule === EVEN_ODD ? winding % 2 !== 0 : winding !== 0);
const shape = fc.array(loop(-4, SIZE + 4, 9), { minLength: 1, maxLength: 3 });
const anyRule = fc.constantFrom(EVEN_ODD, NON_ZERO);

describe('the filler', () => {
  test('matches a supersampled reference in every pixel, where loops cross too', () => {
    fc.assert(
      fc.property(shape, anyRule, (loops, rule) => {
        const edges = edgesOf(loops);
        expect(
          worstGap(
            ink(filling(loops, rule)).values,
            supersampled((x, y) => inside(rule, windingAt(edges, x, y))),
          ),
        ).toBeLessThan(0.05);
      }),
      { numRuns: 120 },
    );
  });

  test('gives a triangle its exact area', () => {
    fc.assert(
      fc.property(loop(0, SIZE, 3), anyRule, (points, rule) =>
        near(ink(filling([points], rule)).total, Math.abs(areaOf([points])), 0.5),
      ),
    );
  });

  test('a loop drawn twice is nothing by even-odd, and itself by non-zero', () => {
    fc.assert(
      fc.property(loop(0, SIZE, 6), (points) => {
        expect(Math.max(...ink(filling([points, points], EVEN_ODD)).values)).toBeLessThan(0.01);
        expect(
          worstGap(ink(filling([points, points], NON_ZERO)).values, [...ink(filling([points], NON_ZERO)).values]),
        ).toBeLessThan(0.02);
      }),
    );
  });

  test('a thousand edges in a few pixels still give about the right area', () => {
    const ring = Array.from({ length: 1000 }, (_, i) => [9 + 2 * Math.cos(i / 159.15), 9 + 2 * Math.sin(i / 159.15)]);
    near(ink(filling([ring], EVEN_ODD)).total, 4 * Math.PI, 0.1);
  });

  test('aliased, inks exactly the pixels whose centres are inside', () => {
    fc.assert(
      fc.property(shape, anyRule, (loops, rule) => {
        const edges = edgesOf(loops);
        ink(filling(loops, rule), { antialias: false }).values.forEach((value, pixel) => {
          const centre = [(pixel % SIZE) + 0.5, Math.floor(pixel / SIZE) + 0.5];
          const onEdge = edges.some(([a, b]) => distanceToSegment(centre, a, b) < 1e-4);
          if (!onEdge && value !== Number(inside(rule, windingAt(edges, ...centre))))
            throw new Error(`wrong at ${centre}`);
        });
      }),
    );
  });

  test('aliased neighbours share no pixel and leave no gap, with corners on pixel centres too', () => {
    const corners = [
      [2.5, 2.5],
      [30.5, 2.5],
      [30.5, 30.5],
      [2.5, 30.5],
    ];
    const hub = fc.oneof(
      point2(3, 30),
      fc.tuple(fc.integer({ min: 3, max: 29 }), fc.integer({ min: 3, max: 29 })).map(([x, y]) => [x + 0.5, y + 0.5]),
    );
    fc.assert(
      fc.property(hub, (middle) => {
        const pieces = corners.map((corner, i) =>
          ink(filling([[middle, corner, corners[(i + 1) % 4]]], NON_ZERO), { antialias: false }),
        );
        const isIn = (at) => at >= 2 && at < 30;
        const counts = pieces[0].values.map((_, pixel) => pieces.reduce((sum, piece) => sum + piece.values[pixel], 0));
        expect(
          counts.findIndex((count, pixel) => count !== Number(isIn(pixel % SIZE) && isIn(Math.floor(pixel / SIZE)))),
        ).toBe(-1);
      }),
    );
  });
});

describe('strokes', () => {
  test('a thin line weighs its length times its width at every angle, and lies on its path', () => {
    fc.assert(
      fc.property(between(0, 360), point2(17, 19), fc.constantFrom(1, 1.4, 2), (degrees, [x, y], widthPx) => {
        const [dx, dy] = [14 * Math.cos((degrees * Math.PI) / 180), 14 * Math.sin((degrees * Math.PI) / 180)];
        const ends = [
          [x - dx, y - dy],
          [x + dx, y + dy],
        ];
        const { total, values } = ink(stroking(ends, widthPx, { cap: CAP_BUTT }));
        near(total / (28 * widthPx), 1, 0.11);
        const strays = values.filter(
          (value, i) =>
            value > 0.02 &&
            distanceToSegment([(i % SIZE) + 0.5, Math.floor(i / SIZE) + 0.5], ...ends) > widthPx / 2 + 1,
        );
        expect(strays.length).toBe(0);
      }),
    );
  });

  test('a hairline inks each pixel beside it by its distance, where it leaves the picture too', () => {
    fc.assert(
      fc.property(point2(-30, SIZE + 30), point2(-30, SIZE + 30), fc.constantFrom(1, 0.5), (a, b, opacity) => {
        const length = Math.hypot(b[0] - a[0], b[1] - a[1]);
        ink(stroking([a, b], 1, { colour: faded(BLACK, opacity) })).values.forEach((value, i) => {
          const centre = [(i % SIZE) + 0.5, Math.floor(i / SIZE) + 0.5];
          const along = ((centre[0] - a[0]) * (b[0] - a[0]) + (centre[1] - a[1]) * (b[1] - a[1])) / length;
          const distance = distanceToSegment(centre, a, b);
          if (distance > 2) near(value, 0, 0);
          else if (along > 2 && along < length - 2) near(value, opacity * Math.max(1 - distance, 0), 0.04);
        });
      }),
      { numRuns: 300 },
    );
  });

  test('hairlines of many pens, among other strokes, come out as they do when each is sent alone', () => {
    const random = seeded(7);
    const width = 700;
    const strokes = Array.from({ length: 4000 }, (_, i) => {
      const [x, y] = [random(-20, width + 20), random(-20, width + 20)];
      const reach = i % 50 ? 25 : 900;
      const colour = rgba(i % 256, (7 * i) % 256, (13 * (i >> 2)) % 256, i % 3 ? 255 : 90);
      const ends = [
        [x, y],
        [x + random(-reach, reach), y + random(-reach, reach)],
      ];
      return stroking(ends, random(0, 1) < 0.04 ? 3 : 1, { colour, cap: i % 5 ? CAP_ROUND : CAP_BUTT });
    });
    const together = Buffer.from(draw((plotter) => strokes.map((stroke) => stroke(plotter)), { width }));
    const alone = draw((plotter) => strokes.map((stroke) => [stroke(plotter), plotter.flush()]), { width });
    expect(together.equals(Buffer.from(alone))).toBe(true);
    expect(inkOf(alone, width).total).toBeGreaterThan(20_000);
  });

  test('a hairline on pixel centres is solid, and one pixel wide', () => {
    const { at, total } = ink(
      stroking(
        [
          [3.5, 7.5],
          [20.5, 7.5],
        ],
        1,
      ),
    );
    expect([at(3, 7), at(12, 7), at(20, 7), total]).toEqual([1, 1, 1, 18]);
  });

  test('a flattened curve is blended once, and shows no beads', () => {
    const ring = Array.from({ length: 90 }, (_, i) => [
      18 + 14 * Math.cos((i * Math.PI) / 45),
      18 + 14 * Math.sin((i * Math.PI) / 45),
    ]);
    const wanted = Array.from({ length: SIZE * SIZE }, (_, i) =>
      Math.max(0, 1 - Math.abs(Math.hypot((i % SIZE) - 17.5, Math.floor(i / SIZE) - 17.5) - 14)),
    );
    expect(worstGap(ink(stroking(ring, 1, { closed: true })).values, wanted)).toBeLessThan(0.03);
  });

  test('a wide stroke covers what is within half its width of the path, once', () => {
    fc.assert(
      fc.property(
        fc.array(point2(-2, SIZE + 2), { minLength: 2, maxLength: 6 }),
        between(2.1, 12),
        fc.boolean(),
        (points, widthPx, closed) => {
          const edges = edgesOf([points]).slice(0, closed ? undefined : -1);
          ink(stroking(points, widthPx, { closed, colour: faded(BLACK, 0.5) })).values.forEach((value, i) => {
            const centre = [(i % SIZE) + 0.5, Math.floor(i / SIZE) + 0.5];
            const outside = Math.min(...edges.map(([a, b]) => distanceToSegment(centre, a, b))) - widthPx / 2;
            if (Math.abs(outside) > 1) near(value, outside < 0 ? 0.5 : 0, 0.01);
          });
        },
      ),
    );
  });

  test.each([
    [CAP_BUTT, JOIN_MITRE, 240],
    [CAP_BUTT, JOIN_BEVEL, 240 - 4.5],
    [CAP_BUTT, JOIN_ROUND, 231 + (9 * Math.PI) / 4],
    [CAP_SQUARE, JOIN_MITRE, 240 + 36],
    [CAP_ROUND, JOIN_MITRE, 240 + 9 * Math.PI],
  ])('a right angle with cap %i and join %i covers %d', (cap, join, area) => {
    near(
      ink(
        stroking(
          [
            [8, 8],
            [28, 8],
            [28, 28],
          ],
          6,
          { cap, join },
        ),
      ).total,
      area,
      1.3,
    );
  });

  test('a Bresenham line has one pixel a step, within half a pixel of the ideal, and is the same backwards', () => {
    const pixel = fc
      .tuple(fc.integer({ min: 0, max: SIZE - 1 }), fc.integer({ min: 0, max: SIZE - 1 }))
      .map(([x, y]) => [x + 0.5, y + 0.5]);
    fc.assert(
      fc.property(pixel, pixel, (a, b) => {
        const { values, total } = ink(stroking([a, b], 1), { antialias: false });
        expect(total).toBe(Math.max(Math.abs(a[0] - b[0]), Math.abs(a[1] - b[1])) + 1);
        expect(
          values.some(
            (value, i) => value && distanceToSegment([(i % SIZE) + 0.5, Math.floor(i / SIZE) + 0.5], a, b) > 0.5,
          ),
        ).toBe(false);
        expect(ink(stroking([b, a], 1), { antialias: false }).values).toEqual(values);
      }),
    );
  });
});

test('translucent ink mixes with an opaque background, and keeps its colour on a clear one', () => {
  const plot = (plotter) => {
    plotter.setPen(rgba(200, 100, 0, 128), 1);
    filling(
      [
        [
          [0, 0],
          [9, 0],
          [9, 9],
          [0, 9],
        ],
      ],
      NON_ZERO,
    )(plotter);
  };
  near([...draw(plot, { background: rgba(0, 0, 200) }).subarray(0, 4)], [100, 50, 100, 255], 1);
  near([...draw(plot, { background: CLEAR }).subarray(0, 4)], [200, 100, 0, 128], 1);
});

test('any split into bands gives the same bytes', () => {
  const width = 300;
  const primitive = fc.oneof(
    fc.tuple(fc.array(loop(-20, 320), { minLength: 1, maxLength: 2 }), anyRule).map((args) => filling(...args)),
    fc
      .tuple(
        fc.array(point2(-20, 320), { minLength: 2, maxLength: 5 }),
        fc.constantFrom(1, 1, 1.7, 3, 25),
        fc.constantFrom(JOIN_ROUND, JOIN_MITRE),
      )
      .map(([points, widthPx, join]) => stroking(points, widthPx, { join, colour: rgba(10, 99, 200, 150) })),
  );
  fc.assert(
    fc.property(
      fc.array(primitive, { maxLength: 6 }),
      fc.integer({ min: 1, max: 150 }),
      fc.boolean(),
      (primitives, rows, antialias) => {
        const plot = (plotter) => primitives.map((each) => each(plotter));
        const bands = Array.from({ length: Math.ceil(width / rows) }, (_, i) => ({
          topPx: i * rows,
          rows: Math.min(rows, width - i * rows),
        }));
        const joined = Buffer.concat(bands.map((band) => new Uint8Array(draw(plot, { width, antialias, band }))));
        expect(joined.equals(new Uint8Array(draw(plot, { width, antialias })))).toBe(true);
      },
    ),
  );
});

test('a batch that overflows keeps its pen and its order', () => {
  const { at } = ink((plotter) => {
    plotter.setPen(faded(BLACK, 0.5), 1);
    for (let i = 0; i < 300_000; i++) plotter.line(Float64Array.of(1.5, 1.5, 3.5, 1.5), 2);
    plotter.line(Float64Array.of(1.5, 9.5, 9.5, 9.5), 2);
  });
  near([at(2, 1), at(5, 9)], [1, 0.5], 0.01);
});
