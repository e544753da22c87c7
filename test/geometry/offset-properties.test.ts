import startManifold from 'manifold-3d';
import { describe, expect, test } from 'vitest';
import { offsetOf } from '../../app/editing/offset';
import { pathOf } from '../../app/editing/path';
import { distanceTo, spanOf, tangentAt } from '../../app/geometry/along';
import { cutsAmong } from '../../app/geometry/crossings';
import { curveLength, lengthOfAll, pointAt } from '../../app/geometry/curve';
import { fitNurbs } from '../../app/geometry/fit';
import { multiply, transformPoint } from '../../app/geometry/matrix';
import { WORLD_PLANE } from '../../app/geometry/plane';
import { rotation, scaling, translation } from '../../app/geometry/transforms';
import { addScaled, cross, normalize, ORIGIN, Z_AXIS } from '../../app/geometry/vector';
import { kindOf } from '../../app/model/entities/registry';
import { POLYGONS, SMOOTH, WILD } from '../support/outlines';
import { seeded } from '../support/random';

const RUNS = Math.ceil(Number(process.env.RUNS ?? 200) / 10);
const FIRST = 100_000 * Number(process.env.SEED ?? 1);

// Manifold's cross-sections are Clipper2, which offsets polygons by winding numbers on whole-number coordinates.
const manifold = await startManifold();
manifold.setup();

const curvesIn = (entities) => entities.flatMap((entity) => kindOf(entity).curves(entity));
const polyline = (vertices, closed) => ({
  kind: 'polyline',
  layer: '0',
  closed,
  vertices: vertices.map(([x, y, bulge]) => ({ at: [x, y, 0], bulge })),
});

function offset(entity, towards, by) {
  try {
    return offsetOf(pathOf(entity), towards, by, Z_AXIS);
  } catch (error) {
    if (!/nothing would be left/.test(error.message)) throw error;
    return [];
  }
}

/** A point just to the left (1) or right (-1) of an entity's longest curve. */
function beside(entity, side) {
  const curve = curvesIn([entity]).reduce((a, b) => (curveLength(b) > curveLength(a) ? b : a));
  return addScaled(pointAt(curve, 0.4321), cross(Z_AXIS, tangentAt(curve, 0.4321)), side * 1e-3);
}

function flattened(entity, steps = 400) {
  return curvesIn([entity]).flatMap((curve) => {
    const count = { segment: 1, conic: Math.ceil((Math.abs(curve.sweep) * steps) / 6), nurbs: 10 * steps }[curve.type];
    return Array.from({ length: count }, (_, i) => pointAt(curve, i / count).slice(0, 2));
  });
}

const signedArea = (ring) =>
  ring.reduce((sum, [x, y], i) => sum + (ring.at(i - 1)[0] - x) * (ring.at(i - 1)[1] + y), 0) / 2;
const areaOf = (entities) => Math.abs(entities.reduce((sum, entity) => sum + signedArea(flattened(entity)), 0));

function clipperArea(ring, delta, join, steps = 720) {
  const section = new manifold.CrossSection([ring], 'NonZero');
  const grown = section.offset(delta, join, 1e4, steps);
  const area = grown.area();
  section.delete();
  grown.delete();
  return area;
}

/** The least and the greatest distance from the copies to the source. */
function distancesOf(copies, source, shares = [0, 0.23, 0.5, 0.81, 1]) {
  const spans = curvesIn([source]).map(spanOf);
  const points = curvesIn(copies).flatMap((curve) => shares.map((t) => pointAt(curve, t)));
  const all = points.map((point) => Math.min(...spans.map((span) => distanceTo(span, point))));
  return [Math.min(...all), Math.max(...all)];
}

/** No curve is a sliver, and none is met by another between its ends, save where it is only touched. */
function expectClean(copies) {
  const curves = curvesIn(copies);
  expect(Math.min(...curves.map(curveLength))).toBeGreaterThan(1e-7);
  const rings = copies.map((copy) => [...flattened(copy, 60), pointAt(curvesIn([copy]).at(-1), 1)]);
  if (cutsAmong(curves, WORLD_PLANE).every((cuts) => cuts.length === 2)) return;
  expect(crossingsAmong(rings, 0.1)).toBe(0);
}

