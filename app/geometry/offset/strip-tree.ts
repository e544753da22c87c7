/**
 * A strip tree, for finding the arcs of a chain that are near a point. Each run of arcs lies within some width of its
 * chord. That hugs a smooth outline far better than boxes do, which matters because every point of an offset is just at
 * the distance from one arc and only a little further from hundreds.
 */
import type { Vec2 } from '../vector';
import { type Arc, distanceFrom, endOf, startOf } from './arc';

interface Strip {
  readonly from: Vec2;
  readonly to: Vec2;
  readonly width: number;
  /** A strip has either two halves or one arc. */
  readonly halves: readonly [Strip, Strip] | undefined;
  readonly arc: Arc;
}

function distanceFromChord(from: Vec2, to: Vec2, point: Vec2): number {
  const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
  const [x, y] = [point[0] - from[0], point[1] - from[1]];
  const t = Math.max(0, Math.min((x * dx + y * dy) / (dx * dx + dy * dy) || 0, 1));
  return Math.sqrt((x - t * dx) ** 2 + (y - t * dy) ** 2);
}

const leastDistance = ({ from, to, width }: Strip, point: Vec2): number => distanceFromChord(from, to, point) - width;

export class StripTree {
  private readonly root: Strip;

  /** The list must not be empty. */
  constructor(arcs: readonly Arc[]) {
    const leaves = arcs.map((arc): Strip => {
      const [from, to] = [startOf(arc), endOf(arc)];
      return { from, to, width: distanceFromChord(from, to, [arc.x, arc.y]), halves: undefined, arc };
    });
    function stripOf(first: number, last: number): Strip {
      if (first === last) return leaves[first];
      const [{ from, arc }, { to }] = [leaves[first], leaves[last]];
      let width = 0;
      for (let i = first; i <= last; i++) {
        const leaf = leaves[i];
        const furthest = Math.max(distanceFromChord(from, to, leaf.from), distanceFromChord(from, to, leaf.to));
        width = Math.max(width, furthest + leaf.width);
      }
      const middle = (first + last) >> 1;
      return { from, to, width, halves: [stripOf(first, middle), stripOf(middle + 1, last)], arc };
    }
    this.root = stripOf(0, leaves.length - 1);
  }

  /** Finds an arc within `reach` of a point. Nearer strips are tried first, so the result is often the nearest arc. */
  arcWithin(point: Vec2, reach: number, { halves, arc }: Strip = this.root): Arc | undefined {
    if (!halves) return distanceFrom(arc, point) < reach ? arc : undefined;
    const first = leastDistance(halves[0], point);
    const second = leastDistance(halves[1], point);
    if (Math.min(first, second) >= reach) return undefined;
    const nearer = first <= second ? 0 : 1;
    return (
      this.arcWithin(point, reach, halves[nearer]) ??
      (Math.max(first, second) < reach ? this.arcWithin(point, reach, halves[1 - nearer]) : undefined)
    );
  }
}
