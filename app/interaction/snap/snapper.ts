/**
 * Decides which point the pointer means. A point of the drawing comes first. Then come the guides: ortho or polar lines
 * from the last point, and tracking lines and extensions from points that the pointer has rested on. Where a guide
 * crosses another, or a curve, the crossing wins over the guide alone. The grid comes last.
 */

import { leastBy } from '../../base/collections';
import { carrierOf, nearestOn, type Span, spanOf, subCurve, tangentAt } from '../../geometry/along';
import { cosSin } from '../../geometry/angle';
import { crossingsOf } from '../../geometry/crossings';
import type { Curve } from '../../geometry/curve';
import { pointAt, segment } from '../../geometry/curve';
import { coordinatesIn, degreesOf, normalOf, type Plane, pointIn, vectorIn } from '../../geometry/plane';
import { touches } from '../../geometry/tolerance';
import { add, addScaled, dot, subtract, type Vec3 } from '../../geometry/vector';
import { workPlaneOf } from '../../model/camera/camera';
import { SNAP_KINDS, type SnapKind } from '../../model/records/snap-kinds';
import { gridSpacing, Lattice } from '../../render/paint/grid';
import { SCREEN_DPI } from '../../render/paint/render-settings';
import { PickRay } from '../../render/picking/pick-ray';
import { faceUnder } from '../faces';
import type { Click } from '../prompt';
import type { Workspace } from '../workspace';
import { liesOnAny, onAxes, squared } from './attraction';
import { ISOMETRIC_AXES, ISOPLANE_AXES } from './isometric';
import type { Aids, Attraction, Snap } from './kinds';
import { APERTURE_PX, rankOf, type SnapCandidates, snapCandidatesAt, snapOf } from './object-snaps';

const GUIDE_PX = 7;
const MOST_ACQUIRED = 4;

interface Guide {
  readonly span: Span;
  readonly label: string;
  /** The point that is tracked from. */
  readonly origin?: Vec3;
}

interface Acquired {
  readonly at: Vec3;
  /** These curves end at the acquired point. */
  readonly ending: readonly Span[];
}

function lineFrom(origin: Vec3, plane: Plane, degrees: number, label: string): Guide {
  return {
    span: { curve: segment(origin, add(origin, vectorIn(plane, ...cosSin(degrees)))), from: 0, to: Infinity },
    label,
  };
}

/** The line from a point at the multiple of `step`, or along the one of some axes, that is nearest the pointer. */
function roundLine(origin: Vec3, towards: Vec3, plane: Plane, step: number | readonly number[], name: string): Guide {
  const heading = degreesOf(subtract(towards, origin), normalOf(plane));
  const degrees =
    typeof step === 'number'
      ? (Math.round(heading / step) * step) % 360
      : (leastBy(
          step.flatMap((each) => [each, each + 180]),
          (each) => -cosSin(each - heading)[0],
        ) as number);
  return lineFrom(origin, plane, degrees, `${name} ${degrees}°`);
}

/** A snap asked for by name takes its feature from the curve under the pointer, however far along that it is. */
export function namedSnap(
  workspace: Workspace,
  click: Click,
  kind: SnapKind,
  from: Vec3 | undefined,
): Snap | undefined {
  const pickRay = new PickRay(click);
  const {
    touched: [span],
    snaps,
  } = snapCandidatesAt(workspace, pickRay, from, [kind]);
  if (kind === 'parallel')
    return span?.curve.type === 'segment' ? snapOf(kind, pickRay.nearest(span), span) : undefined;
  // With no crossing under the pointer, the curve is the first of two that are extended until they cross.
  if (kind === 'apparent' && !snaps.some((snap) => snap.kind === kind && pickRay.distancePx(snap.at) <= APERTURE_PX))
    return span && { ...snapOf(kind, pickRay.nearest(span), span), deferred: true };
  const deferred = !from && (kind === 'tangent' || kind === 'perpendicular');
  if (kind === 'nearest' || kind === 'extension' || deferred)
    return span && { ...snapOf(kind, pickRay.nearest(span), span), deferred };
  return leastBy(
    snaps.filter((snap) => snap.kind === kind),
    ({ at }) => rankOf(pickRay, at, from),
  );
}

export class Snapper {
  private acquired: Acquired[] = [];
  private last: { readonly snap: Snap; readonly candidates: SnapCandidates } | undefined;
  /** The centres of the arcs that the pointer has last passed over. */
  private centres: Snap[] = [];
  /** The straight line under the pointer, and the direction of the one that it last rested on. */
  private hovered: Curve | undefined;
  private parallel: Vec3 | undefined;
  private temporary: readonly Vec3[] = [];

  constructor(private readonly workspace: Workspace) {}

