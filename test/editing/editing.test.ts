import fc from 'fast-check';
import { expect, test } from 'vitest';
import { unlessRefused } from '../../app/base/errors';
import { cornered } from '../../app/editing/corners';
import { offsetOf } from '../../app/editing/offset';
import { pathOf } from '../../app/editing/path';
import { trimmed } from '../../app/editing/trim';
import { distanceTo, spanOf, tangentAt } from '../../app/geometry/along';
import { cosSin } from '../../app/geometry/angle';
import { Arrangement } from '../../app/geometry/arrangement';
import { crossingsOf } from '../../app/geometry/crossings';
import { lengthOfAll, pointAt, segmentsThrough } from '../../app/geometry/curve';
import { fitNurbs } from '../../app/geometry/fit';
import { multiply, transformPoint } from '../../app/geometry/matrix';
import { WORLD_PLANE } from '../../app/geometry/plane';
import { reflection, rotation, scaling } from '../../app/geometry/transforms';
import { cross, distance, dot, magnitude, normalize, subtract, Z_AXIS } from '../../app/geometry/vector';
import { Workspace } from '../../app/interaction/workspace';
import { kindOf } from '../../app/model/entities/registry';
import { drawingOf, fonts } from '../support/engine';
import { between, near, point2 } from '../support/shapes';

const point = point2(-50, 50).map(([x, y]) => [x, y, 0]);
const apart = (points) => points.every((a, i) => points.slice(i + 1).every((b) => distance(a, b) > 2));
const sweepDegrees = fc.oneof(fc.constant(360), between(20, 340));
const SHAPES = {
  line: fc
    .tuple(point, point)
    .filter(apart)
    .map(([from, to]) => ({ kind: 'line', from, to })),
  arc: fc.record({
    kind: fc.constant('arc'),
    centre: point,
    radius: between(2, 60),
    startDegrees: between(0, 360),
    sweepDegrees,
  }),
  ellipse: fc.record({
    kind: fc.constant('ellipse'),
    centre: point,
    major: point.filter((p) => magnitude(p) > 5),
    ratio: between(0.2, 0.9),
    startDegrees: between(0, 360),
    sweepDegrees,
  }),
  spline: fc
    .array(point, { minLength: 3, maxLength: 5 })
    .filter(apart)
    .map((points) => ({ kind: 'spline', ...fitNurbs(points) })),
  polyline: fc.record({
    kind: fc.constant('polyline'),
    closed: fc.boolean(),
    vertices: fc
      .array(fc.record({ at: point, bulge: fc.oneof(fc.constant(0), between(-1, 1)) }), { minLength: 3, maxLength: 6 })
      .filter((all) => apart(all.map(({ at }) => at))),
  }),
};
const shape = fc.oneof(...Object.values(SHAPES)).map((each) => ({ ...each, layer: '0' }));
const curvesIn = (entities) => entities.flatMap((entity) => kindOf(entity).curves(entity));
const curve = shape.map((entity) => curvesIn([entity])[0]);
const samples = (each, count) => Array.from({ length: count + 1 }, (_, i) => pointAt(each, i / count));
const awayFrom = (entities, at) => Math.min(...curvesIn(entities).map((each) => distanceTo(spanOf(each), at)));
const somewhereOn = (entity, share) => pointAt(curvesIn([entity])[0], share);

