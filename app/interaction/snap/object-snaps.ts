/** The points of the drawing that are near the pointer. */

import { curvesOf, pathOf } from '../../editing/path';
import { carrierOf, feetOf, type Span, tangentsFrom } from '../../geometry/along';
import { crossingsOf, endsOf, parameterOn } from '../../geometry/crossings';
import { curveLength, pointAt, quadrantsOf } from '../../geometry/curve';
import { centroidOfLoop } from '../../geometry/loops';
import { normalOf, planeOf } from '../../geometry/plane';
import { isSquarePair } from '../../geometry/transforms';
import { cross, magnitude, scale, type Vec3 } from '../../geometry/vector';
import { workPlaneOf } from '../../model/camera/camera';
import { vanishingPointsOf } from '../../model/camera/standard-views';
import type { Entity } from '../../model/entities/registry';
import { SNAPS, type SnapKind } from '../../model/records/snap-kinds';
import { type PickRay, showsPoint } from '../../render/picking/pick-ray';
import type { Workspace } from '../workspace';
import { isChord } from './chords';
import type { Snap } from './kinds';
import { spansThrough } from './through';

export const APERTURE_PX = 11;
/** Where curves are dense, only this many of the nearest are intersected with each other. */
const MOST_CROSSED = 12;

export const snapOf = (kind: SnapKind, at: Vec3, span?: Span): Snap => ({ kind, at, span, label: SNAPS[kind][0] });

function quadrantsOn(span: Span): Vec3[] {
  const { curve } = span;
  if (curve.type !== 'conic') return [];
  const { x, y } = planeOf(cross(curve.u, curve.v));
  const upright = isSquarePair(curve.u, curve.v)
    ? { ...curve, u: scale(x, magnitude(curve.u)), v: scale(y, magnitude(curve.u)) }
    : curve;
  return quadrantsOf(upright).filter((point) => parameterOn(span, point) !== undefined);
}

function featuresOf(span: Span, from: Vec3 | undefined, normal: Vec3): Snap[] {
  const { curve } = span;
  if (curve.type === 'segment' && curveLength(curve) === 0) return [snapOf('node', curve.from)];
  const ends = endsOf(span);
  const at = (kind: SnapKind, ts: readonly number[]): Snap[] => ts.map((t) => snapOf(kind, pointAt(curve, t), span));
  return [
    ...ends.map((end) => snapOf('end', end, span)),
    ...at('middle', ends.length === 2 ? [0.5] : []),
    ...(curve.type === 'conic' ? [snapOf('centre', curve.centre, span)] : []),
    ...quadrantsOn(span).map((point) => snapOf('quadrant', point, span)),
    ...at('perpendicular', from ? feetOf(curve.type === 'segment' ? carrierOf(curve) : span, from) : []),
    ...at('tangent', from ? tangentsFrom(span, from, normal) : []),
  ];
}

/**
 * Ranks a point by its distance in pixels. Among points behind each other, one level with `from` wins, or else the
 * frontmost.
 */
export function rankOf(pickRay: PickRay, point: Vec3, from: Vec3 | undefined): number {
  const depth = from ? Math.abs(pickRay.depthOf(point) - pickRay.depthOf(from)) : pickRay.depthOf(point);
  return pickRay.distancePx(point) + 0.01 * Math.atan(depth / pickRay.click.view.camera.height);
}

const insertionOf = (entity: Entity): Snap[] =>
  entity.kind !== 'point' && 'at' in entity ? [snapOf('insertion', entity.at)] : [];

function centroidOf(entity: Entity): Snap[] {
  const path = entity.kind === 'polyline' || entity.kind === 'spline' ? pathOf(entity) : undefined;
  const at = path?.closed ? centroidOfLoop(curvesOf(path)) : undefined;
  return at ? [snapOf('centroid', at)] : [];
}

export interface SnapCandidates {
  /** The curves that pass within the aperture, the nearest first. Chords count only where no exact curve does. */
  readonly touched: readonly Span[];
  /** These are the snap points of the touched curves, and the centres of any others that surround the pointer. */
  readonly snaps: readonly Snap[];
}

export function snapCandidatesAt(
  workspace: Workspace,
  pickRay: PickRay,
  from: Vec3 | undefined,
  kinds: readonly SnapKind[],
): SnapCandidates {
  const { view, pixel } = pickRay.click;
  const picker = workspace.pickerFor(view);
  const strokes = picker.strokes(picker.apertureAt(pixel, APERTURE_PX));
  const normal = normalOf(workPlaneOf(view));
  const isDimension = (id: number): boolean => workspace.entity(id)?.kind === 'dimension';
  const found = [
    ...strokes
      .filter(({ id }) => !isDimension(id))
      .map(({ id, span }) => ({ span, isChord: isChord(span.curve, id, workspace.list, view.sections) })),
    ...spansThrough(workspace, pickRay.click, APERTURE_PX),
  ];
  const spans = found.map(({ span }) => span);
  const chords = new Set(found.filter((each) => each.isChord).map(({ span }) => span));
  const shows = showsPoint(workspace.list, view);
  const near = spans
    .map((span) => ({ span, point: pickRay.nearest(span) }))
    .filter(({ point }) => pickRay.distancePx(point) <= APERTURE_PX && shows(point))
    .map(({ span, point }) => ({ span, rank: rankOf(pickRay, point, from) }))
    .sort((a, b) => a.rank - b.rank)
    .map(({ span }) => span);
  const exact = near.filter((span) => !chords.has(span));
  const vanishing = (view.vanishingPoints ? vanishingPointsOf(view.camera) : []).map(
    ({ at, axis }): Snap => ({ kind: 'vanishing', at, label: `Vanishing point of ${'XYZ'[axis]}` }),
  );
  const crossed = exact.slice(0, MOST_CROSSED);
  const entities = workspace.entries(new Set(strokes.map(({ id }) => id))).map(([, entity]) => entity);
  const placed = entities.flatMap((entity) => (entity.kind === 'insert' ? [snapOf('node', entity.at)] : []));
  const pairs = crossed.flatMap((a, i) => crossed.slice(i + 1).map((b) => [a, b] as const));
  const wants = (kind: SnapKind): boolean => kinds.includes(kind);
  const picked = wants('insertion') || wants('centroid') ? picker.near(pixel, APERTURE_PX).slice(0, MOST_CROSSED) : [];
  const under = workspace.entries(picked).map(([, entity]) => entity);
  const centres = spans.flatMap((span) =>
    span.curve.type === 'conic' ? [snapOf('centre', span.curve.centre, span)] : [],
  );
  return {
    touched: exact.length > 0 ? exact : near,
    snaps: [
      ...exact
        .flatMap((span) => featuresOf(span, from, normal))
        .filter(({ kind, at }) => kind === 'centre' || pickRay.distancePx(at) > APERTURE_PX || shows(at)),
      ...pairs.flatMap(([a, b]) => crossingsOf(a, b)).map(({ point }) => snapOf('intersection', point)),
      ...(wants('apparent') ? pairs : [])
        .flatMap(([a, b]) => pickRay.apparentCrossings(a, b))
        .map((point) => snapOf('apparent', point)),
      ...under.flatMap((entity) => (wants('insertion') ? insertionOf(entity) : [])),
      ...under.flatMap((entity) => (wants('centroid') ? centroidOf(entity) : [])),
      ...[...centres, ...placed].filter(({ at }) => pickRay.distancePx(at) <= APERTURE_PX && shows(at)),
      ...vanishing,
    ],
  };
}
