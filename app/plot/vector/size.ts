import { UserError } from '../../base/errors';
import { MAX_VECTOR_POINTS } from '../../base/limits';
import type { TraceOptions } from '../../render/paint/trace/tracer';
import { Tracer } from '../../render/paint/trace/tracer';
import type { DisplayList } from '../../render/scene/display-list';
import { SpatialIndex } from '../../render/scene/spatial-index';

/**
 * Refuses a view with too many points for vector output. Counting them first is far quicker than running out of memory.
 */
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
