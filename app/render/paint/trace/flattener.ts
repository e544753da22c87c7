/**
 * Turns exact paths into vertices in clip space. A curve is halved until each piece is flat to a tenth of a pixel, but
 * a piece whose hull lies beyond one boundary of the window is replaced by its chord at once. The chord lies beyond
 * that boundary too, so strokes and fills are unchanged, and the work follows the visible part at any zoom.
 */

import { MAX_SPLINE_DEGREE } from '../../../base/limits';
import { type ClipWindow, outcode3d } from '../../../clip/window';
import { bezierCoordinate, bezierLength, halveBezier } from '../../../geometry/bezier';
import { Contours } from '../../../geometry/contours';
import { transformInto, transformPointInto } from '../../../geometry/matrix';
import {
  BEZIER,
  BEZIER_DEGREE,
  BEZIER_POINTS,
  CONIC,
  CONIC_CENTRE,
  CONIC_START,
  CONIC_SWEEP,
  CONIC_U,
  CONIC_V,
  LINE_TO,
  MOVE_TO,
  nextVerb,
  POINT_VERB_SIZE,
  VERB_POINT,
} from '../../../geometry/packed-path';
import { Space } from './space';

/** A vertex is x, y, z and w in clip space, and its distance along the path in the world. */
export const VERTEX = 5;
export const VERTEX_DISTANCE = 4;

const FLATNESS_PX = 0.1;
const MAX_HALVINGS = 48;
/** A conic up to this size is cheaper to step round evenly than to test against the window. */
const LARGEST_STEPPED_PX = 3000;

const stack = new Float64Array(4 * (MAX_SPLINE_DEGREE + 1) * (MAX_HALVINGS + 2));
const inWorld = new Float64Array(4 * (MAX_SPLINE_DEGREE + 1));
const quarter = new Float64Array(12);

function isFlat(at: number, degree: number): boolean {
  const end = at + 4 * degree;
  for (let i = at; i <= end; i += 4) if (!(stack[i + 3] > 0)) return false;
  const x = stack[at] / stack[at + 3];
  const y = stack[at + 1] / stack[at + 3];
  const dx = stack[end] / stack[end + 3] - x;
  const dy = stack[end + 1] / stack[end + 3] - y;
  const squared = dx * dx + dy * dy;
  // A quadratic strays half as far as its control point, and a cubic three quarters.
  const allowed = FLATNESS_PX * (degree === 2 ? 2 : degree === 3 ? 4 / 3 : 1);
  for (let i = at + 4; i < end; i += 4) {
    const px = stack[i] / stack[i + 3] - x;
    const py = stack[i + 1] / stack[i + 3] - y;
    const t = squared > 0 ? Math.max(0, Math.min((px * dx + py * dy) / squared, 1)) : 0;
    if ((px - t * dx) ** 2 + (py - t * dy) ** 2 > allowed * allowed) return false;
  }
  return true;
}

export class Flattener {
  readonly out = new Contours(VERTEX);
  /** After a flattening that measures, this lists the vertex at which each verb ended. */
  readonly corners: number[] = [];
  private space = new Space();
  private window: ClipWindow = { minX: 0, minY: 0, maxX: 0, maxY: 0 };
  private measuring = false;
  private length = 0;

  /** Distances are worked out only when `measuring`, since only dashes need them. */
  flatten(
    path: Float64Array,
    from: number,
    to: number,
    space: Space,
    window: ClipWindow,
    measuring: boolean,
  ): Contours {
    this.space = space;
    this.window = window;
    this.measuring = measuring;
    this.out.clear();
    if (measuring) this.corners.length = 0;
    let previous = from;
    for (let at = from; at < to; previous = at, at = nextVerb(path, at)) {
      const verb = path[at];
      if (verb === CONIC) {
        this.addConic(path, at);
      } else if (verb === BEZIER) {
        this.addBezier(path, at + BEZIER_POINTS, path[at + BEZIER_DEGREE]);
      } else {
        if (verb === MOVE_TO) {
          this.out.endContour();
          this.length = 0;
        } else if (measuring) {
          this.length += this.distanceFromEnd(path, previous, at + VERB_POINT);
        }
        if (space.affine && !measuring) {
          at = this.addCorners(path, at, to);
          continue;
        }
        const vertex = this.out.extend(1);
        transformPointInto(space.toClip, path, at + VERB_POINT, this.out.data, vertex);
        if (space.affine) this.out.data[vertex + 2] = 0;
        this.out.data[vertex + VERTEX_DISTANCE] = this.length;
      }
      if (measuring) this.corners.push(this.out.count - 1);
    }
    this.out.endContour();
    return this.out;
  }

