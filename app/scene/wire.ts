import type { Box } from '../geometry/box';
import { clearBox, emptyBox, growByBox, growByPoint } from '../geometry/box';
import type { Eye } from '../geometry/eye';
import type { Matrix } from '../geometry/matrix';
import { identity } from '../geometry/matrix';
import { Recent, remembered } from '../remembered';
import type { Body } from '../solid/body';
import { outlinesOf } from '../solid/outlines';
import type { Seam } from '../solid/seams';
import { curvesOfSeam } from '../solid/seams';
import { growByOp } from './op-bounds';
import { OpWriter } from './op-writer';
import { CLOSED } from './ops';

/** Edges as ops, with a box round each. */
export interface Wire {
  readonly ops: Float64Array;
  readonly boxes: Box;
  readonly box: Box;
}

const wires = remembered<Body, Wire>();
const IDENTITY = identity();

export function wireOfOps(ops: Float64Array): Wire {
  let count = 0;
  for (let at = 0; at < ops.length; at += ops[at + 1]) count++;
  const [boxes, box, own] = [new Float64Array(6 * count), emptyBox(), emptyBox()];
  for (let at = 0, i = 0; at < ops.length; at += ops[at + 1], i += 6) {
    growByOp(clearBox(own), IDENTITY, ops, at, [], false);
    boxes.set(own, i);
    growByBox(box, own);
  }
  return { ops, boxes, box };
}

export function wireOfSeams(seams: readonly Seam[], positions: ArrayLike<number>): Wire {
  const writer = new OpWriter();
  for (const seam of seams)
    writer.putStroke(curvesOfSeam(seam, positions), seam.points[0] === seam.points.at(-1) ? CLOSED : 0);
  return wireOfOps(writer.take());
}

/** Along the edges of the triangles, and not the exact curves, so that it agrees with the faces in a z-buffer. */
export const chordWireOf = (seams: readonly Seam[], positions: ArrayLike<number>): Wire =>
  wireOfSeams(
    seams.map(({ points }) => ({ points })),
    positions,
  );

export const wireOf = (body: Body): Wire => wires(body, () => wireOfSeams(body.seams, body.positions));

const outlines = remembered<Body, Recent<Wire>>();

/** The eye is in the body's own space. Copies of a block that face one way share one result in a parallel view. */
export function outlineWireOf(body: Body, eye: Eye, make = wireOfSeams): Wire {
  const known = outlines(body, () => new Recent(8));
  return known.getOr(`${eye.at} ${eye.w} ${make === wireOfSeams}`, () => make(outlinesOf(body, eye), body.positions));
}

export function growByBody(box: Box, m: Matrix, body: Body): void {
  const { positions } = body;
  const { ops } = wireOf(body);
  for (let at = 0; at < positions.length; at += 3)
    growByPoint(box, m, positions[at], positions[at + 1], positions[at + 2]);
  for (let at = 0; at < ops.length; at += ops[at + 1]) growByOp(box, m, ops, at, [], true);
}
