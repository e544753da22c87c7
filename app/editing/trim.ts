/** Trimming and extending, against whatever curves are near. */

import { leastBy } from '../base/collections';
import { UserError } from '../base/errors';
import { type Span, spanOf, subCurve, tangentAt } from '../geometry/along';
import { TURN } from '../geometry/angle';
import { crossingsOf, indexCurves, rectangleOf, selfCrossingsOf } from '../geometry/crossings';
import { type Curve, curveLength, pointAt, reverseCurve, segment } from '../geometry/curve';
import { coordinatesIn, type Plane, planeOf } from '../geometry/plane';
import { touchAt, touches } from '../geometry/tolerance';
import { addScaled, type Vec3 } from '../geometry/vector';
import type { EntityId } from '../model/document/entity-table';
import type { Entity } from '../model/entities/registry';
import type { Finder, Rectangle } from './finder';
import { asSpline } from './join';
import { isNearStart } from './lengthen';
import {
  asCurve,
  compare,
  curvesOf,
  endOf,
  normalOfPath,
  type Path,
  type Place,
  pieceOf,
  placeNear,
  pointOf,
  startOf,
  without,
} from './path';

export interface Edges {
  readonly finder: Finder;
  readonly workNormal: Vec3;
  /** Only these entities are edges. By default, everything that is shown is one. */
  readonly only?: ReadonlySet<EntityId>;
}

export interface Trimmed {
  readonly kept: Entity[];
  readonly changed: Entity[];
}

const EVERYWHERE: Rectangle = [-1e9, -1e9, 1e9, 1e9];

/**
 * Finds the edges near a span. If the span is flat, edges at another height count too, since they appear to cross it.
 */
function edgesNear(span: Span, id: EntityId, path: Path, { finder, workNormal, only }: Edges): Span[] {
  const plane: Plane = planeOf(normalOfPath(path, workNormal), pointAt(span.curve, 0));
  const endless = !Number.isFinite(span.to - span.from);
  const rectangle = endless ? EVERYWHERE : rectangleOf(span.curve, plane);
  const flat = [0.3, 0.6, 1].every(
    (t) => Math.abs(coordinatesIn(plane, pointAt(span.curve, t))[2]) <= touchAt(plane.origin),
  );
  const strokes =
    flat && !endless ? finder.edges(plane, rectangle, only) : finder.bounding(finder.strokes(plane, rectangle, only));
  return strokes.filter((stroke) => stroke.id !== id).map((stroke) => stroke.span);
}

/** Lists in order the places where a path meets the edges or crosses itself. Its own ends and corners do not count. */
function cutsOf(id: EntityId, path: Path, edges: Edges): Place[] {
  const ends = path.closed
    ? []
    : [startOf(path), endOf(path)].filter(({ t }) => Number.isFinite(t)).map((end) => pointOf(path, end));
  const plane = planeOf(normalOfPath(path, edges.workNormal));
  const tree = indexCurves(curvesOf(path), plane);
  const cuts = path.spans.flatMap((span, index) => {
    const neighbours =
      edges.only?.has(id) === false ? [] : tree.search(...rectangleOf(span.curve, plane), (other) => other !== index);
    const own = neighbours.map((other) => path.spans[other]);
    const selfCrossings = own
      .flatMap((other) => crossingsOf(span, other))
      .filter(({ point }) => ![0, 1].some((t) => touches(pointAt(span.curve, t), point)));
    const crossings = [
      ...edgesNear(span, id, path, edges).flatMap((edge) => crossingsOf(span, edge)),
      ...selfCrossings,
    ];
    return crossings
      .filter(({ point }) => !ends.some((end) => touches(end, point)))
      .map(({ first }) => first)
      .concat(edges.only?.has(id) === false ? [] : selfCrossingsOf(span.curve))
      .map((t) => ({ index, t }));
  });
  return cuts.sort(compare);
}

/** Removes the part of a path round a point, up to the nearest cuts. A path that nothing cuts is removed whole. */
export function trimmed(id: EntityId, path: Path, at: Vec3, edges: Edges): Trimmed {
  const cuts = cutsOf(id, path, edges);
  if (cuts.length === 0) {
    if (edges.only) throw new UserError('It does not meet a cutting edge');
    return { kept: [], changed: [path.entity] };
  }
  const picked = placeNear(path, at);
  const from =
    cuts.filter((cut) => compare(cut, picked) <= 0).pop() ?? (path.closed ? cuts[cuts.length - 1] : startOf(path));
  const to = cuts.find((cut) => compare(cut, picked) > 0) ?? (path.closed ? cuts[0] : endOf(path));
  if (path.closed && cuts.every((cut) => touches(pointOf(path, cut), pointOf(path, cuts[0]))))
    throw new UserError('A closed curve has to be met in two places');
  return { kept: without(path, from, to), changed: pieceOf(path, from, to) };
}

/** Yields longer and longer extensions from a curve's end. A spline is extended along its tangent. */
function* runsOn(curve: Curve, furthest: number): Generator<Curve> {
  if (curve.type === 'conic') {
    yield subCurve(curve, 1, (TURN * (1 - 1e-9)) / Math.abs(curve.sweep));
    return;
  }
  for (let length = Math.max(curveLength(curve), furthest * 1e-4); length < 8 * furthest; length *= 8) {
    yield segment(pointAt(curve, 1), addScaled(pointAt(curve, 1), tangentAt(curve, 1), length));
  }
}

/** Grows the end that is nearer a point to the next edge. */
export function extended(id: EntityId, path: Path, at: Vec3, edges: Edges): Trimmed {
  const { entity } = path;
  if (path.closed || entity.kind === 'xline') throw new UserError('It has no end to extend');
  const atStart = entity.kind === 'ray' || isNearStart(path, at);
  const end = atStart ? startOf(path) : endOf(path);
  const { curve } = path.spans[end.index];
  const [left, bottom, right, top] = edges.finder.extents(planeOf(edges.workNormal, pointOf(path, end))) ?? [
    0, 0, 0, 0,
  ];
  const furthest = 100 * Math.hypot(Math.max(-left, right), Math.max(-bottom, top), curveLength(curve));

  for (const run of runsOn(atStart ? reverseCurve(curve) : curve, furthest)) {
    const others = [...edgesNear(spanOf(run), id, path, edges), ...path.spans.filter((_, i) => i !== end.index)];
    const hits = others
      .flatMap((edge) => crossingsOf(spanOf(run), edge))
      .filter(({ point }) => !touches(point, pointAt(run, 0)));
    const hit = leastBy(hits, ({ first }) => first);
    if (!hit) continue;
    const added = subCurve(run, 0, hit.first);
    const changed = [asCurve(entity, added)];
    if (curve.type === 'nurbs')
      return { kept: [asCurve(entity, asSpline(atStart ? [reverseCurve(added), curve] : [curve, added]))], changed };
    const share =
      added.type === 'conic' && curve.type === 'conic'
        ? Math.abs(added.sweep / curve.sweep)
        : curveLength(added) / curveLength(curve);
    return {
      kept: atStart
        ? pieceOf(path, { ...end, t: -share }, endOf(path))
        : pieceOf(path, startOf(path), { ...end, t: 1 + share }),
      changed,
    };
  }
  throw new UserError('Nothing lies in its way');
}
