/**
 * Turns a wide polyline into the edges of one outline, so that a translucent stroke is blended once. The left side runs
 * forwards and the right side backwards. Inside a corner the two offsets are cut where they meet; where a segment is
 * too short for that they go by way of the corner itself, which leaves no hole under the non-zero rule.
 */

import { CAP_BUTT, CAP_ROUND, JOIN_MITRE, JOIN_ROUND, MITRE_LIMIT } from '../protocol';
import { cap, halfWidth, join } from './band';
import { addEdge, reserveEdges } from './edges';
import { least } from './lanes';
import { NODE_BYTES, NODE_LENGTH, NODE_UNIT_X, NODE_UNIT_Y, NODE_Y } from './nodes';

/** How far a round cap's or join's chords may fall inside the true arc. */
const ROUNDNESS_PX: f32 = 0.1;

let arcRadius: f32 = -1;
let arcSteps: i32 = 0;
let stepCos: f32 = 0;
let stepSin: f32 = 0;
/** The current point of the outline's right side is stored here, followed by that of its left side. */
const sides = memory.data(16, 16);

function prepareArcs(): void {
  if (arcRadius === halfWidth) return;
  arcRadius = halfWidth;
  arcSteps = max(i32(ceil(Mathf.PI / sqrt((8 * ROUNDNESS_PX) / halfWidth))), 2);
  stepCos = Mathf.cos(Mathf.PI / f32(arcSteps));
  stepSin = Mathf.sin(Mathf.PI / f32(arcSteps));
}

function senseOf(left: bool): i32 {
  return 2 * i32(left) - 1;
}

function sideTo(left: bool, x: f32, y: f32): void {
  const side = sides + (usize(left) << 3);
  const point = f32x4.replace_lane(f32x4.splat(x), 1, y);
  addEdge(i64x2.shuffle(v128.load64_zero(side), point, 0, 2), senseOf(left));
  v128.store64_lane(side, point, 0);
}

function leftTo(x: f32, y: f32): void {
  sideTo(true, x, y);
}

function rightTo(x: f32, y: f32): void {
  sideTo(false, x, y);
}

/**
 * Extends one side in an arc about (x, y), from the offset `from` to just short of the offset `to`, half a turn at
 * most.
 */
function arcOn(left: bool, x: f32, y: f32, fromX: f32, fromY: f32, toX: f32, toY: f32): void {
  const sin = stepSin * f32(senseOf(left));
  const nearEnough = stepCos * halfWidth * halfWidth * 0.999 - 1e-4;
  let dx = fromX;
  let dy = fromY;
  for (let step = 1; step < arcSteps && dx * toX + dy * toY < nearEnough; step++) {
    const turnedX = dx * stepCos - dy * sin;
    dy = dx * sin + dy * stepCos;
    dx = turnedX;
    sideTo(left, x + dx, y + dy);
  }
}

/** Carries the left side round an end, from (x, y) plus the offset to (x, y) minus it. */
function addCap(x: f32, y: f32, offsetX: f32, offsetY: f32): void {
  if (cap === CAP_ROUND) {
    arcOn(true, x, y, offsetX, offsetY, -offsetX, -offsetY);
  } else if (cap !== CAP_BUTT) {
    leftTo(x + offsetX - offsetY, y + offsetY + offsetX);
    leftTo(x - offsetX - offsetY, y - offsetY + offsetX);
  }
  leftTo(x - offsetX, y - offsetY);
}

