/** A polyline made ready for stroking. A node is five floats: x, y, the unit vector to the next node, and how far. */

/** Points closer than this to the last one kept are dropped: their direction is noise, and they cannot be seen. */
const LEAST_STEP_PX: f32 = 0.125;

function link(node: usize, x: f32, y: f32): bool {
  const dx = x - load<f32>(node);
  const dy = y - load<f32>(node, 4);
  const length = sqrt(dx * dx + dy * dy);
  if (!(length >= LEAST_STEP_PX)) return false;
  store<f32>(node, dx / length, 8);
  store<f32>(node, dy / length, 12);
  store<f32>(node, length, 16);
  store<f32>(node, x, 20);
  store<f32>(node, y, 24);
  return true;
}

/** Writes up to `count + 1` nodes, and returns the number of segments between them. */
export function prepareNodes(points: usize, count: i32, closed: bool, nodes: usize): i32 {
  let segments = 0;
  store<u64>(nodes, load<u64>(points));
  for (let i = 1; i < count; i++) {
    const point = points + (usize(i) << 3);
    if (link(nodes + usize(segments) * 20, load<f32>(point), load<f32>(point, 4))) segments++;
  }
  if (!closed) return segments;
  while (segments > 0 && !link(nodes + usize(segments) * 20, load<f32>(points), load<f32>(points, 4))) segments--;
  return segments > 0 ? segments + 1 : 0;
}