/** How many chords cross another with all four ends further than `margin` beyond it. */
function crossingsAmong(lines, margin) {
  const chords = lines.flatMap((line) => line.slice(1).map((to, i) => [line[i], to]));
  const side = ([a, b], p) =>
    ((b[0] - a[0]) * (p[1] - a[1]) - (b[1] - a[1]) * (p[0] - a[0])) / Math.hypot(b[0] - a[0], b[1] - a[1]);
  const straddles = (chord, [p, q]) => {
    const [first, second] = [side(chord, p), side(chord, q)];
    return first * second < 0 && Math.min(Math.abs(first), Math.abs(second)) > margin;
  };
  return chords.filter((a) => chords.some((b) => straddles(a, b) && straddles(b, a))).length;
}

/** Runs a check on each side of seeded shapes, and requires that most of them have an offset. */
function forBothSides(make, check, runs = RUNS) {
  let made = 0;
  for (let seed = FIRST; seed < FIRST + runs; seed++) {
    for (const side of [1, -1]) {
      const random = seeded(seed);
      try {
        if (check(...make(random), side, random).length > 0) made++;
      } catch (error) {
        error.message = `seed ${seed}, side ${side}: ${error.message}`;
        throw error;
      }
    }
  }
  expect(made).toBeGreaterThan(1.15 * runs);
}

function closedOffset(vertices, by, side) {
  const source = polyline(vertices, true);
  const copies = offset(source, beside(source, side), by);
  expect(copies.every((copy) => copy.closed)).toBe(true);
  expect(distancesOf(copies, source)[0]).toBeGreaterThan(by - 1e-7);
  expectClean(copies);
  return [source, copies];
}

describe('a closed outline gives closed, clean loops at their distance', () => {
  test.each(Object.entries(POLYGONS))('%s have the area that Clipper2 gives', (_, make) => {
    forBothSides(make, (vertices, by, side) => {
      const [, copies] = closedOffset(vertices, by, side);
      expect(Math.abs(areaOf(copies) - clipperArea(vertices, -side * by, 'Miter'))).toBeLessThan(1e-3);
      return copies;
    });
  });

  test.each(Object.entries(SMOOTH))('%s have the area that Clipper2 gives', (_, make) => {
    forBothSides(make, (vertices, by, side) => {
      const [source, copies] = closedOffset(vertices, by, side);
      expect(distancesOf(copies, source)[1]).toBeLessThan(by + 1e-7);
      const miss = areaOf(copies) - clipperArea(flattened(source, 90), -side * by, 'Round', 90);
      // Clipper2 is given chords, and makes chords, which fall short of their arcs by this much in all.
      const shortfall =
        curvesIn([source, ...copies]).reduce(
          (sum, curve) => sum + (curve.type === 'conic' ? curveLength(curve) ** 2 / Math.abs(curve.sweep) : 0),
          0,
        ) /
        15 ** 2 /
        12;
      expect(Math.abs(miss)).toBeLessThan(0.02 + 3 * shortfall);
      return copies;
    });
  });

  test.each(Object.entries(WILD))('%s', (_, make) => {
    forBothSides(make, (vertices, by, side) =>
      lengthOfAll(curvesIn([polyline(vertices, true)])) > 0 ? closedOffset(vertices, by, side)[1] : [],
    );
  });
});

const ALL = Object.entries({ ...POLYGONS, ...SMOOTH, ...WILD });

test.each(ALL)('open %s give clean paths at their distance', (name, make) => {
  forBothSides(make, (vertices, by, side, random) => {
    const source = polyline(vertices.slice(0, Math.max(3, Math.ceil(random(0.4, 1) * vertices.length))), false);
    if (lengthOfAll(curvesIn([source])) === 0) return [];
    const copies = offset(source, beside(source, side), by);
    const [least, most] = distancesOf(copies, source);
    expect(least).toBeGreaterThan(by - 1e-7);
    if (name in SMOOTH) expect(most).toBeLessThan(by + 1e-7);
    expectClean(copies);
    if (name in SMOOTH) expectComplete(copies, source, side * by);
    return copies;
  });
});