/** Takes both sides round the corner at the start of `node`, which follows `before`. */
function addJoin(before: usize, node: usize): void {
  const x = load<f32>(node);
  const y = load<f32>(node, NODE_Y);
  const cos =
    load<f32>(before, NODE_UNIT_X) * load<f32>(node, NODE_UNIT_X) +
    load<f32>(before, NODE_UNIT_Y) * load<f32>(node, NODE_UNIT_Y);
  const sin =
    load<f32>(before, NODE_UNIT_X) * load<f32>(node, NODE_UNIT_Y) -
    load<f32>(before, NODE_UNIT_Y) * load<f32>(node, NODE_UNIT_X);
  const leftIsOuter = sin >= 0;
  const outwards = halfWidth * f32(senseOf(leftIsOuter));
  const inX = load<f32>(before, NODE_UNIT_Y) * outwards;
  const inY = -load<f32>(before, NODE_UNIT_X) * outwards;
  const outX = load<f32>(node, NODE_UNIT_Y) * outwards;
  const outY = -load<f32>(node, NODE_UNIT_X) * outwards;
  const mitreX = (inX + outX) / (1 + cos);
  const mitreY = (inY + outY) / (1 + cos);

  const barelyTurns = halfWidth * (1 - cos) < 2 * ROUNDNESS_PX * (1 + cos);
  if (barelyTurns || (join === JOIN_MITRE && (1 + cos) * f32(MITRE_LIMIT * MITRE_LIMIT) >= 2)) {
    sideTo(leftIsOuter, x + mitreX, y + mitreY);
  } else {
    sideTo(leftIsOuter, x + inX, y + inY);
    if (join === JOIN_ROUND) arcOn(leftIsOuter, x, y, inX, inY, outX, outY);
    sideTo(leftIsOuter, x + outX, y + outY);
  }

  const shorter = least(load<f32>(before, NODE_LENGTH), load<f32>(node, NODE_LENGTH));
  if (cos > -0.99 && halfWidth * 2 * abs(sin) <= shorter * (1 + cos)) {
    sideTo(!leftIsOuter, x - mitreX, y - mitreY);
  } else {
    sideTo(!leftIsOuter, x - inX, y - inY);
    sideTo(!leftIsOuter, x, y);
    sideTo(!leftIsOuter, x - outX, y - outY);
  }
}

/** `nodes` is from `prepareNodes`, with at least one segment. */
export function outlineStroke(nodes: usize, segments: i32, closed: bool): void {
  prepareArcs();
  reserveEdges((segments + 2) * (arcSteps + 6));
  const last = nodes + usize(segments - 1) * NODE_BYTES;
  // A closed outline begins in the middle of its first segment, where no corner has cut into either side.
  const inset: f32 = closed ? 0.5 * load<f32>(nodes, NODE_LENGTH) : 0;
  const x = load<f32>(nodes) + inset * load<f32>(nodes, NODE_UNIT_X);
  const y = load<f32>(nodes, NODE_Y) + inset * load<f32>(nodes, NODE_UNIT_Y);
  const offsetX = load<f32>(nodes, NODE_UNIT_Y) * halfWidth;
  const offsetY = -load<f32>(nodes, NODE_UNIT_X) * halfWidth;
  const apart: f32 = closed ? 1 : -1;
  v128.store(sides, f32x4(x - offsetX, y - offsetY, x + apart * offsetX, y + apart * offsetY));
  if (!closed) addCap(x, y, -offsetX, -offsetY);
  for (let node = nodes + NODE_BYTES; node <= last; node += NODE_BYTES) addJoin(node - NODE_BYTES, node);
  if (closed) {
    addJoin(last, nodes);
    leftTo(x + offsetX, y + offsetY);
    rightTo(x - offsetX, y - offsetY);
  } else {
    const endX = load<f32>(last, NODE_BYTES);
    const endY = load<f32>(last, NODE_BYTES + NODE_Y);
    const endOffsetX = load<f32>(last, NODE_UNIT_Y) * halfWidth;
    const endOffsetY = -load<f32>(last, NODE_UNIT_X) * halfWidth;
    leftTo(endX + endOffsetX, endY + endOffsetY);
    rightTo(endX - endOffsetX, endY - endOffsetY);
    addCap(endX, endY, endOffsetX, endOffsetY);
  }
}
