import { Recent, remembered } from '../../base/remembered';
import type { Box } from '../../geometry/box';
import { clearBox, emptyBox, growByBox, growByPoint } from '../../geometry/box';
import type { Eye } from '../../geometry/eye';
import type { Matrix } from '../../geometry/matrix';
import { identity } from '../../geometry/matrix';
import type { Body } from '../../model/solid/body';
import type { Outlines } from '../../model/solid/outlines';
import { outlinesOf } from '../../model/solid/outlines';
import { curvesOfSeam } from '../../model/solid/seams';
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

/**
 * With `chords` it runs along the triangles, and not the exact curves, so that it agrees with the faces in a z-buffer.
 */
export function wireOfSeams(sets: readonly (Omit<Outlines, 'lifted'> & Partial<Outlines>)[], chords: boolean): Wire {
  const writer = new OpWriter();
  for (const { seams, positions, lifted = positions } of sets) {
    for (const { points, exact } of seams)
      writer.putStroke(
        chords ? curvesOfSeam({ points }, lifted) : curvesOfSeam({ points, exact }, positions),
        points[0] === points.at(-1) ? CLOSED : 0,
      );
  }
  return wireOfOps(writer.take());
}

export const wireOf = (body: Body): Wire => wires(body, () => wireOfSeams([body], false));

const outlines = remembered<Body, Recent<Wire>>();

/** The eye is in the body's own space. Copies of a block that face one way share one result in a parallel view. */
export function outlineWireOf(body: Body, eye: Eye, chords = false): Wire {
  const known = outlines(body, () => new Recent(8));
  return known.getOr(`${eye.at} ${eye.w} ${chords}`, () => wireOfSeams(outlinesOf(body, eye), chords));
}

export function growByBody(box: Box, m: Matrix, body: Body): void {
  const { positions } = body;
  const { ops } = wireOf(body);
  for (let at = 0; at < positions.length; at += 3)
    growByPoint(box, m, positions[at], positions[at + 1], positions[at + 2]);
  for (let at = 0; at < ops.length; at += ops[at + 1]) growByOp(box, m, ops, at, [], true);
}
