/**
 * Shell sort of edge addresses by the float at `key` in each. Active edges are nearly in order from the row before,
 * which suits it. Ties go by address, so the order does not depend on the row at which a band began.
 */
export function sortEdges(list: usize, count: i32, key: usize): void {
  let gap = 1;
  while (gap * 24 < count) gap = gap * 3 + 1;
  for (; gap > 0; gap /= 3) {
    const step = usize(gap) << 2;
    for (let next = list + step, end = list + (usize(count) << 2); next < end; next += 4) {
      const edge = load<usize>(next);
      const value = load<f32>(edge + key);
      let hole = next;
      for (; hole >= list + step; hole -= step) {
        const other = load<usize>(hole - step);
        const otherValue = load<f32>(other + key);
        if (otherValue < value || (otherValue === value && other < edge)) break;
        store<usize>(hole, other);
      }
      store<usize>(hole, edge);
    }
  }
}
