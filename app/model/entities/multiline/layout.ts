/** Where a multiline's lines run: its mitres from its vertices, and its pieces from its mitres. */

import { toRadians } from '../../../geometry/angle';
import { normalField } from '../../../geometry/plane';
import { touches } from '../../../geometry/tolerance';
import type { Vec3 } from '../../../geometry/vector';
import {
  add,
  addScaled,
  cross,
  distance,
  dot,
  normalize,
  scale,
  subtract,
  X_AXIS,
  Z_AXIS,
} from '../../../geometry/vector';
import { appearanceOf } from '../../records/appearance';
import { fillWithin, type Piece, strokedAs, strokeThrough } from '../pieces';
import type { Multiline, MultilineVertex } from './record';

/** A turn whose mitre would be longer than this many offsets is cut square. */
const LONGEST_MITRE = 1000;

type Settings = Pick<Multiline, 'style' | 'scale' | 'justification' | 'closed' | 'normal'>;

/** The unit direction in which a multiline leaves each point. The last of an open one keeps the direction before it. */
export function directionsOf(points: readonly Vec3[], closed: boolean | undefined): Vec3[] {
  let last = X_AXIS;
  return points.map((point, i) => {
    const next = points[closed ? (i + 1) % points.length : i + 1];
    if (next && !touches(point, next)) last = normalize(subtract(next, point));
    return last;
  });
}

/** How far each line is to the left of the vertices. */
export function offsetsOf({ style, scale: factor, justification }: Settings): number[] {
  const offsets = style.elements.map(({ offset }) => offset);
  const zero = { top: Math.max(...offsets), zero: 0, bottom: Math.min(...offsets) }[justification];
  return offsets.map((offset) => (offset - zero) * factor);
}

/** The vertices through some points, with unbroken lines. */
export function verticesThrough(points: readonly Vec3[], settings: Settings): MultilineVertex[] {
  const { closed, style, normal = Z_AXIS } = settings;
  const directions = directionsOf(points, closed);
  const leftOf = (i: number): Vec3 => normalize(cross(normal, directions.at(i) as Vec3), X_AXIS);
  const offsets = offsetsOf(settings);
  return points.map((at, i) => {
    const left = leftOf(i);
    const cap = closed ? undefined : i === 0 ? style.caps[0] : i === points.length - 1 ? style.caps[1] : undefined;
    const angle = toRadians(cap?.degrees ?? 90);
    const slanted = cap
      ? addScaled(scale(left, Math.sin(angle)), directions[i], cap.degrees === 90 ? 0 : Math.cos(angle))
      : normalize(add(left, leftOf(i - 1)), directions[i]);
    const mitre = Math.abs(dot(slanted, left)) * LONGEST_MITRE > 1 ? slanted : left;
    return { at, mitre, stations: offsets.map((offset) => [offset / dot(mitre, left), 0]) };
  });
}

const passing = ({ at, mitre, stations }: MultilineVertex, line: number): Vec3 =>
  addScaled(at, mitre, stations[line][0]);

/** The multiline through other points. A break stays as far from its segment's start, while the segment reaches it. */
export function remitred(entity: Multiline, points = entity.vertices.map(({ at }) => at)): Multiline {
  const fresh = verticesThrough(points, entity);
  const vertices = fresh.map((vertex, i): MultilineVertex => {
    const old = entity.vertices[i];
    const stations = vertex.stations.map(([offset], line) => {
      const length = distance(passing(vertex, line), passing(fresh[(i + 1) % fresh.length], line));
      const breaks = old.stations[line].slice(1).filter((along) => along < length);
      return [offset, ...(breaks.length > 0 ? breaks : [0])];
    });
    return { ...old, ...vertex, stations };
  });
  return { ...entity, vertices };
}

function runsOf({ vertices, closed }: Multiline, line: number): [points: Vec3[], closed: boolean][] {
  const points = vertices.map((vertex) => passing(vertex, line));
  const breaksAt = (i: number): readonly number[] => vertices[i].stations[line].slice(1);
  if (vertices.every((_, i) => breaksAt(i).length < 2 && !breaksAt(i)[0])) return [[points, closed === true]];
  return points.slice(0, closed ? undefined : -1).flatMap((from, i) => {
    const next = points[(i + 1) % points.length];
    const along = (length: number | undefined): Vec3 =>
      length === undefined ? next : addScaled(from, normalize(subtract(next, from)), length);
    const breaks = breaksAt(i).length > 0 ? breaksAt(i) : [0];
    return breaks.flatMap((start, k): [Vec3[], boolean][] =>
      k % 2 ? [] : [[[along(start), along(breaks[k + 1])], false]],
    );
  });
}

export function multilinePieces(entity: Multiline): Piece[] {
  const { vertices, closed, style, normal = Z_AXIS } = entity;
  const own = appearanceOf(entity);
  const [first, second] = vertices;
  const leftwards = cross(normal, subtract(second.at, first.at));
  const fromRight = [...style.elements.keys()].sort((a, b) =>
    dot(subtract(passing(first, a), passing(first, b)), leftwards),
  );
  const side = (rank: number): Vec3[] => vertices.map((vertex) => passing(vertex, fromRight.at(rank) as number));
  const [right, left] = [side(0), side(-1)];
  const joint = (i: number): Piece => strokeThrough([right[i], left[i]], own);
  const caps = [0, vertices.length - 1].flatMap((i, end): Piece[] => {
    if (closed || (end ? entity.noEndCap : entity.noStartCap)) return [];
    const { line, outerArc, innerArcs } = style.caps[end];
    const arc = (rank: number): Piece => ({
      kind: 'polyline',
      ...own,
      vertices: [{ at: side(rank)[i], bulge: end ? 1 : -1 }, { at: side(-1 - rank)[i] }],
      ...normalField(normal),
    });
    const pairs = Array.from({ length: fromRight.length >> 1 }, (_, rank) => rank);
    return [...(line ? [joint(i)] : []), ...pairs.filter((rank) => (rank === 0 ? outerArc : innerArcs)).map(arc)];
  });
  const rings = closed ? [right, left] : [[...right, ...[...left].reverse()]];
  return [
    ...(style.fill ? [fillWithin(rings, normal, strokedAs(entity, style.fill))] : []),
    ...style.elements.flatMap((element, line) =>
      runsOf(entity, line).map(([points, isRing]) => strokeThrough(points, strokedAs(entity, element), isRing)),
    ),
    ...(style.showsJoints ? [...vertices.keys()].slice(closed ? 0 : 1, closed ? undefined : -1).map(joint) : []),
    ...caps,
  ];
}