  /** The points that are being tracked from, or offered as centres. */
  get marks(): Vec3[] {
    return [...[...this.acquired, ...this.centres].map(({ at }) => at), ...this.temporary];
  }

  /** Begins to track from the point of the drawing that the pointer is on. */
  acquire(): void {
    if (this.hovered) this.parallel = tangentAt(this.hovered, 0);
    if (!this.last) return;
    const { snap, candidates } = this.last;
    if (this.acquired.some(({ at }) => touches(at, snap.at))) return;
    const ending = candidates.snaps.flatMap(({ kind, at, span }) =>
      kind === 'end' && span && touches(at, snap.at) ? [span] : [],
    );
    this.acquired = [...this.acquired.slice(1 - MOST_ACQUIRED), { at: snap.at, ending }];
  }

  forget(): void {
    this.acquired = [];
    this.centres = [];
    this.last = this.hovered = this.parallel = undefined;
  }

  /** Snaps a click. With `axis`, the point is constrained to that direction from `from`. */
  locate(click: Click, from: Vec3 | undefined, aids: Aids, axis?: Vec3, attraction: Attraction = {}): Click {
    const { onlySnap } = this.workspace;
    this.temporary = attraction.tracked ?? [];
    const snap =
      onlySnap === 'none'
        ? undefined
        : onlySnap
          ? namedSnap(this.workspace, click, onlySnap, attraction.defers ? undefined : from)
          : this.attracted(new PickRay(click), from, aids, axis, attraction);
    return snap ? { ...click, at: snap.at, snap } : click;
  }

  private attracted(
    pickRay: PickRay,
    from: Vec3 | undefined,
    aids: Aids,
    axis: Vec3 | undefined,
    { curves, axes = [], square }: Attraction,
  ): Snap | undefined {
    // With object snaps off, a point in the model is left where the user put it. On a sheet it must still lie on the
    // view.
    const onCurves = curves && (aids.objectSnap || this.workspace.paper !== undefined);
    const snaps = [...(aids.objectSnap ? aids.snaps : []), 'intersection', 'nearest'] as const;
    const snap = this.snapFor(pickRay, from, onCurves ? { ...aids, objectSnap: true, snaps } : aids, axis, onCurves);
    return from && square && !pickRay.click.shift ? squared(pickRay, from, snap) : onAxes(pickRay, axes, snap);
  }

  private snapFor(
    pickRay: PickRay,
    from: Vec3 | undefined,
    aids: Aids,
    axis: Vec3 | undefined,
    onCurves = false,
  ): Snap | undefined {
    const kinds = aids.objectSnap ? aids.snaps : [];
    const candidates =
      kinds.length > 0 ? snapCandidatesAt(this.workspace, pickRay, from, kinds) : { touched: [], snaps: [] };
    const offered = candidates.snaps.filter(({ kind }) => kind === 'vanishing' || kinds.includes(kind as SnapKind));
    const under = candidates.touched[0]?.curve;
    this.hovered = under?.type === 'segment' && kinds.includes('parallel') ? under : undefined;
    const centre =
      offered.find(({ kind, span }) => kind === 'centre' && span === candidates.touched[0]) ??
      offered.find(({ kind }) => kind === 'centroid' || kind === 'insertion');
    if (centre) this.centres = [...this.centres.filter(({ at }) => !touches(at, centre.at)).slice(-1), centre];
    const near = [...offered, ...this.centres].filter(({ at }) => pickRay.distancePx(at) <= APERTURE_PX);
    const best = leastBy(
      near,
      ({ kind, at }) => rankOf(pickRay, at, from) + 0.4 * SNAP_KINDS.indexOf(kind as SnapKind),
    );
    this.last = best && { snap: best, candidates };
    if (best) return best;
    if (from && axis && !pickRay.isEndOn(axis)) return alongAxis(pickRay, from, axis, aids);

    const [span] = candidates.touched;
    const guided = this.guided(pickRay, from, aids, kinds, kinds.includes('intersection') ? candidates.touched : []);
    const nearest = span && kinds.includes('nearest') ? snapOf('nearest', pickRay.nearest(span), span) : undefined;
    const face = from || !aids.objectSnap ? undefined : levelFaceUnder(this.workspace, pickRay.click);
    const grid: Snap | undefined = aids.gridSnap
      ? { kind: 'grid', at: this.onGrid(pickRay.click, face?.at ?? pickRay.click.at), label: 'Grid' }
      : undefined;
    if (
      onCurves &&
      nearest &&
      !(guided && pickRay.distancePx(guided.at) <= APERTURE_PX && liesOnAny(candidates.touched, guided.at))
    )
      return nearest;
    return guided ?? nearest ?? grid ?? face;
  }