/** Every point beside the source that is clearly nearer to no other part of it lies on the offset. */
function expectComplete(copies, source, left, shares = [0.13, 0.5, 0.91], allowed = 1e-6) {
  const [spans, results] = [curvesIn([source]).map(spanOf), curvesIn(copies).map(spanOf)];
  for (const { curve } of spans.filter((span) => curveLength(span.curve) > 1e-6)) {
    for (const t of shares) {
      const [foot, sideways] = [pointAt(curve, t), cross(Z_AXIS, tangentAt(curve, t))];
      const further = addScaled(foot, sideways, 1.01 * left);
      if (spans.some((span) => distanceTo(span, further) < 1.01 * Math.abs(left) - 1e-9)) continue;
      const point = addScaled(foot, sideways, left);
      expect(Math.min(...results.map((span) => distanceTo(span, point)))).toBeLessThan(allowed);
    }
  }
}

test.each(ALL)(
  '%s offset alike backwards, with repeated vertices, on any plane, far away and at any scale',
  (_, make) => {
    forBothSides(
      make,
      (vertices, by, side, random) => {
        const source = polyline(vertices, true);
        if (lengthOfAll(curvesIn([source])) === 0) return [];
        const towards = beside(source, side);
        const copies = offset(source, towards, by);
        const backwards = vertices.map(([x, y], i) => [x, y, -(vertices.at(i - 1)[2] ?? 0)]).reverse();
        const repeated = backwards.flatMap(([x, y, bulge]) =>
          random() < 0.2
            ? [
                [x, y],
                [x, y, bulge],
              ]
            : [[x, y, bulge]],
        );
        const [factor, away] = [
          [1e-3, 0],
          [1, 5e6],
          [1e6, 0],
          [1000, 1e9],
        ][Math.floor(random(0, 4))];
        const axis = normalize([random(-1, 1), random(-1, 1), random(-1, 1)]);
        const matrix = [rotation(ORIGIN, axis, random(0, 360)), scaling(ORIGIN, factor)].reduce(
          (a, b) => multiply(a, b),
          translation([away, -away, away / 9]),
        );
        const moved = kindOf(source).transform(polyline(repeated, true), matrix);
        const others = offset(moved, transformPoint(matrix, towards), by * factor);
        expect(others.length).toBe(copies.length);
        expect(curvesIn(others).length).toBe(curvesIn(copies).length);
        expect(lengthOfAll(curvesIn(others)) / factor).toBeCloseTo(lengthOfAll(curvesIn(copies)), 3);
        return others;
      },
      Math.ceil(RUNS / 2),
    );
  },
);

const FEW = Math.ceil(RUNS / 5);
const shares = (count) => Array.from({ length: count + 1 }, (_, i) => i / count);

test('an ellipse loses its loops, and has the area that Clipper2 gives', () => {
  const make = (random) => {
    const ratio = random(0.08, 0.9);
    const by = 40 * ratio * ratio * [1, 1.001, 1.03, random(0.2, 1 / ratio)][Math.floor(random(0, 4))];
    return [
      { kind: 'ellipse', layer: '0', centre: ORIGIN, major: [32, 24, 0], ratio, startDegrees: 0, sweepDegrees: 360 },
      by,
    ];
  };
  const check = (source, by, side) => {
    const copies = offset(source, beside(source, side), by);
    expect(copies.map((copy) => pathOf(copy).closed)).toEqual([true]);
    for (const each of distancesOf(copies, source, shares(60))) expect(Math.abs(each - by)).toBeLessThan(2e-4);
    expect(Math.abs(areaOf(copies) - clipperArea(flattened(source, 1000), -side * by, 'Round'))).toBeLessThan(0.05);
    return copies;
  };
  forBothSides(make, check, FEW);
});

test.each([true, false])('a spline loses its loops and nothing else (closed: %s)', (closed) => {
  const make = (random) => {
    const [vertices, by] = POLYGONS.stars(random);
    const points = vertices.slice(0, 9).map(([x, y]) => [x, y, 0]);
    return [{ kind: 'spline', layer: '0', ...fitNurbs(closed ? [...points, points[0]] : points) }, by / 2];
  };
  const check = (source, by, side) => {
    const copies = offset(source, beside(source, side), by);
    if (closed) expect(copies.every((copy) => pathOf(copy).closed)).toBe(true);
    else expectComplete(copies, source, side * by, shares(15).slice(1, -1), 4e-4);
    for (const each of copies.length > 0 ? distancesOf(copies, source, shares(40)) : [])
      expect(Math.abs(each - by)).toBeLessThan(4e-4);
    expect(
      crossingsAmong(
        copies.map((copy) => flattened(copy, 60)),
        1e-3,
      ),
    ).toBe(0);
    return copies;
  };
  forBothSides(make, check, FEW);
});
