import fc from 'fast-check';
import { expect, test } from 'vitest';
import { WORLD_PLANE } from '../../../app/geometry/plane';
import { pointOnPlane, pointUnder, project } from '../../../app/model/camera/camera';
import { standardCamera, VIEW_NAMES } from '../../../app/model/camera/standard-views';
import { orbit, pan, zoomAbout, zoomToExtents, zoomToWindow } from '../../../app/render/picking/navigation';
import { dragBounds } from '../../../app/render/picking/window-edges';
import { drawingOf, listOf } from '../../support/engine';
import { between, near, point2, point3 } from '../../support/shapes';

const SIZE = { widthPx: 800, heightPx: 600 };
const anyView = fc
  .tuple(fc.constantFrom(...VIEW_NAMES), point3(-500, 500), between(1, 900))
  .map(([name, target, height]) => ({ ...SIZE, camera: standardCamera(name, { target, height }) }));

test.each([
  ['top', [1, 0, 0], [0, 1, 0]],
  ['bottom', [1, 0, 0], [0, -1, 0]],
  ['front', [1, 0, 0], [0, 0, 1]],
  ['back', [-1, 0, 0], [0, 0, 1]],
  ['left', [0, -1, 0], [0, 0, 1]],
  ['right', [0, 1, 0], [0, 0, 1]],
])('the %s view has %j to the right and %j up', (name, right, up) => {
  const view = { ...SIZE, camera: standardCamera(name) };
  near(
    [project(view, right), project(view, up)],
    [
      [406, 300],
      [400, 294],
    ],
  );
});

test('the isometric view shortens all three axes alike', () => {
  const view = { ...SIZE, camera: standardCamera('iso') };
  for (const [x, y] of [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ].map((axis) => project(view, axis)))
    near(Math.hypot(x - 400, y - 300), 6 * Math.sqrt(2 / 3));
});

test('what is under the pointer stays there through a zoom or an orbit about it, and follows a pan', () => {
  fc.assert(
    fc.property(anyView, point2(0, 600), between(0.1, 10), point2(-80, 80), (view, pixel, factor, [dx, dy]) => {
      const point = pointUnder(view, pixel);
      const seenWith = (camera) => project({ ...view, camera }, point);
      near(seenWith(zoomAbout(view, pixel, factor)), pixel, 1e-6);
      near(seenWith(orbit(view.camera, dx, dy, point)), pixel, 1e-6);
      near(seenWith(pan(view, [dx, dy])), [pixel[0] + dx, pixel[1] + dy], 1e-6);
      const onGround = pointOnPlane(view, pixel, WORLD_PLANE);
      if (onGround && project(view, onGround)) near([...project(view, onGround), onGround[2]], [...pixel, 0], 1e-4);
    }),
  );
});

test('a zoom to a window fills the picture with it', () => {
  const view = { ...SIZE, camera: standardCamera('top') };
  near(
    project({ ...view, camera: zoomToWindow(view, [100, 100], [180, 160]) }, pointUnder(view, [100, 100])),
    [0, 0],
    1e-9,
  );
});

test('a zoom to extents shows every end', () => {
  fc.assert(
    fc.property(anyView, fc.array(point3(-900, 900), { minLength: 2, maxLength: 6 }), (view, points) => {
      const camera = zoomToExtents(
        view,
        listOf(drawingOf([{ kind: 'polyline', vertices: points.map((at) => ({ at })) }])),
      );
      for (const [x, y] of points.map((point) => project({ ...view, camera }, point)))
        expect(Math.min(x, y, 800 - x, 600 - y)).toBeGreaterThan(0);
    }),
  );
});

test('a dragged window snaps to its neighbour, and stays on the page and usable', () => {
  const page = { widthPx: 1000, heightPx: 1000 };
  const bounds = { left: 0.1, top: 0.1, right: 0.4, bottom: 0.4 };
  const others = [{ left: 0.6, top: 0, right: 1, bottom: 1 }];
  expect(dragBounds(bounds, ['right'], [194, 50], page, others)).toEqual({ ...bounds, right: 0.6 });
  near(dragBounds(bounds, [], [206, 0], page, others).right, 0.6);
  fc.assert(
    fc.property(fc.constantFrom([], ['left'], ['bottom'], ['top', 'right']), point2(-2000, 2000), (sides, delta) => {
      const { left, top, right, bottom } = dragBounds(bounds, sides, delta, page, others);
      expect(
        Math.min(left, top, 1 - right, 1 - bottom, right - left - 0.18, bottom - top - 0.1),
      ).toBeGreaterThanOrEqual(0);
    }),
  );
});
