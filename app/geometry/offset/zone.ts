/** Tells how near a point is to the source of an offset, and on which side of it. */
import type Flatbush from 'flatbush';
import { TURN } from '../angle';
import type { Vec2 } from '../vector';
import { type Arc, angleFilled, boundsOf, distanceFrom, indexOfBounds, partOf, pointOn, startOf } from './arc';
import { type Mitre, outlineOfMitre } from './raw';
import { StripTree } from './strip-tree';

const MOST_STEPS = 12;

/** The set of points that are nearer to a chain of arcs than a given distance. */
export class Zone {
  private readonly index: Flatbush;
  private readonly strips: StripTree;
  private readonly starts: readonly Vec2[];
  /** Queries come in order along a curve, so the arc that was too near the last point is tried first. */
  private culprit: Arc;

  constructor(
    private readonly arcs: readonly Arc[],
    private readonly by: number,
    tolerance: number,
  ) {
    this.index = indexOfBounds(arcs.map((arc) => boundsOf([arc], tolerance)));
    this.strips = new StripTree(arcs);
    this.culprit = arcs[0];
    this.starts = arcs.map(startOf);
  }

  /** Returns a lower bound on how deep a point lies in the zone, or 0 if it is no deeper than `least`. */
  private depthOf(point: Vec2, least: number): number {
    const arc = this.strips.arcWithin(point, this.by - least);
    return arc ? this.by - distanceFrom(arc, point) : 0;
  }

  holds(point: Vec2, tolerance: number): boolean {
    if (distanceFrom(this.culprit, point) < this.by - tolerance) return true;
    const arc = this.strips.arcWithin(point, this.by - tolerance);
    this.culprit = arc ?? this.culprit;
    return arc !== undefined;
  }

  /**
   * Trims the ends of an arc that lie deep in the zone. A point at depth d cannot leave the zone within a length d, so
   * it is safe to step that far. This spares most of the crossings where the distance is large beside the detail.
   */
  shortened(arc: Arc): Arc | undefined {
    const least = this.by / 200;
    if (arc.half < least) return this.holds([arc.x, arc.y], 2 * least) ? undefined : arc;
    const ends = [-arc.half, arc.half];
    for (const side of [0, 1]) {
      for (let i = 0; i < MOST_STEPS; i++) {
        const step = 0.9 * this.depthOf(pointOn(arc, ends[side]), least);
        if (step === 0) break;
        ends[side] += side === 0 ? step : -step;
        if (ends[0] >= ends[1]) return undefined;
      }
    }
    return ends[1] - ends[0] === 2 * arc.half ? arc : partOf(arc, ends[0], ends[1]);
  }

  /** How often a closed chain winds round a point. Only an arc that crosses the cut of `atan2` adds to the count. */
  windingAt(point: Vec2): number {
    const bearing = ([x, y]: Vec2): number => Math.atan2(y - point[1], x - point[0]);
    let winding = 0;
    for (const i of this.index.search(-Infinity, point[1], point[0], point[1])) {
      const [start, end] = [this.starts[i], this.starts[(i + 1) % this.starts.length]];
      winding += Math.round((angleFilled(this.arcs[i], point, start, end) - bearing(end) + bearing(start)) / TURN);
    }
    return winding;
  }
}

/** A test for points that lie inside a mitre, and not on its sides. */
export function coveredBy(mitres: readonly Mitre[], tolerance: number): (point: Vec2) => boolean {
  if (mitres.length === 0) return () => false;
  const outlines = mitres.map(outlineOfMitre);
  // The rest of a mitre is in the zone. The part outside it lies between the sides, or between them and their chord.
  const index = indexOfBounds(mitres.map(({ sides }) => boundsOf(sides, tolerance)));
  const covers = (i: number, point: Vec2): boolean =>
    mitres[i].sides.every((side) => distanceFrom(side, point) > tolerance) &&
    Math.abs(outlines[i].reduce((sum, arc) => sum + angleFilled(arc, point), 0)) > Math.PI;
  let culprit = 0;
  return (point) => {
    if (covers(culprit, point)) return true;
    const found = index.search(...point, ...point).find((i) => covers(i, point));
    culprit = found ?? culprit;
    return found !== undefined;
  };
}
