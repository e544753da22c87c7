/** Measures distances from the pointer as they appear on the screen. */

import { leastBy } from '../../base/collections';
import type { Span } from '../../geometry/along';
import { nearestOn } from '../../geometry/along';
import { diagonalOf } from '../../geometry/box';
import { crossingsOf } from '../../geometry/crossings';
import { curveLength, pointAt } from '../../geometry/curve';
import type { ViewRay } from '../../geometry/eye';
import type { Matrix } from '../../geometry/matrix';
import { fromAxes, transformInto } from '../../geometry/matrix';
import { heightAbove } from '../../geometry/plane';
import { fineParameters } from '../../geometry/projection';
import { touchAt } from '../../geometry/tolerance';
import { transformCurve } from '../../geometry/transforms';
import type { Vec2, Vec3 } from '../../geometry/vector';
import {
  addScaled,
  cross,
  dot,
  magnitude,
  normalize,
  ORIGIN,
  subtract,
  X_AXIS,
  Y_AXIS,
  Z_AXIS,
} from '../../geometry/vector';
import type { View } from '../../model/camera/camera';
import { project, viewRay, worldToClip } from '../../model/camera/camera';
import type { DisplayList } from '../scene/display-list';
import { assemblyOf } from '../visibility/assembly';
import { solidsIn } from '../visibility/placements';
import { isHidden } from '../visibility/ray-cast';

/** A place that the pointer chose in a viewport. */
export interface Pointer {
  readonly at: Vec3;
  readonly view: View;
  readonly pixel: Vec2;
  readonly shift?: boolean;
  /** `at` was typed, so it is a place in space and not only a line of sight. */
  readonly typed?: boolean;
}

/** How far a face must lie before a point to hide it, as a share of the model: chords stray that far from true edges. */
const HIDING_DEPTH = 1e-3;

export class PickRay {
  private readonly toClip: Matrix;
  private readonly line: ViewRay;
  private readonly seen = new Float64Array(4);

  constructor(readonly click: Pointer) {
    this.toClip = worldToClip(click.view);
    this.line = viewRay(click.view, click.pixel);
  }

  distancePx([x, y, z]: Vec3): number {
    const { seen, click } = this;
    transformInto(this.toClip, x, y, z, 1, seen, 0);
    return seen[3] > 0 ? Math.hypot(seen[0] / seen[3] - click.pixel[0], seen[1] / seen[3] - click.pixel[1]) : Infinity;
  }

  /** Returns how far beyond the target a point lies, in drawing units. */
  depthOf(point: Vec3): number {
    const { origin, direction } = this.line;
    return dot(subtract(point, origin), direction) / dot(direction, direction);
  }

  /** Returns the point on the pick ray that has the same depth as `point`. */
  beside(point: Vec3): Vec3 {
    return addScaled(this.line.origin, this.line.direction, this.depthOf(point));
  }

  /** Whether a unit vector points too nearly at the eye to be followed. */
  isEndOn(axis: Vec3): boolean {
    return magnitude(cross(axis, normalize(this.line.direction))) < 0.1;
  }

  /** The point of a span that looks nearest, even where the span is above the work plane. */
  nearest(span: Span): Vec3 {
    const { curve } = span;
    const { direction } = this.line;
    if (curve.type === 'conic' && Math.abs(dot(normalize(cross(curve.u, curve.v)), direction)) < 1e-3)
      return this.bySampling(span);
    // Along the one line of sight, perspective makes no difference to what is nearest.
    const t = nearestOn(this.flattened(span), this.across(this.line.origin));
    return pointAt(curve, Number.isFinite(t) ? t : 0);
  }

  /** The points of the first span that the second seems to cross. */
  apparentCrossings(a: Span, b: Span): Vec3[] {
    const flat = [this.flattened(a), this.flattened(b)];
    const hasExtent = ({ curve }: Span): boolean =>
      curve.type === 'conic'
        ? magnitude(cross(curve.u, curve.v)) > 1e-9 * dot(curve.u, curve.u)
        : curveLength(curve) > touchAt(pointAt(curve, 0));
    return flat.every(hasExtent) ? crossingsOf(flat[0], flat[1]).map(({ first }) => pointAt(a.curve, first)) : [];
  }

  private across(vector: Vec3): Vec3 {
    const { direction } = this.line;
    return addScaled(vector, direction, -dot(vector, direction) / dot(direction, direction));
  }

  private flattened(span: Span): Span {
    const flatten = fromAxes(this.across(X_AXIS), this.across(Y_AXIS), this.across(Z_AXIS), ORIGIN);
    return { ...span, curve: transformCurve(span.curve, flatten) };
  }

  private bySampling({ curve, from, to }: Span): Vec3 {
    const points = fineParameters(curve).map((t) => pointAt(curve, from + t * (to - from)));
    return leastBy(points, (point) => this.distancePx(point)) as Vec3;
  }
}

/** Tells whether a view shows a point: no section has cut it away, and no face hides it in a style that would. */
export function showsPoint(list: DisplayList, view: View): (point: Vec3) => boolean {
  const { camera, style, sections = [] } = view;
  const assembly = style === 'hidden' || style === 'shaded' ? assemblyOf(solidsIn(list), sections) : undefined;
  return (point) => {
    const pixel = project(view, point);
    if (!pixel || sections.some((plane) => heightAbove(plane, point) > touchAt(point))) return false;
    const depth = assembly && HIDING_DEPTH * Math.min(diagonalOf(assembly.box), 5 * camera.height);
    return !(assembly && depth && isHidden(assembly, viewRay(view, pixel), point, depth));
  };
}
