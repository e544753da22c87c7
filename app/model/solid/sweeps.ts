/** Meshes of profiles that are extruded or revolved. A profile is its outline and then its holes, in the XY plane. */

import { isCircular, tangentAt } from '../../geometry/along';
import { cosSin, TURN } from '../../geometry/angle';
import { boxOfPoints } from '../../geometry/box';
import { arcAbout } from '../../geometry/circles';
import type { Curve } from '../../geometry/curve';
import { pointAt, reverseCurve, sampleParameters } from '../../geometry/curve';
import type { Loop } from '../../geometry/loops';
import { signedArea } from '../../geometry/loops';
import { toleranceIn, UNITLESS_TOLERANCE } from '../../geometry/tolerance';
import type { Vec3 } from '../../geometry/vector';
import { cross, normalize, ORIGIN, subtract, Z_AXIS } from '../../geometry/vector';
import type { TriangleMesh } from './mesh';
import { MeshBuilder } from './mesh';
import type { Surface } from './surfaces';

/** A chord then strays 0.05% of the radius, and there is a corner at every multiple of 15 degrees. */
const STEPS_TO_A_TURN = 96;

/** The t at which each chord begins. A circle's lie at fixed angles, so that arcs of one circle share their corners. */
function stepsOf(curve: Curve, fineness: number): number[] {
  if (curve.type === 'segment') return [0];
  let ts = sampleParameters(curve);
  if (curve.type === 'conic') {
    const step = TURN / STEPS_TO_A_TURN;
    const [x, y] = subtract(pointAt(curve, 0), curve.centre);
    const sense = Math.sign(curve.sweep) * (isCircular(curve) ? Math.sign(cross(curve.u, curve.v)[2]) : 1);
    const [start, sweep] = [sense * (isCircular(curve) ? Math.atan2(y, x) : curve.start), Math.abs(curve.sweep)];
    const inner: number[] = [];
    for (let k = Math.ceil(start / step + 0.01); k * step < start + sweep - 0.01 * step; k++)
      inner.push((k * step - start) / sweep);
    ts = [0, ...(inner.length > 0 ? inner : [0.5]), 1];
  }
  const parts = fineness * (curve.type === 'nurbs' && curve.degree > 1 ? 2 : 1);
  return ts.slice(1).flatMap((to, i) => Array.from({ length: parts }, (_, k) => ts[i] + ((to - ts[i]) * k) / parts));
}

/** A corner of a profile, with the surface that the chord from it sweeps. */
interface Station {
  readonly at: Vec3;
  readonly surface: number;
}

function stationsOf(loops: readonly Loop[], fineness: number, surfaceFor: (curve: Curve) => number): Station[][] {
  return loops.map((loop, i) => {
    const curves = signedArea(loop, Z_AXIS) > 0 === (i === 0) ? loop : loop.map(reverseCurve).reverse();
    return curves.flatMap((curve) => {
      const surface = surfaceFor(curve);
      return stepsOf(curve, fineness).map((t) => ({ at: pointAt(curve, t), surface }));
    });
  });
}

export function surfaceSweptBy(curve: Curve, along: Vec3): Surface {
  return curve.type === 'segment'
    ? { type: 'plane', origin: curve.from, normal: normalize(cross(tangentAt(curve, 0), along)) }
    : { type: 'swept', curve, along };
}

const backwards = (rings: readonly number[][]): number[][] => rings.map((ring) => [...ring].reverse());

/** Upwards, by a height above zero. */
export function extruded(loops: readonly Loop[], height: number, fineness: number): TriangleMesh {
  const mesh = new MeshBuilder();
  const stations = stationsOf(loops, fineness, (curve) => mesh.surface(surfaceSweptBy(curve, Z_AXIS)));
  const [below, above] = [0, height].map((z) =>
    stations.map((ring) => ring.map(({ at: [x, y] }) => mesh.point([x, y, z]))),
  );
  stations.forEach((ring, r) => {
    ring.forEach(({ surface }, i) => {
      const next = (i + 1) % ring.length;
      mesh.quad(surface, below[r][i], below[r][next], above[r][next], above[r][i]);
    });
  });
  mesh.cap({ origin: ORIGIN, normal: [0, 0, -1] }, backwards(below));
  mesh.cap({ origin: [0, 0, height], normal: Z_AXIS }, above);
  return mesh.finish();
}

function surfaceTurnedBy(profile: Curve): Surface {
  const [[radius, height], [outwards, upwards]] = [pointAt(profile, 0), tangentAt(profile, 0)];
  if (profile.type === 'segment' && Math.abs(upwards) < UNITLESS_TOLERANCE)
    return { type: 'plane', origin: [0, 0, height], normal: [0, 0, -Math.sign(outwards)] };
  if (profile.type === 'segment' && Math.abs(outwards) < UNITLESS_TOLERANCE && radius > 0)
    return surfaceSweptBy(arcAbout(ORIGIN, [radius, 0, 0], TURN, Z_AXIS), Z_AXIS);
  return { type: 'turned', origin: ORIGIN, axis: Z_AXIS, profile };
}

/** The profile's x is the radius and its y the height. It turns anticlockwise about Z, from the X axis. */
export function revolved(loops: readonly Loop[], degrees: number, fineness: number): TriangleMesh {
  const mesh = new MeshBuilder();
  const stations = stationsOf(loops, fineness, (curve) => mesh.surface(surfaceTurnedBy(curve)));
  const steps = fineness * Math.max(2, Math.ceil((degrees / 360) * STEPS_TO_A_TURN - 1e-9));
  const onAxis = toleranceIn(boxOfPoints(stations.flat().flatMap(({ at }) => at)));
  const rims = stations.map((ring) =>
    ring.map(({ at: [radius, height] }) => {
      if (radius <= onAxis) return [mesh.point([0, 0, height])];
      return Array.from({ length: degrees === 360 ? steps : steps + 1 }, (_, k) => {
        const [cos, sin] = cosSin((degrees * k) / steps);
        return mesh.point([radius * cos, radius * sin, height]);
      });
    }),
  );
  const on = (rim: readonly number[], step: number): number => rim[step % rim.length];
  stations.forEach((ring, r) => {
    ring.forEach(({ surface }, i) => {
      const [rim, next] = [rims[r][i], rims[r][(i + 1) % ring.length]];
      for (let k = 0; k < steps; k++) mesh.quad(surface, on(rim, k), on(rim, k + 1), on(next, k + 1), on(next, k));
    });
  });
  if (degrees < 360) {
    const [cos, sin] = cosSin(degrees);
    const ringsAt = (step: number): number[][] => rims.map((ring) => ring.map((rim) => on(rim, step)));
    mesh.cap({ origin: ORIGIN, normal: [0, -1, 0] }, ringsAt(0));
    mesh.cap({ origin: ORIGIN, normal: [-sin, cos, 0] }, backwards(ringsAt(steps)));
  }
  return mesh.finish();
}