test('crossings lie on both curves, and every clear crossing of their fine polygons is among them', () => {
  const side = (a, b, c) => (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
  fc.assert(
    fc.property(curve, curve, (a, b) => {
      const found = crossingsOf(spanOf(a), spanOf(b));
      for (const { point: at, first, second } of found) near([pointAt(a, first), pointAt(b, second)], [at, at], 1e-6);
      const [p, q] = [samples(a, 200), samples(b, 200)];
      for (let i = 2; i < 199; i++) {
        for (let j = 2; j < 199; j++) {
          if (
            side(p[i - 1], p[i], q[j - 1]) * side(p[i - 1], p[i], q[j]) >= 0 ||
            side(q[j - 1], q[j], p[i - 1]) * side(q[j - 1], q[j], p[i]) >= 0
          )
            continue;
          const clear = Math.abs(dot(normalize(subtract(p[i], p[i - 1])), normalize(subtract(q[j], q[j - 1])))) < 0.9;
          if (clear)
            expect(Math.min(...found.map((each) => distance(each.point, p[i])))).toBeLessThan(
              2 * distance(p[i - 1], p[i]) + 0.2,
            );
        }
      }
    }),
  );
});

test('trimming divides a curve without loss, at points of the edge', () => {
  fc.assert(
    fc.property(shape, shape, between(0.1, 0.9), (entity, edge, share) => {
      const { finder } = new Workspace(drawingOf([entity, edge]), fonts);
      const result = unlessRefused(() =>
        trimmed(0, pathOf(entity), somewhereOn(entity, share), { finder, workNormal: Z_AXIS, only: new Set([1]) }),
      );
      if (!result) return;
      near(lengthOfAll(curvesIn([...result.kept, ...result.changed])), lengthOfAll(curvesIn([entity])), 1e-5);
      expect(awayFrom(result.changed, somewhereOn(entity, share))).toBeLessThan(1e-5);
      const endsOfEntity = (each) => [pointAt(curvesIn([each])[0], 0), pointAt(curvesIn([each]).at(-1), 1)];
      for (const end of result.changed.flatMap(endsOfEntity)) {
        expect(Math.min(awayFrom([edge], end), ...endsOfEntity(entity).map((old) => distance(old, end)))).toBeLessThan(
          1e-5,
        );
      }
    }),
  );
});

test('an offset is nowhere nearer than its distance, and that of a smooth curve is everywhere at it', () => {
  fc.assert(
    fc.property(shape, point, between(0.5, 15), (entity, towards, by) => {
      const copies = unlessRefused(() => offsetOf(pathOf(entity), towards, by, Z_AXIS)) ?? [];
      for (const at of curvesIn(copies).flatMap((each) => samples(each, 7))) {
        expect(awayFrom([entity], at)).toBeGreaterThan(by - 2e-3);
        if (entity.kind !== 'polyline') expect(awayFrom([entity], at)).toBeLessThan(by + 2e-3);
      }
    }),
  );
});

test('a fillet has its radius, and is tangent to both curves where it ends', () => {
  let made = 0;
  fc.assert(
    fc.property(shape, shape, between(1, 20), (a, b, radius) => {
      const { pieces, link } =
        unlessRefused(() =>
          cornered([pathOf(a), pathOf(b)], [somewhereOn(a, 0.3), somewhereOn(b, 0.6)], radius, Z_AXIS),
        ) ?? {};
      if (!link || Math.abs(link.sweep) === Math.PI) return;
      made++;
      near(magnitude(link.u), radius, 1e-6);
      for (const k of [0, 1].filter((i) => pieces[i].length > 0 && !pathOf(pieces[i][0]).closed)) {
        const end = pointAt(link, k);
        const slants = curvesIn(pieces[k]).flatMap((each) =>
          [0, 1]
            .filter((t) => distance(pointAt(each, t), end) < 1e-5)
            .map((t) => magnitude(cross(tangentAt(each, t), tangentAt(link, k)))),
        );
        expect(Math.min(...slants)).toBeLessThan(1e-5);
      }
    }),
  );
  expect(made).toBeGreaterThan(30);
});

test('moving, turning, scaling and mirroring carry each point of a curve to its image', () => {
  fc.assert(
    fc.property(
      shape,
      point,
      between(0, 360),
      between(0.1, 5),
      fc.boolean(),
      (entity, about, degrees, factor, mirrored) => {
        const m = multiply(
          scaling(about, factor),
          mirrored ? reflection(about, [...cosSin(degrees), 0]) : rotation(about, Z_AXIS, degrees),
        );
        const image = kindOf(entity).transform(entity, m);
        near(lengthOfAll(curvesIn([image])), factor * lengthOfAll(curvesIn([entity])), 1e-6);
        for (const at of curvesIn([entity]).flatMap((each) => samples(each, 3)))
          expect(awayFrom([image], transformPoint(m, at))).toBeLessThan(1e-5);
      },
    ),
  );
});

test('the regions that curves cut a square into add up to the square', () => {
  const frame = segmentsThrough([
    [-400, -400, 0],
    [400, -400, 0],
    [400, 400, 0],
    [-400, 400, 0],
    [-400, -400, 0],
  ]);
  fc.assert(
    fc.property(fc.array(shape, { minLength: 1, maxLength: 4 }), (entities) => {
      const inside = curvesIn(entities).filter((each) => samples(each, 50).every((at) => magnitude(at) < 390));
      const arrangement = new Arrangement([...frame, ...inside], WORLD_PLANE, 0);
      const total = (outlines) => outlines.reduce((sum, { area }) => sum + area, 0);
      near(total(arrangement.faces) - total(arrangement.islandsOf(arrangement.faces.at(-1))), 640_000, 1e-3);
    }),
  );
});
