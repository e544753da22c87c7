/**
 * The regions into which flat curves divide their plane. The curves are cut where they meet, a loose end is bridged to
 * whatever lies within the gap tolerance, and doubled edges and dead ends are dropped. Walking each edge and always
 * turning as far left as possible then gives every face anticlockwise, and the hull of each connected part clockwise.
 * The loops are made of exact pieces of the curves.
 */

import { leastBy } from '../base/collections';
import { nearestOn, spanOf, subCurve } from './along';
import { cutsAmong, indexCurves } from './crossings';
import { type Curve, curveLength, derivativeAt, pointAt, reverseCurve, segment } from './curve';
import { type Loop, loopPolygon, polygonContains, signedArea } from './loops';
import { coordinatesIn, normalOf, type Plane } from './plane';
import { touchAt } from './tolerance';
import { distance, dot, magnitude, subtract, type Vec3 } from './vector';

/** A piece that bridges a gap belongs to no input curve, and has this as its `source`. */
export const BRIDGE = -1;

export interface Outline {
  readonly loop: Loop;
  /** For each piece of the loop, the index of the curve that it is part of. */
  readonly sources: readonly number[];
  readonly area: number;
  readonly polygon: readonly Vec3[];
}

interface Junction {
  readonly at: Vec3;
  leaving: HalfEdge[];
}

interface HalfEdge {
  readonly curve: Curve;
  readonly source: number;
  readonly from: Junction;
  back: HalfEdge;
}

class Graph {
  readonly junctions: Junction[] = [];
  private readonly cells = new Map<string, Junction[]>();
  private readonly reach: number;

  constructor(
    curves: readonly Curve[],
    sourceCount: number,
    private readonly plane: Plane,
  ) {
    this.reach = curves.reduce((most, curve) => Math.max(most, 4 * touchAt(pointAt(curve, 0))), 0);
    cutsAmong(curves, plane).forEach((cuts, i) => {
      for (let k = 1; k < cuts.length; k++)
        this.addEdge(subCurve(curves[i], cuts[k - 1], cuts[k]), i < sourceCount ? i : BRIDGE);
    });
  }

  private junctionAt(at: Vec3): Junction {
    const [x, y] = coordinatesIn(this.plane, at).map((value) => value / (4 * this.reach));
    const keys = [-0.25, 0.25].flatMap((dx) =>
      [-0.25, 0.25].map((dy) => `${Math.floor(x + dx)} ${Math.floor(y + dy)}`),
    );
    const known = keys
      .flatMap((key) => this.cells.get(key) ?? [])
      .find((junction) => distance(junction.at, at) <= this.reach);
    if (known) return known;
    const junction = { at, leaving: [] };
    const key = `${Math.floor(x)} ${Math.floor(y)}`;
    this.cells.set(key, [...(this.cells.get(key) ?? []), junction]);
    this.junctions.push(junction);
    return junction;
  }

  private addEdge(curve: Curve, source: number): void {
    const [from, to, middle] = [
      this.junctionAt(pointAt(curve, 0)),
      this.junctionAt(pointAt(curve, 1)),
      pointAt(curve, 0.5),
    ];
    const doubles = (halfEdge: HalfEdge): boolean =>
      halfEdge.back.from === to &&
      distance(pointAt(halfEdge.curve, nearestOn(spanOf(halfEdge.curve), middle)), middle) <= this.reach;
    if ((from === to && distance(middle, from.at) <= this.reach) || from.leaving.some(doubles)) return;
    const halfEdge = { curve, source, from } as HalfEdge;
    halfEdge.back = { curve: reverseCurve(curve), source, from: to, back: halfEdge };
    from.leaving.push(halfEdge);
    to.leaving.push(halfEdge.back);
  }
}

/**
 * Makes a segment from each loose end to the nearest other end within the gap, or else to the nearest point of another
 * curve.
 */
