/**
 * The corners and circles that fillets and chamfers have taken away. A drafter dimensions to such a virtual sharp, so a
 * dimension stays on a corner when that is rounded. They are found from the faces as they are now, and cannot be stale.
 */

import { TURN } from '../../geometry/angle';
import { diagonalOf } from '../../geometry/box';
import { arcAbout } from '../../geometry/circles';
import { heightAbove } from '../../geometry/plane';
import { toleranceIn } from '../../geometry/tolerance';
import type { Vec3 } from '../../geometry/vector';
import { addScaled, cross, dot, magnitude, subtract, unpack } from '../../geometry/vector';
import type { NamedCurve } from '../records/anchor';
import type { Body } from './body';
import type { Surface } from './surfaces';
import { axisOf, meetingOf, tangentPlaneOf } from './surfaces';

/** A blend's face is named after those that met where it lies, as in `4.(1.0+1.end)`. */
function facesUnder(name: string): string[] | undefined {
  const [, owner = '', inner] = /^((?:[^/.]+\/)*)\d+\.\(([^()]+\+[^()]+)\)$/.exec(name) ?? [];
  return inner?.split('+').map((face) => owner + face);
}

export interface VirtualVertex {
  /** Its faces by name, each with one of its triangles. */
  readonly faces: ReadonlyMap<string, number>;
  readonly at: Vec3;
}

export function virtualSharpsOf(
  body: Body,
  nameOf: (surface: number) => string,
): { vertices: VirtualVertex[]; curves: NamedCurve[] } {
  const { surfaces, surfaceIds, triangles, positions } = body;
  const under = surfaces.map((_, id) => facesUnder(nameOf(id)));
  if (!under.some(Boolean)) return { vertices: [], curves: [] };
  const triangleOf = new Map(Array.from(surfaceIds, (id, t) => [nameOf(id), t]));
  const surfaceCalled = (name: string): Surface | undefined => surfaces[surfaceIds[triangleOf.get(name) ?? -1]];

  const meeting = new Map<number, Set<string>>();
  triangles.forEach((point, corner) => {
    if (under[surfaceIds[Math.floor(corner / 3)]]) meeting.set(point, new Set());
  });
  triangles.forEach((point, corner) => {
    const id = surfaceIds[Math.floor(corner / 3)];
    for (const name of meeting.has(point) ? (under[id] ?? [nameOf(id)]) : []) meeting.get(point)?.add(name);
  });

  const slack = 100 * toleranceIn(body.box);
  const [vertices, curves, seen]: [VirtualVertex[], NamedCurve[], Set<string>] = [[], [], new Set()];
  for (const [point, set] of meeting) {
    const names = [...set].sort();
    const found = names.flatMap((name) => surfaceCalled(name) ?? []);
    const key = names.join(' ');
    // Three faces of which one is round may meet twice, so each end of the blend is tried.
    if (found.length !== names.length || names.length > 3 || (names.length === 2 && seen.has(key))) continue;
    seen.add(key);
    const at = meetingOf(found, unpack(positions, point), diagonalOf(body.box));
    const planes = found.flatMap((surface) => tangentPlaneOf(surface, at) ?? []);
    if (planes.length < found.length || planes.some((plane) => Math.abs(heightAbove(plane, at)) > slack)) continue;
    if (names.length === 3) {
      const isNew = !vertices.some((other) => magnitude(subtract(other.at, at)) <= slack);
      const isCorner = Math.abs(dot(planes[0].normal, cross(planes[1].normal, planes[2].normal))) > 1e-3;
      if (isNew && isCorner)
        vertices.push({ at, faces: new Map(names.map((name) => [name, triangleOf.get(name) as number])) });
      continue;
    }
    const axis = found.map(axisOf).find(Boolean);
    const isAbout = (surface: Surface): boolean => {
      const own = surface.type === 'plane' ? { origin: axis?.origin, along: surface.normal } : axisOf(surface);
      if (!axis || !own?.origin) return false;
      return (
        magnitude(cross(own.along, axis.along)) < 1e-9 &&
        magnitude(cross(subtract(own.origin, axis.origin), axis.along)) <= slack
      );
    };
    if (!axis || !found.every(isAbout)) continue;
    const centre = addScaled(axis.origin, axis.along, dot(subtract(at, axis.origin), axis.along));
    curves.push({ name: `edge ${key}`, curve: arcAbout(centre, at, TURN, axis.along) });
  }
  return { vertices, curves };
}
