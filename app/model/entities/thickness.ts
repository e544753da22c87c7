/** Flat entities that are drawn out along a vector into walls, as DXF's thickness does. */

import * as v from 'valibot';
import { isFullTurn, pointAt, sampleParameters, segment } from '../../geometry/curve';
import type { Loop } from '../../geometry/loops';
import { transformVector } from '../../geometry/matrix';
import { samePoint } from '../../geometry/tolerance';
import { transformCurve, translation } from '../../geometry/transforms';
import type { Vec3 } from '../../geometry/vector';
import { add, dot, normalize, scale, Z_AXIS } from '../../geometry/vector';
import { property } from '../records/property';
import { direction } from '../records/values';
import { bodyOf } from '../solid/body';
import type { Polygons } from '../solid/polygons';
import { meshOfPolygons } from '../solid/polygons';
import type { EntityKind } from './kind';

export const thicknessFields = { thickness: v.optional(direction) };

type Thick = { readonly kind: string; readonly thickness?: Vec3; readonly normal?: Vec3 };

/** Builds the faces of the walls. Their edges are left undrawn, because `describe` strokes the exact curves instead. */
function wallsOf(loops: readonly Loop[], capped: boolean, thickness: Vec3): Polygons {
  const [points, faces]: number[][] = [[], []];
  for (const loop of loops) {
    const first = points.length / 3;
    const ring = loop.flatMap((curve, i) =>
      sampleParameters(curve)
        .slice(i && 1)
        .map((t) => pointAt(curve, t)),
    );
    ring.forEach((point, i) => {
      const at = first + 2 * i;
      points.push(...point, ...add(point, thickness));
      if (i > 0) faces.push(4, at - 2, at, at + 1, at - 1);
    });
    for (const level of capped && ring.length > 3 ? [0, 1] : []) {
      faces.push(ring.length - 1);
      for (let i = 1; i < ring.length; i++) faces.push(first + 2 * i + level);
    }
  }
  return { points, faces, undrawn: [...faces.keys()] };
}

/** `areaOf` gives the loops of an entity that has an inside, and so gets a top and a bottom. */
export function withThickness<E extends Thick>(
  kind: EntityKind<E>,
  areaOf?: (entity: E) => Loop[] | undefined,
): EntityKind<E> {
  const normalOf = ({ normal, thickness }: E): Vec3 =>
    normal ?? (thickness && !thickness[2] ? normalize(thickness) : Z_AXIS);
  return {
    ...kind,
    describe(entity, sink, resources) {
      const { thickness } = entity;
      kind.describe(entity, sink, resources);
      if (!thickness) return;

      const area = areaOf?.(entity);
      const loops = area ?? [kind.curves?.(entity) ?? []];
      for (const loop of loops) {
        sink.stroke(
          loop.map((curve) => transformCurve(curve, translation(thickness))),
          false,
          true,
        );
        const corners = loop.flatMap((curve) =>
          curve.type === 'conic' && isFullTurn(curve) ? [] : [pointAt(curve, 0), pointAt(curve, 1)],
        );
        for (const [i, corner] of corners.entries())
          if (i === 0 || !samePoint(corner, corners[i - 1]))
            sink.stroke([segment(corner, add(corner, thickness))], false);
      }
      const walls = meshOfPolygons(wallsOf(loops, area !== undefined, thickness));
      if (walls.triangles.length > 0) sink.body(bodyOf(walls));
    },
    transform(entity, m) {
      const moved = kind.transform(entity, m);
      return entity.thickness ? { ...moved, thickness: transformVector(m, entity.thickness) } : moved;
    },
    properties: [
      ...kind.properties,
      property(
        'Thickness',
        'length',
        (entity) => entity.thickness && dot(entity.thickness, normalOf(entity)),
        (entity, length) => ({ ...entity, thickness: length === 0 ? undefined : scale(normalOf(entity), length) }),
      ),
    ],
  };
}
