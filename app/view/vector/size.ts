import { UserError } from '../../errors';
import { MAX_VECTOR_POINTS } from '../../limits';
import type { DisplayList } from '../../scene/display-list';
import { SpatialIndex } from '../../scene/spatial-index';
import type { TraceOptions } from '../trace/tracer';
import { Tracer } from '../trace/tracer';

/** Counts a view's points without keeping them, which is far quicker than running out of memory. */
export function checkVectorSize(list: DisplayList, options: TraceOptions): void {
  let points = 0;
  function add({ count }: { readonly count: number }): void {
    points += count;
    if (points > MAX_VECTOR_POINTS)
      throw new UserError(
        `as vectors this view is past the limit of ${MAX_VECTOR_POINTS / 1e6} million points; export a part of it, or a bitmap`,
      );
  }
  const segment = { count: 2 };
  new Tracer(list, { setPen() {}, line: () => add(segment), polyline: add, fill: add }, options).traceAll(
    new SpatialIndex(),
  );
}
