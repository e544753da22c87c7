/** Points and coordinate systems, as ISO 10303-42 builds them from what a file gives. */

import { fromAxes, type Matrix } from '../../geometry/matrix';
import type { Vec3 } from '../../geometry/vector';
import { cross, dot, magnitude, normalize, scale, subtract, X_AXIS, Y_AXIS, Z_AXIS } from '../../geometry/vector';
import type { Instance } from './instance';

/** The numbers of a point or a direction. A file with decimal commas gives too many. */
export function coordinatesOf(instance: Instance): Vec3 {
  if (!instance.is('CARTESIAN_POINT', 'DIRECTION'))
    throw instance.fault('is used as a point or a direction, but is neither');
  const numbers = instance.numbers(1, instance.is('DIRECTION') ? 'DIRECTION' : 'CARTESIAN_POINT', 1);
  if (numbers.length < 2 || numbers.length > 3) throw instance.fault(`has ${numbers.length} coordinates, not 2 or 3`);
  return [numbers[0], numbers[1], numbers[2] ?? 0];
}

function directionOf(instance: Instance | undefined): Vec3 | undefined {
  const direction = instance && coordinatesOf(instance);
  if (instance && !magnitude(direction as Vec3)) throw instance.fault('is a direction of no length');
  return direction && normalize(direction);
}

/** The part of the first direction that is square to z, or of the X or Y axis if it has none. */
function xAxisOf(z: Vec3, given: Vec3 | undefined): Vec3 {
  const square = [given ?? X_AXIS, X_AXIS, Y_AXIS].map((x) => subtract(x, scale(z, dot(x, z))));
  return normalize(square.find((x) => magnitude(x) > 1e-9) as Vec3);
}

/** The map from a placement's own coordinates to those around it, both in millimetres. An operator may scale and mirror. */
export function frameOfPlacement(placement: Instance, unitMm: number): Matrix {
  if (placement.is('AXIS2_PLACEMENT_3D')) {
    const z = directionOf(placement.optionalLink(2)) ?? Z_AXIS;
    const x = xAxisOf(z, directionOf(placement.optionalLink(3)));
    return fromAxes(x, cross(z, x), z, scale(coordinatesOf(placement.link(1)), unitMm));
  }
  if (!placement.is('CARTESIAN_TRANSFORMATION_OPERATOR_3D'))
    throw placement.fault('is used as a placement, but is none');
  // It inherits a name from each of two types, and some programs write only one.
  const first = placement.value(7) === undefined ? 2 : 3;
  const z = directionOf(placement.optionalLink(first + 4)) ?? Z_AXIS;
  const x = xAxisOf(z, directionOf(placement.optionalLink(first)));
  const y = cross(z, x);
  const hand = dot(directionOf(placement.optionalLink(first + 1)) ?? y, y) < 0 ? -1 : 1;
  const factor = placement.value(first + 3) === null ? 1 : placement.number(first + 3);
  if (!(factor > 0)) throw placement.fault('has a scale that is not positive');
  const origin = scale(coordinatesOf(placement.link(first + 2)), unitMm);
  return fromAxes(scale(x, factor), scale(y, hand * factor), scale(z, factor), origin);
}