function bridgesOf(graph: Graph, curves: readonly Curve[], plane: Plane, gap: number): Curve[] {
  const loose = graph.junctions.filter((junction) => junction.leaving.length === 1);
  const tree = loose.length > 0 ? indexCurves(curves, plane) : undefined;
  return loose.flatMap(({ at, leaving: [halfEdge] }) => {
    const [x, y] = coordinatesIn(plane, at);
    const ahead = (point: Vec3): boolean =>
      distance(point, halfEdge.back.from.at) > touchAt(at) &&
      distance(point, at) > touchAt(at) &&
      distance(point, at) <= gap;
    const near = (tree?.search(x - gap, y - gap, x + gap, y + gap) ?? []).map((i) => curves[i]);
    const nearest = (points: Vec3[]): Vec3 | undefined => leastBy(points.filter(ahead), (point) => distance(point, at));
    const target =
      nearest(near.flatMap((curve) => [pointAt(curve, 0), pointAt(curve, 1)])) ??
      nearest(near.map((curve) => pointAt(curve, nearestOn(spanOf(curve), at))));
    return target ? [segment(at, target)] : [];
  });
}

/**
 * Sorts a junction's half-edges by angle. Tangent edges leave at the same angle, so each is sampled a short way along.
 */
function sortLeaving(junction: Junction, plane: Plane): void {
  const step = 1e-3 * Math.min(...junction.leaving.map((halfEdge) => curveLength(halfEdge.curve)));
  const angleOf = ({ curve }: HalfEdge): number => {
    const heading = subtract(
      pointAt(curve, Math.min(0.1, step / magnitude(derivativeAt(curve, 0)))),
      pointAt(curve, 0),
    );
    return Math.atan2(dot(heading, plane.y), dot(heading, plane.x));
  };
  junction.leaving = junction.leaving
    .map((halfEdge) => ({ halfEdge, angle: angleOf(halfEdge) }))
    .sort((a, b) => a.angle - b.angle)
    .map(({ halfEdge }) => halfEdge);
}

/** Removes the edges that a walk follows in both directions, which splits it into the loops that they joined. */
function withoutSpurs(walk: readonly HalfEdge[]): HalfEdge[][] {
  const loops: HalfEdge[][] = [];
  const open: HalfEdge[] = [];
  const places = new Map<HalfEdge, number>();
  for (const halfEdge of walk) {
    const out = places.get(halfEdge.back);
    if (out === undefined) places.set(halfEdge, open.push(halfEdge) - 1);
    else loops.push(open.splice(out).slice(1));
  }
  return [...loops, open].filter((loop) => loop.length > 0);
}

export class Arrangement {
  /** The faces are sorted by area, smallest first. */
  readonly faces: Outline[] = [];
  private readonly hulls: Outline[] = [];

  constructor(
    curves: readonly Curve[],
    readonly plane: Plane,
    gap: number,
  ) {
    let graph = new Graph(curves, curves.length, plane);
    const bridges = gap > 0 ? bridgesOf(graph, curves, plane, gap) : [];
    if (bridges.length > 0) graph = new Graph([...curves, ...bridges], curves.length, plane);
    for (const junction of graph.junctions) if (junction.leaving.length > 2) sortLeaving(junction, plane);

    const walked = new Set<HalfEdge>();
    for (const first of graph.junctions.flatMap((junction) => junction.leaving)) {
      const walk: HalfEdge[] = [];
      for (let halfEdge = first; !walked.has(halfEdge); ) {
        walked.add(halfEdge);
        walk.push(halfEdge);
        const { leaving } = halfEdge.back.from;
        halfEdge = leaving[(leaving.indexOf(halfEdge.back) || leaving.length) - 1];
      }
      for (const halfEdges of withoutSpurs(walk)) {
        const loop = halfEdges.map((halfEdge) => halfEdge.curve);
        const area = signedArea(loop, normalOf(plane));
        (area > 0 ? this.faces : this.hulls).push({
          loop,
          sources: halfEdges.map((halfEdge) => halfEdge.source),
          area: Math.abs(area),
          polygon: loopPolygon(loop, plane),
        });
      }
    }
    this.faces.sort((a, b) => a.area - b.area);
  }

  holds(outline: Outline, point: Vec3): boolean {
    return polygonContains(outline.polygon, coordinatesIn(this.plane, point));
  }

  faceAt(point: Vec3): Outline | undefined {
    return this.faces.find((face) => this.holds(face, point));
  }

  /** Returns the outlines of the islands inside a face, however deeply they are nested. */
  islandsOf(face: Outline): Outline[] {
    return this.hulls.filter(
      (hull) => hull.area < face.area * (1 - 1e-9) && this.holds(face, pointAt(hull.loop[0], 0.37)),
    );
  }
}
