/**
 * Prepares a polyline for stroking, as nodes. A node is five floats: x, y, the unit vector to the next node, and the
 * distance to it.
 */

export const NODE_Y: usize = 4;
export const NODE_UNIT_X: usize = 8;
export const NODE_UNIT_Y: usize = 12;
export const NODE_LENGTH: usize = 16;
export const NODE_BYTES: usize = 20;

/** Points closer than this to the last one kept are dropped: their direction is noise, and they cannot be seen. */
const LEAST_STEP_PX: f32 = 0.125;

function link(node: usize, x: f32, y: f32): bool {
  const dx = x - load<f32>(node);
  const dy = y - load<f32>(node, NODE_Y);
  const length = sqrt(dx * dx + dy * dy);
  if (!(length >= LEAST_STEP_PX)) return false;
  store<f32>(node, dx / length, NODE_UNIT_X);
  store<f32>(node, dy / length, NODE_UNIT_Y);
  store<f32>(node, length, NODE_LENGTH);
  store<f32>(node, x, NODE_BYTES);
  store<f32>(node, y, NODE_BYTES + NODE_Y);
  return true;
}

/** Writes up to `count + 1` nodes, and returns the number of segments between them. */
export function prepareNodes(points: usize, count: i32, closed: bool, nodes: usize): i32 {
  let segments = 0;
  store<u64>(nodes, load<u64>(points));
  for (let i = 1; i < count; i++) {
    const point = points + (usize(i) << 3);
    if (link(nodes + usize(segments) * NODE_BYTES, load<f32>(point), load<f32>(point, 4))) segments++;
  }
  if (!closed) return segments;
  while (segments > 0 && !link(nodes + usize(segments) * NODE_BYTES, load<f32>(points), load<f32>(points, 4)))
    segments--;
  return segments > 0 ? segments + 1 : 0;
}
