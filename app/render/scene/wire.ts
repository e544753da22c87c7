import { LruCache, memoize } from '../../base/memoize';
import type { Box } from '../../geometry/box';
import { clearBox, emptyBox, growByBox, growByPoint } from '../../geometry/box';
import type { Eye } from '../../geometry/eye';
import type { Matrix } from '../../geometry/matrix';
import { identity } from '../../geometry/matrix';
import type { Body } from '../../model/solid/body';
import { curvesOfBodyEdge } from '../../model/solid/body-edges';
import type { Silhouettes } from '../../model/solid/silhouettes';
import { silhouettesOf } from '../../model/solid/silhouettes';
import { growByOp } from './op-bounds';
import { OpWriter } from './op-writer';
import { CLOSED, nextOp } from './ops';

/** Edges as ops, with a box round each. */
export interface Wire {
  readonly ops: Float64Array;
  readonly boxes: Box;
  readonly box: Box;
}

const wires = memoize<Body, Wire>();
const IDENTITY = identity();

export function wireOfOps(ops: Float64Array): Wire {
  let count = 0;
  for (let at = 0; at < ops.length; at = nextOp(ops, at)) count++;
  const [boxes, box, own] = [new Float64Array(6 * count), emptyBox(), emptyBox()];
  for (let at = 0, i = 0; at < ops.length; at = nextOp(ops, at), i += 6) {
    growByOp(clearBox(own), IDENTITY, ops, at, [], false);
    boxes.set(own, i);
    growByBox(box, own);
  }
  return { ops, boxes, box };
}

/**
 * Encodes edges as ops. With `chords` they follow the triangles instead of the exact curves, to agree with a z-buffer.
 */
export function wireOfBodyEdges(
  sets: readonly (Omit<Silhouettes, 'lifted'> & Partial<Silhouettes>)[],
  chords: boolean,
): Wire {
  const writer = new OpWriter();
  for (const { bodyEdges, positions, advanced = positions } of sets) {
    for (const { points, exact } of bodyEdges)
      writer.putStroke(
        chords ? curvesOfBodyEdge({ points }, advanced) : curvesOfBodyEdge({ points, exact }, positions),
        points[0] === points.at(-1) ? CLOSED : 0,
      );
  }
  return wireOfOps(writer.take());
}

export const wireOf = (body: Body): Wire => wires(body, () => wireOfBodyEdges([body], false));

const silhouetteWires = memoize<Body, LruCache<Wire>>();

/** The eye is in the body's own space. Copies of a block that face one way share one result in a parallel view. */
export function silhouetteWireOf(body: Body, eye: Eye, chords = false): Wire {
  const known = silhouetteWires(body, () => new LruCache(8));
  return known.getOr(`${eye.at} ${eye.w} ${chords}`, () => wireOfBodyEdges(silhouettesOf(body, eye), chords));
}

export function growByBody(box: Box, m: Matrix, body: Body): void {
  const { positions } = body;
  const { ops } = wireOf(body);
  for (let at = 0; at < positions.length; at += 3)
    growByPoint(box, m, positions[at], positions[at + 1], positions[at + 2]);
  for (let at = 0; at < ops.length; at = nextOp(ops, at)) growByOp(box, m, ops, at, [], true);
}