  /** Adds the point of the verb at `first`, and of each straight line that follows. Returns the last one's offset. */
  private addCorners(path: Float64Array, first: number, to: number): number {
    const m = this.space.toClip;
    const xx = m[0];
    const xy = m[1];
    const xz = m[2];
    const x0 = m[3];
    const yx = m[4];
    const yy = m[5];
    const yz = m[6];
    const y0 = m[7];
    let end = first + POINT_VERB_SIZE;
    while (end < to && path[end] === LINE_TO) end += POINT_VERB_SIZE;
    let vertex = this.out.extend(((end - first) / POINT_VERB_SIZE) | 0);
    const { data } = this.out;
    for (let at = first; at < end; at += POINT_VERB_SIZE, vertex += VERTEX) {
      const x = path[at + VERB_POINT];
      const y = path[at + VERB_POINT + 1];
      const z = path[at + VERB_POINT + 2];
      data[vertex] = xx * x + xy * y + xz * z + x0;
      data[vertex + 1] = yx * x + yy * y + yz * z + y0;
      data[vertex + 2] = 0;
      data[vertex + 3] = 1;
    }
    return end - POINT_VERB_SIZE;
  }

  /** Returns the distance in the world from the end of the verb at `verb` to the point at `to`. */
  private distanceFromEnd(path: Float64Array, verb: number, to: number): number {
    const last = nextVerb(path, verb) - 4;
    const angle = path[verb] === CONIC ? path[verb + CONIC_START] + path[verb + CONIC_SWEEP] : 0;
    const offset = (k: number): number => {
      if (path[verb] === BEZIER) return path[to + k] - path[last + k] / path[last + 3];
      if (path[verb] !== CONIC) return path[to + k] - path[verb + VERB_POINT + k];
      const fromCentre = path[verb + CONIC_U + k] * Math.cos(angle) + path[verb + CONIC_V + k] * Math.sin(angle);
      return path[to + k] - path[verb + CONIC_CENTRE + k] - fromCentre;
    };
    return this.space.worldLength(offset(0), offset(1), offset(2));
  }

  /** The conic's radius in the world, or NaN where it is no circle there. */
  private worldRadius(path: Float64Array, at: number): number {
    const { space } = this;
    const u = space.worldLength(path[at + CONIC_U], path[at + CONIC_U + 1], path[at + CONIC_U + 2]);
    const v = space.worldLength(path[at + CONIC_V], path[at + CONIC_V + 1], path[at + CONIC_V + 2]);
    const sum = space.worldLength(
      path[at + CONIC_U] + path[at + CONIC_V],
      path[at + CONIC_U + 1] + path[at + CONIC_V + 1],
      path[at + CONIC_U + 2] + path[at + CONIC_V + 2],
    );
    return Math.abs(u - v) + Math.abs(sum - Math.SQRT2 * u) < u * 1e-9 ? u : Number.NaN;
  }