  private guided(
    pickRay: PickRay,
    from: Vec3 | undefined,
    aids: Aids,
    kinds: readonly SnapKind[],
    curves: readonly Span[],
  ): Snap | undefined {
    const { click } = pickRay;
    const plane = workPlaneOf(click.view);
    const awayPx = ({ span }: Guide): number => pickRay.distancePx(pickRay.nearest(span));
    const normal = normalOf(plane);
    const upright = from && !pickRay.isEndOn(normal) ? [axisLine(from, normal, 'Along Z')] : [];
    const { isoplane } = this.workspace.memory;
    const square = isoplane ? ISOPLANE_AXES[isoplane] : 90;
    const tracking = (origin: Vec3): Guide => ({
      ...roundLine(origin, click.at, plane, isoplane ? ISOMETRIC_AXES : 90, 'Tracking'),
      origin,
    });
    const ortho =
      from && aids.ortho ? leastBy([roundLine(from, click.at, plane, square, 'Ortho'), ...upright], awayPx) : undefined;
    const others = [
      ...(from && aids.polar && !ortho
        ? [roundLine(from, click.at, plane, isoplane ? ISOMETRIC_AXES : aids.polarDegrees, 'Polar'), ...upright]
        : []),
      ...(from && this.parallel ? [axisLine(from, this.parallel, 'Parallel')] : []),
      ...this.temporary.map(tracking),
      ...this.acquired.flatMap(({ at, ending }) => [
        ...(kinds.includes('extension')
          ? ending
              .filter(({ curve }) => curve.type !== 'nurbs')
              .map(({ curve }) => ({
                span: carrierOf(curve),
                label: 'Extension',
                origin: curve.type === 'segment' ? at : undefined,
              }))
          : []),
        ...(aids.tracking && !(from && touches(from, at)) ? [tracking(at)] : []),
      ]),
    ].filter((guide) => awayPx(guide) <= GUIDE_PX);
    const [first, ...rest] = ortho ? [ortho, ...others] : others;
    if (!first) return undefined;

    const crossings = [...rest, ...curves.map((span) => ({ span, label: '' }))].flatMap((other) =>
      crossingsOf(first.span, other.span).map(({ point }) => ({ point, other })),
    );
    const crossing = leastBy(
      crossings.filter(({ point }) => ortho || pickRay.distancePx(point) <= APERTURE_PX),
      ({ point }) => pickRay.distancePx(point),
    );
    const along = pickRay.nearest(first.span);
    const at =
      crossing?.point ??
      (aids.gridSnap ? pointAt(first.span.curve, nearestOn(first.span, this.onGrid(click, along))) : along);
    const used = crossing?.other.label ? [first, crossing.other] : [first];
    const guides = used.map(({ span }) => {
      const t = nearestOn(span, at);
      return spanOf(subCurve(span.curve, span.from === 0 || t < 0 ? 0 : Math.min(t, 1), t));
    });
    const kind = crossing ? 'intersection' : first.label === 'Extension' ? 'extension' : 'guide';
    return {
      kind,
      at,
      guides,
      origin: first.origin,
      label: [...used.map(({ label }) => label), ...(crossing && used.length === 1 ? ['Intersection'] : [])].join(', '),
    };
  }

  private onGrid({ view }: Click, point: Vec3): Vec3 {
    const plane = workPlaneOf(view);
    const lattice = new Lattice(gridSpacing(view, SCREEN_DPI), this.workspace.memory.isoplane !== undefined);
    const [x, y, height] = coordinatesIn(plane, point);
    return pointIn(plane, ...lattice.place(...lattice.nearest(x, y)), height);
  }
}

const rounded = (value: number, spacing: number): number =>
  Number((Math.round(value / spacing) * spacing).toPrecision(15));

function axisLine(origin: Vec3, axis: Vec3, label: string): Guide {
  return { span: { curve: segment(origin, add(origin, axis)), from: -Infinity, to: Infinity }, label };
}

function alongAxis(pickRay: PickRay, from: Vec3, axis: Vec3, { gridSnap }: Aids): Snap {
  const height = dot(subtract(pickRay.nearest(axisLine(from, axis, '').span), from), axis);
  const at = addScaled(from, axis, gridSnap ? rounded(height, gridSpacing(pickRay.click.view, SCREEN_DPI)) : height);
  return { kind: 'guide', at, label: '', guides: [spanOf(segment(from, at))] };
}

/** A face that is shown as a surface and lies parallel to the work plane can be drawn on directly. */
function levelFaceUnder(workspace: Workspace, click: Click): Snap | undefined {
  const face = (click.view.style ?? 'wireframe') === 'wireframe' ? undefined : faceUnder(workspace, click);
  const level = face && Math.abs(dot(face.normal, normalOf(workPlaneOf(click.view)))) > 1 - 1e-12;
  return level ? { kind: 'guide', at: face.at, label: 'On face' } : undefined;
}
