import { expect, test } from 'vitest';
import { distanceTo, spanOf } from '../../../app/geometry/along';
import { boxCorners } from '../../../app/geometry/box';
import { arcAbout } from '../../../app/geometry/circles';
import { pointAt } from '../../../app/geometry/curve';
import { eyeOfClip } from '../../../app/geometry/eye';
import { transformPoint } from '../../../app/geometry/matrix';
import { planeOf } from '../../../app/geometry/plane';
import { projectCurve, projectPoint } from '../../../app/geometry/projection';
import { transformCurve } from '../../../app/geometry/transforms';
import { add, normalize, ORIGIN, scale, subtract, X_AXIS, Y_AXIS, Z_AXIS } from '../../../app/geometry/vector';
import {
  axesOf,
  cameraAt,
  eyeOf,
  pictureToClip,
  pointOnPlane,
  project,
  worldToClip,
  worldToPicture,
} from '../../../app/model/camera/camera';
import {
  STANDARD_VIEWS,
  standardCamera,
  titleOf,
  VIEW_NAMES,
  vanishingPointsOf,
  viewNameOf,
} from '../../../app/model/camera/standard-views';
import { extentsOf } from '../../../app/render/scene/extents';
import { drawingOf, listOf } from '../../support/engine';
import { seeded } from '../../support/random';
import { about } from '../../support/shapes';
import { anyTurn, boxAt, fittedView } from '../../support/solids';

const { abs, hypot, sqrt } = Math;
const AXES = [X_AXIS, Y_AXIS, Z_AXIS];
const viewOf = (name) => ({ widthPx: 100, heightPx: 100, camera: standardCamera(name) });

/** A unit along an axis as it is seen, with y up. */
function seen(view, axis, from = ORIGIN) {
  const [a, b] = [from, add(from, axis)].map((point) => project(view, point));
  return [b[0] - a[0], a[1] - b[1]];
}
const lengthsIn = (name) => AXES.map((axis) => hypot(...seen(viewOf(name), axis)));
const distinct = (values) => new Set(values.map((value) => value.toFixed(9))).size;

test.each([
  ['iso', 1],
  ['dimetric', 2],
  ['trimetric', 3],
])('%s has %i different foreshortenings, and is square on', (name, count) => {
  expect(distinct(lengthsIn(name))).toBe(count);
  expect(hypot(...lengthsIn(name))).toBeCloseTo(sqrt(2), 12);
  expect(titleOf({ ...standardCamera(name), azimuthDegrees: standardCamera(name).azimuthDegrees - 90 })).toBe(
    STANDARD_VIEWS[name].title,
  );
});

test('dimetric draws depth half as long', () => {
  const [x, y, z] = lengthsIn('dimetric');
  expect([y / x, z / x]).toEqual(about([0.5, 1]));
});

test.each([
  ['top', 0, 1],
  ['bottom', 0, 1],
  ['front', 0, 2],
  ['back', 0, 2],
  ['left', 1, 2],
  ['right', 1, 2],
])('%s shows two axes at true length', (name, across, up) => {
  expect(lengthsIn(name)).toEqual(about([0, 1, 2].map((k) => Number(k === across || k === up))));
});

test.each([
  ['cavalier', [0, 2], 1, [Math.SQRT1_2, Math.SQRT1_2]],
  ['cabinet', [0, 2], 1, [sqrt(1 / 8), sqrt(1 / 8)]],
  ['plan-oblique', [0, 1], 2, [0, 1]],
])('%s keeps the true shape of its face at any depth', (name, face, depth, receding) => {
  const view = viewOf(name);
  const [u, w] = face.map((k) => seen(view, AXES[k], scale(AXES[depth], 37)));
  expect([hypot(...u), hypot(...w), u[0] * w[0] + u[1] * w[1]]).toEqual(about([1, 1, 0]));
  expect(seen(view, AXES[depth])).toEqual(about(receding));
});

test.each([
  ['one-point', [1]],
  ['two-point', [0, 1]],
  ['three-point', [0, 1, 2]],
])('in %s the parallels to axes %j meet, each at its vanishing point', (name, meeting) => {
  const view = viewOf(name);
  const starts = [
    [10, 20, 5],
    [-15, -5, 20],
    [0, 12, -18],
  ];
  const turnOf = (a, b) => abs(a[0] * b[1] - a[1] * b[0]) / hypot(...a) / hypot(...b);
  const converging = [0, 1, 2].filter((k) =>
    starts.some((start) => turnOf(seen(view, AXES[k], start), seen(view, AXES[k])) > 1e-9),
  );
  expect(converging).toEqual(meeting);
  expect(vanishingPointsOf(view.camera).map(({ axis }) => axis)).toEqual(meeting);
  for (const { axis, at } of vanishingPointsOf(view.camera)) {
    for (const start of starts)
      expect(turnOf(seen(view, AXES[axis], start), seen(view, subtract(at, start), start))).toBeLessThan(1e-9);
  }
  expect(viewNameOf(view.camera)).toBe(name);
});

test('two-point keeps every vertical upright, and still sees the top of the model', () => {
  const list = listOf(drawingOf([boxAt([0, 0, 0], [100, 60, 40])]));
  const view = fittedView(list, 'two-point');
  for (const corner of boxCorners(extentsOf(list))) expect(seen(view, Z_AXIS, corner)[0]).toBeCloseTo(0, 9);
  expect(eyeOf(view.camera).at[2]).toBeGreaterThan(40);
});

test.each(VIEW_NAMES)('%s fits the model, and a pixel leads back to its point', (name) => {
  const list = listOf(drawingOf([boxAt([500, -80, 20], [100, 60, 40])]));
  const view = fittedView(list, name);
  const pixels = boxCorners(extentsOf(list)).map((corner) => project(view, corner));
  expect(pixels.every(([x, y]) => x > 0 && x < 400 && y > 0 && y < 300)).toBe(true);
  expect(Math.max(...pixels.map(([x, y]) => Math.max(abs(x / 200 - 1), abs(y / 150 - 1))))).toBeGreaterThan(0.85);
  const point = [510, -70, 33];
  expect(pointOnPlane(view, project(view, point), planeOf(axesOf(view.camera).back, point))).toEqual(about(point));
  expect(transformPoint(pictureToClip(view), projectPoint(worldToPicture(view.camera), point)).slice(0, 2)).toEqual(
    about(project(view, point)),
  );
  expect(eyeOfClip(worldToClip(view)).at).toEqual(
    about(view.camera.focalLengthMm ? eyeOf(view.camera).at : normalize(eyeOf(view.camera).at)),
  );
});

test('an arc in perspective is exactly an elliptical arc', () => {
  const random = seeded(5);
  const m = worldToPicture(cameraAt([30, -90, 40], ORIGIN, 30));
  for (let i = 0; i < 100; i++) {
    const arc = transformCurve(
      { ...arcAbout([random(-20, 20), 0, 0], [30, 0, 0], random(-6, 6), Z_AXIS), start: random(0, 6) },
      anyTurn(random),
    );
    const [image, ...more] = projectCurve(arc, m);
    expect([image.type, more]).toEqual(['conic', []]);
    for (const t of [0, 1]) expect(pointAt(image, t)).toEqual(about(projectPoint(m, pointAt(arc, t))));
    for (const t of [0.2, 0.5, 0.9])
      expect(distanceTo(spanOf(image), projectPoint(m, pointAt(arc, t)))).toBeLessThan(1e-6);
  }
});