  private addConic(path: Float64Array, at: number): void {
    const m = this.space.toClip;
    transformPointInto(m, path, at + CONIC_CENTRE, stack, 0);
    transformInto(m, path[at + CONIC_U], path[at + CONIC_U + 1], path[at + CONIC_U + 2], 0, stack, 4);
    transformInto(m, path[at + CONIC_V], path[at + CONIC_V + 1], path[at + CONIC_V + 2], 0, stack, 8);
    const ux = stack[4];
    const uy = stack[5];
    const vx = stack[8];
    const vy = stack[9];
    const radiusPx = Math.sqrt(Math.max(ux * ux + uy * uy, vx * vx + vy * vy) + Math.abs(ux * vx + uy * vy));
    const radius = this.measuring ? this.worldRadius(path, at) : 0;
    if (!(this.space.affine && radiusPx <= LARGEST_STEPPED_PX && radius >= 0)) {
      this.addConicAsBeziers(path, at);
      return;
    }
    const sweep = path[at + CONIC_SWEEP];
    const steps = Math.max(1, Math.ceil(Math.abs(sweep) * Math.max(0.6, Math.sqrt(radiusPx / (8 * FLATNESS_PX)))));
    const stepCos = Math.cos(sweep / steps);
    const stepSin = Math.sin(sweep / steps);
    const stepLength = (radius * Math.abs(sweep)) / steps;
    let cos = Math.cos(path[at + CONIC_START]);
    let sin = Math.sin(path[at + CONIC_START]);
    let vertex = this.out.extend(steps);
    const { data } = this.out;
    for (let step = 1; step <= steps; step++, vertex += VERTEX) {
      const nextCos = cos * stepCos - sin * stepSin;
      sin = sin * stepCos + cos * stepSin;
      cos = nextCos;
      data[vertex] = stack[0] + ux * cos + vx * sin;
      data[vertex + 1] = stack[1] + uy * cos + vy * sin;
      data[vertex + 2] = stack[2] + stack[6] * cos + stack[10] * sin;
      data[vertex + 3] = 1;
      data[vertex + VERTEX_DISTANCE] = this.length + step * stepLength;
    }
    this.length += steps * stepLength;
  }

  /** Each quarter turn or less of a conic is exactly a rational quadratic. */
  private addConicAsBeziers(path: Float64Array, at: number): void {
    const pieces = Math.max(1, Math.ceil(Math.abs(path[at + CONIC_SWEEP]) / (Math.PI / 2)));
    const half = path[at + CONIC_SWEEP] / pieces / 2;
    for (let piece = 0; piece < pieces; piece++) {
      for (let i = 0; i < 3; i++) {
        const angle = path[at + CONIC_START] + (2 * piece + i) * half;
        const weight = i === 1 ? Math.cos(half) : 1;
        const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
        for (let k = 0; k < 3; k++)
          quarter[4 * i + k] =
            path[at + CONIC_CENTRE + k] * weight + path[at + CONIC_U + k] * cos + path[at + CONIC_V + k] * sin;
        quarter[4 * i + 3] = weight;
      }
      this.addBezier(quarter, 0, 2);
    }
  }

  private addBezier(points: Float64Array, at: number, degree: number): void {
    const { toClip, toWorld } = this.space;
    for (let i = 0, p = at; i <= 4 * degree; i += 4, p += 4) {
      transformInto(toClip, points[p], points[p + 1], points[p + 2], points[p + 3], stack, i);
      if (this.measuring) transformInto(toWorld, points[p], points[p + 1], points[p + 2], points[p + 3], inWorld, i);
    }
    this.addPiece(0, degree, 0, 1, MAX_HALVINGS);
  }

  private addPiece(at: number, degree: number, from: number, to: number, halvings: number): void {
    const end = at + 4 * degree;
    let beyond = 63;
    for (let i = at; i <= end && beyond; i += 4) beyond &= outcode3d(this.window, stack, i);
    if (!beyond && halvings > 0 && !isFlat(at, degree)) {
      const middle = (from + to) / 2;
      halveBezier(stack, at, degree, end + 4);
      this.addPiece(end + 4, degree, from, middle, halvings - 1);
      this.addPiece(at, degree, middle, to, halvings - 1);
      return;
    }
    // In perspective any positive multiple of a vertex is the same point, but dashes interpolate, so the weight is
    // divided out.
    let weight = this.space.affine ? stack[end + 3] : 1;
    if (this.measuring) {
      this.length += bezierLength(inWorld, degree, from, to);
      if (!this.space.affine) weight = bezierCoordinate(inWorld, degree, 3, to);
    }
    const vertex = this.out.extend(1);
    for (let k = 0; k < 4; k++) this.out.data[vertex + k] = stack[end + k] / weight;
    this.out.data[vertex + VERTEX_DISTANCE] = this.length;
  }
}
