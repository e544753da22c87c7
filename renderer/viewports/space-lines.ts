/** Lines that explain a 3D view: where its sections cut, and how its parallels run to their vanishing points. */

import { memoize } from '../../app/base/memoize';
import type { Box } from '../../app/geometry/box';
import { boxCorners, boxOfPoints, diagonalOf, isEmptyBox } from '../../app/geometry/box';
import type { HalfSpace } from '../../app/geometry/plane';
import { coordinatesIn, planeOf, pointIn } from '../../app/geometry/plane';
import { addScaled, cross, scale, X_AXIS, Y_AXIS, Z_AXIS } from '../../app/geometry/vector';
import type { Camera, View } from '../../app/model/camera/camera';
import { axesOf, eyeDistance, eyeOf } from '../../app/model/camera/camera';
import { vanishingPointsOf } from '../../app/model/camera/standard-views';
import type { Entity } from '../../app/model/entities/registry';
import type { Appearance } from '../../app/model/records/appearance';
import type { Colour } from '../../app/model/records/colour';
import type { Rgba } from '../../app/raster/rgba';
import { fromHex, toHex } from '../../app/raster/rgba';
import type { DisplayList } from '../../app/render/scene/display-list';
import { extentsOf } from '../../app/render/scene/extents';
import { palette } from '../state/theme';

export const AXIS_COLOURS = ['#e5534b', '#3fb950', '#539bf5'].map(fromHex);

const entityProperties = (colour: Rgba): Appearance => ({
  layer: '',
  colour: toHex(colour) as Colour,
  lineweightMm: 0.1,
});

function frameOfSection({ origin, normal }: HalfSpace, box: Box): Entity {
  const plane = planeOf(normal, origin);
  const flat = boxOfPoints(boxCorners(box).flatMap((corner) => coordinatesIn(plane, corner)));
  const margin = 0.03 * diagonalOf(box);
  const vertices = [0, 1, 3, 2].map((corner) => ({
    at: pointIn(
      plane,
      corner & 1 ? flat[3] + margin : flat[0] - margin,
      corner & 2 ? flat[4] + margin : flat[1] - margin,
    ),
  }));
  return { kind: 'polyline', vertices, closed: true, ...entityProperties(palette().selection) };
}

function perspectiveLines(camera: Camera, box: Box): Entity[] {
  const { back } = axesOf(camera);
  const rays = vanishingPointsOf(camera).flatMap(({ axis }) => {
    const direction = scale([X_AXIS, Y_AXIS, Z_AXIS][axis], -Math.sign(back[axis]));
    const far = boxCorners(box).filter((corner) => corner[axis] === box[direction[axis] > 0 ? axis + 3 : axis]);
    return far.map((origin): Entity => ({ kind: 'ray', origin, direction, ...entityProperties(AXIS_COLOURS[axis]) }));
  });
  const level = Math.hypot(back[0], back[1]);
  if (level < 1e-9) return rays;
  const ahead = addScaled(eyeOf(camera).at, [back[0], back[1], 0], -eyeDistance(camera) / level ** 2);
  return [
    ...rays,
    { kind: 'xline', origin: ahead, direction: cross(Z_AXIS, back), ...entityProperties(palette().ink) },
  ];
}

const boxes = memoize<DisplayList, Box>();

export function spaceLines(list: DisplayList, { camera, sections = [], vanishingPoints }: View): Entity[] {
  const perspective = vanishingPoints && camera.focalLengthMm;
  if (sections.length === 0 && !perspective) return [];
  const box = boxes(list, () => extentsOf(list));
  const frames = isEmptyBox(box) ? [] : sections.map((section) => frameOfSection(section, box));
  return [...frames, ...(perspective ? perspectiveLines(camera, box) : [])];
}
