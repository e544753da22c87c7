/** Moving and resizing a viewport's window. Its edges snap to the page's and to those of the other windows. */
import type { Vec2 } from '../../geometry/vector';
import type { Size } from '../../model/camera/camera';
import type { Bounds } from '../../model/camera/viewport';

export type Side = keyof Bounds;

const SNAP_PX = 10;
const LEAST_SIZE_PX: Vec2 = [190, 110];

interface Axis {
  readonly low: Side;
  readonly high: Side;
  readonly delta: number;
  readonly reach: number;
  readonly least: number;
  readonly lines: readonly number[];
}

/** The line within reach that is nearest to `value`. */
function nearest({ lines, reach }: Axis, value: number): number | undefined {
  const near = lines.filter((line) => Math.abs(line - value) <= reach);
  return near.sort((a, b) => Math.abs(a - value) - Math.abs(b - value))[0];
}

function move(bounds: Bounds, axis: Axis): Partial<Bounds> {
  const size = bounds[axis.high] - bounds[axis.low];
  const low = Math.max(0, Math.min(bounds[axis.low] + axis.delta, 1 - size));
  const fitting = {
    ...axis,
    lines: [...axis.lines, ...axis.lines.map((line) => line - size)].filter((line) => line >= 0 && line <= 1 - size),
  };
  const snapped = nearest(fitting, low) ?? low;
  return { [axis.low]: snapped, [axis.high]: Math.min(snapped + size, 1) };
}

function resize(bounds: Bounds, sides: readonly Side[], axis: Axis): Partial<Bounds> {
  const dragged = (side: Side): number => nearest(axis, bounds[side] + axis.delta) ?? bounds[side] + axis.delta;
  if (sides.includes(axis.low))
    return { [axis.low]: Math.max(0, Math.min(dragged(axis.low), bounds[axis.high] - axis.least)) };
  if (sides.includes(axis.high))
    return { [axis.high]: Math.min(1, Math.max(dragged(axis.high), bounds[axis.low] + axis.least)) };
  return {};
}

/** Drags the given sides by some pixels, or with no sides the whole window. It stays on the page. */
export function dragBounds(
  bounds: Bounds,
  sides: readonly Side[],
  deltaPx: Vec2,
  page: Size,
  others: readonly Bounds[],
): Bounds {
  const axisOf = (i: number, low: Side, high: Side, sizePx: number): Axis => ({
    low,
    high,
    delta: deltaPx[i] / sizePx,
    reach: SNAP_PX / sizePx,
    least: LEAST_SIZE_PX[i] / sizePx,
    lines: [0, 1, ...others.flatMap((other) => [other[low], other[high]])],
  });
  const drag = (axis: Axis): Partial<Bounds> => (sides.length === 0 ? move(bounds, axis) : resize(bounds, sides, axis));
  return {
    ...bounds,
    ...drag(axisOf(0, 'left', 'right', page.widthPx)),
    ...drag(axisOf(1, 'top', 'bottom', page.heightPx)),
  };
}
