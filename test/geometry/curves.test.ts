import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bezierCoordinate } from '../../app/geometry/bezier';
import { bulgeCurve, curveLength, derivativeAt, pointAt, reverseCurve } from '../../app/geometry/curve';
import { fitNurbs } from '../../app/geometry/fit';
import { signedArea } from '../../app/geometry/loops';
import { evaluateNurbs, toBeziers } from '../../app/geometry/nurbs';
import { distance } from '../../app/geometry/vector';
import { extentsOf } from '../../app/render/scene/extents';
import { drawingOf, listOf } from '../support/engine';
import { between, near, point2, point3 } from '../support/shapes';

/** With uneven, unclamped knots and uneven weights. */
const anyNurbs = fc
  .tuple(
    fc.integer({ min: 1, max: 5 }),
    fc.array(fc.tuple(point3(-50, 50), between(0.3, 3)), { minLength: 6, maxLength: 9 }),
    fc.array(between(0.2, 2), { minLength: 15, maxLength: 15 }),
  )
  .map(([degree, controls, steps]) => ({
    type: 'nurbs',
    degree,
    points: controls.map(([point]) => point),
    weights: controls.map(([, weight]) => weight),
    knots: steps
      .slice(0, controls.length + degree + 1)
      .map((_, i) => steps.slice(0, i).reduce((sum, step) => sum + step, 0)),
  }));

/** Straight from the definition, by Cox and de Boor's recursion. */
function byDefinition({ degree, points, weights, knots }, t) {
  const basis = (i, p) =>
    p === 0
      ? Number(knots[i] <= t && t < knots[i + 1])
      : ((t - knots[i]) / (knots[i + p] - knots[i])) * basis(i, p - 1) +
        ((knots[i + p + 1] - t) / (knots[i + p + 1] - knots[i + 1])) * basis(i + 1, p - 1);
  const sum = (of) => points.reduce((total, point, i) => total + of(point) * weights[i] * basis(i, degree), 0);
  return [0, 1, 2].map((k) => sum((point) => point[k]) / sum(() => 1));
}

const samplesOf = (curve, count) => Array.from({ length: count + 1 }, (_, i) => pointAt(curve, i / count));

test('a spline, and its Bézier pieces, lie where its definition says', () => {
  fc.assert(
    fc.property(anyNurbs, between(0.01, 0.99), (curve, share) => {
      toBeziers(curve).forEach((bezier, span) => {
        const [from, to] = curve.knots.slice(curve.degree + span);
        const t = from + share * (to - from);
        const [x, y, z, w] = [0, 1, 2, 3].map((k) => bezierCoordinate(bezier, curve.degree, k, share));
        const slope = [0, 1, 2].map(
          (k) => (byDefinition(curve, t + 1e-6)[k] - byDefinition(curve, t - 1e-6)[k]) / 2e-6,
        );
        near([[x / w, y / w, z / w], evaluateNurbs(curve, t)[0]], [byDefinition(curve, t), byDefinition(curve, t)]);
        near(evaluateNurbs(curve, t)[1], slope, 1e-4);
      });
    }),
  );
});

test("a spline's length and box are those of many points on it, forwards or backwards", () => {
  fc.assert(
    fc.property(
      anyNurbs.filter(({ degree }) => degree > 1),
      (curve) => {
        const points = samplesOf(reverseCurve(curve), 4000);
        near(
          curveLength(curve),
          points.slice(1).reduce((sum, point, i) => sum + distance(point, points[i]), 0),
          0.02,
        );
        const { type: _, ...fields } = curve;
        const box = [Math.min, Math.max].flatMap((pick) =>
          [0, 1, 2].map((k) => pick(...points.map((point) => point[k]))),
        );
        near([...extentsOf(listOf(drawingOf([{ kind: 'spline', ...fields }])))], box, 0.02);
      },
    ),
    { numRuns: 40 },
  );
});

test('a fitted spline passes through its points, and a closed one is smooth at its seam', () => {
  const points = fc.uniqueArray(
    point2(-50, 50).map(([x, y]) => [Math.round(x), Math.round(y), 0]),
    { minLength: 3, maxLength: 8, selector: String },
  );
  fc.assert(
    fc.property(points, fc.boolean(), (through, closed) => {
      const curve = { type: 'nurbs', ...fitNurbs(through, { closed }) };
      near(
        through.map((_, i) => evaluateNurbs(curve, curve.knots[3 + i])[0]),
        through,
        1e-8,
      );
      if (closed) near(derivativeAt(curve, 0), derivativeAt(curve, 1), 1e-6);
    }),
  );
});

test('a bulge gives the arc of that height, and the area of that segment of a circle', () => {
  fc.assert(
    fc.property(
      between(-5, 5).filter((bulge) => Math.abs(bulge) > 0.01),
      (bulge) => {
        const arc = bulgeCurve([0, 0, 0], [10, 0, 0], bulge, [0, 0, 1]);
        const [sweep, radius] = [4 * Math.atan(bulge), (2.5 * (1 + bulge * bulge)) / bulge];
        near(samplesOf(arc, 2), [
          [0, 0, 0],
          [5, -5 * bulge, 0],
          [10, 0, 0],
        ]);
        near(
          [curveLength(arc), signedArea([arc], [0, 0, 1])],
          [radius * sweep, (radius * radius * (sweep - Math.sin(sweep))) / 2],
          1e-8,
        );
      },
    ),
  );
});

test('an ellipse of 20 by 10 has the known perimeter', () => {
  expect(
    curveLength({ type: 'conic', centre: [9, 9, 9], u: [20, 0, 0], v: [0, 10, 0], start: 1, sweep: 2 * Math.PI }),
  ).toBeCloseTo(96.88448220547676, 9);
});

test('a loop with a straight spline in it has the area of its corners', () => {
  const straight = {
    type: 'nurbs',
    ...fitNurbs([
      [0, 0, 0],
      [10, 7, 0],
      [30, 21, 0],
    ]),
  };
  near(signedArea([straight, { type: 'segment', from: [30, 21, 0], to: [0, 21, 0] }], [0, 0, 1]), 315);
});
