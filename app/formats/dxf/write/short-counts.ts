/** DXF counts a spline's knots, and an array's rows and columns, in 16 bits. What has more is written in parts. */

import { vectorIn } from '../../../geometry/plane';
import { translation } from '../../../geometry/transforms';
import { lerp, scale, type Vec3 } from '../../../geometry/vector';
import { type Insert, insert } from '../../../model/entities/insert';
import type { Entity } from '../../../model/entities/registry';
import { letteringPlane } from '../../../model/entities/text';
import { appearanceOf } from '../../../model/records/appearance';
import { MOST_IN_16_BITS } from './tags';

type Spline = Extract<Entity, { kind: 'spline' }>;

export function gridPartsOf(entity: Insert, { columns, rows, spacing }: NonNullable<Insert['grid']>): Insert[] {
  const parts: Insert[] = [];
  for (let row = 0; row < rows; row += MOST_IN_16_BITS)
    for (let column = 0; column < columns; column += MOST_IN_16_BITS) {
      const shift = vectorIn(letteringPlane(entity), column * spacing[0], row * spacing[1]);
      const counts = {
        columns: Math.min(columns - column, MOST_IN_16_BITS),
        rows: Math.min(rows - row, MOST_IN_16_BITS),
      };
      parts.push({ ...insert.transform(entity, translation(shift)), grid: { ...counts, spacing } });
    }
  return parts;
}

/** Cuts a spline into two of the same shape, by repeating its middle knot until the curve passes through a control point there. */
export function splinePartsOf(entity: Spline): Spline[] {
  const { degree } = entity;
  const knots = [...entity.knots];
  const weights = entity.points.map((_, i) => entity.weights?.[i] ?? 1);
  const weighted: Vec3[] = entity.points.map((point, i) => scale(point, weights[i]));
  const cut = knots[knots.length >> 1];
  const first = knots.indexOf(cut);
  for (let last = knots.lastIndexOf(cut); last - first < degree; last++) {
    const places = Array.from({ length: degree }, (_, k) => last - degree + 1 + k);
    const share = (i: number): number => (cut - knots[i]) / (knots[i + degree] - knots[i]);
    const points = places.map((i) => lerp(weighted[i - 1], weighted[i] ?? weighted[i - 1], share(i)));
    const theirs = places.map((i) => weights[i - 1] + share(i) * ((weights[i] ?? 0) - weights[i - 1]));
    weighted.splice(places[0], degree - 1, ...points);
    weights.splice(places[0], degree - 1, ...theirs);
    knots.splice(last + 1, 0, cut);
  }
  const part = (from: number, to: number): Spline => ({
    kind: 'spline',
    ...appearanceOf(entity),
    degree,
    knots: knots.slice(from, to + degree + 1),
    points: weighted.slice(from, to).map((point, i) => scale(point, 1 / weights[from + i])),
    ...(entity.weights && { weights: weights.slice(from, to) }),
  });
  return [part(0, first), part(knots.lastIndexOf(cut) - degree, weighted.length)].filter(
    ({ points }) => points.length > degree,
  );
}
