/**
 * Picking runs the drawing pipeline on a small window, and looks at what survives the clippers. So whatever is seen can
 * be picked, in perspective and inside blocks, and nothing that is hidden can.
 */

import { between, type ClipWindow, outcode2d, padWindow } from '../../clip/window';
import type { Span } from '../../geometry/along';
import type { Contours } from '../../geometry/contours';
import type { Vec2, Vec3 } from '../../geometry/vector';
import { type EntityId, slotOf } from '../../model/document/entity-table';
import type { FillRule, Plotter } from '../../raster/plotter';
import { EVEN_ODD } from '../../raster/protocol';
import { PAPER_SETTINGS, type Pen, type RenderSettings } from '../paint/render-settings';
import type { Space } from '../paint/trace/space';
import type { TraceOptions } from '../paint/trace/tracer';
import { Tracer } from '../paint/trace/tracer';
import type { DisplayList } from '../scene/display-list';
import { spansOfOp } from '../scene/op-curves';
import type { SpatialIndex } from '../scene/spatial-index';
import { PolygonProbe } from './polygon-probe';

const SETTINGS: RenderSettings = {
  ...PAPER_SETTINGS,

  lineweights: false,
  lineClipper: 'liang-barsky',
};
/** A dashed line is picked in its gaps too. */
const undashed = (pen: Pen): Pen => ({ ...pen, dashes: [] });

/** Measures what one entity plots against a window. */
class Probe implements Plotter {
  /**
   * This is the distance from the window's middle to the nearest line or edge, or infinity if nothing touches the
   * window.
   */
  distancePx = Infinity;
  sticksOut = false;
  private readonly x: number;
  private readonly y: number;

  constructor(private readonly window: ClipWindow) {
    this.x = (window.minX + window.maxX) / 2;
    this.y = (window.minY + window.maxY) / 2;
  }

  reset(): void {
    this.distancePx = Infinity;
    this.sticksOut = false;
  }

  setPen(): void {}

  within(polygon: readonly Vec3[], draw: () => void): void {
    if (polygon.length > 0) draw();
  }

  line(points: Float64Array, endAt: number, startAt = 0): void {
    const [x0, y0, x1, y1] = [points[startAt], points[startAt + 1], points[endAt], points[endAt + 1]];
    const [dx, dy] = [x1 - x0, y1 - y0];
    const t = Math.max(0, Math.min(((this.x - x0) * dx + (this.y - y0) * dy) / (dx * dx + dy * dy) || 0, 1));
    this.distancePx = Math.min(this.distancePx, Math.hypot(x0 + t * dx - this.x, y0 + t * dy - this.y));
    if (outcode2d(this.window, x0, y0) | outcode2d(this.window, x1, y1)) this.sticksOut = true;
  }

  polyline({ data, count, stride }: Contours): void {
    for (let at = stride; at < count * stride; at += stride) this.line(data, at, at - stride);
  }

  /** Clipping leaves edges of no area along the window, so a fill counts only by its inner edges or by covering it. */
  fill(shape: Contours, rule: FillRule): void {
    const { data, stride } = shape;
    const inner = padWindow(this.window, -1e-6);
    let winding = 0;
    for (let contour = 0; contour < shape.contourCount; contour++) {
      const end = shape.ends[contour] * stride;
      for (let to = shape.startOf(contour) * stride, from = end - stride; to < end; from = to, to += stride) {
        const [x0, y0, x1, y1] = [data[from], data[from + 1], data[to], data[to + 1]];
        if (y0 > this.y !== y1 > this.y && this.x < x0 + ((this.y - y0) * (x1 - x0)) / (y1 - y0))
          winding += y1 > y0 ? 1 : -1;
        if (outcode2d(this.window, x0, y0)) this.sticksOut = true;
        if (!(outcode2d(inner, x0, y0) & outcode2d(inner, x1, y1))) this.touchFill();
      }
    }
    if (rule === EVEN_ODD ? winding & 1 : winding) this.touchFill();
  }

  /** A fill ranks behind any line in the window, so that a hatch does not hide its own boundary from the pointer. */
  private touchFill(): void {
    this.distancePx = Math.min(
      this.distancePx,
      this.window.maxX - this.window.minX + this.window.maxY - this.window.minY,
    );
  }
}

/** An entity of a block, as one insert places it. */
export interface PlacedMember {
  /** The key of its block. */
  readonly block: string;
  /** Its place in `shownMembersOf` that block. */
  readonly id: EntityId;
  /** The shorter side of its box, as it measures in the world. */
  readonly breadth: number;
}

export interface Stroke {
  readonly id: EntityId;
  readonly span: Span;
  /** For a stroke of a block, the members that lead to it, from the outermost block inwards. */
  readonly members?: readonly PlacedMember[];
}

const MOST_CANDIDATES = 150;

export class Picker {
  constructor(
    private readonly list: DisplayList,
    private readonly index: SpatialIndex,
    private readonly viewProjection: Pick<TraceOptions, 'worldToClip' | 'sections'>,
  ) {}

  /** The entities within `radiusPx` of a pixel: the nearest first, and among equals the one drawn last. */
  near(pixel: Vec2, radiusPx: number): EntityId[] {
    const hits: [EntityId, number][] = [];
    const keep = (id: EntityId, probe: Probe): void => void hits.push([id, Math.round(probe.distancePx * 1e3)]);
    const [window, whole] = [this.apertureAt(pixel, radiusPx), padWindow(between(pixel, pixel), radiusPx)];
    this.probe(window, keep);
    if (hits.length === 0 && window.minX !== whole.minX) this.probe(whole, keep);
    return hits.sort((a, b) => a[1] - b[1] || b[0] - a[0]).map(([id]) => id);
  }

  /**
   * Returns the pick window round a pixel. It shrinks where entities are dense, to bound how many are tested exactly.
   */
  apertureAt(pixel: Vec2, radiusPx: number): ClipWindow {
    const window = padWindow(between(pixel, pixel), radiusPx);
    const count = this.index.candidates(this.list.chunks, this.viewProjection.worldToClip, window)?.length ?? 0;
    return padWindow(
      between(pixel, pixel),
      Math.max(radiusPx * Math.min(1, Math.sqrt(MOST_CANDIDATES / count)), Math.min(radiusPx, 1)),
    );
  }

  /** The entities that touch the rectangle between two pixels. */
  crossing(a: Vec2, b: Vec2): EntityId[] {
    const ids: EntityId[] = [];
    this.probe(padWindow(between(a, b), 1e-4), (id) => ids.push(id));
    return ids;
  }

  /** Returns the entities that lie wholly inside the rectangle between two pixels. */
  inside(a: Vec2, b: Vec2): EntityId[] {
    const ids: EntityId[] = [];
    const window = padWindow(between(a, b), 1e-4);
    const probe = new Probe(window);
    // Traced through a far larger window, a part that lies outside is seen even where it is apart from the rest.
    const whole = this.tracer(padWindow(window, 1e7), probe);
    for (const id of this.crossing(a, b)) {
      probe.reset();
      whole.trace(id);
      if (!probe.sticksOut) ids.push(id);
    }
    return ids;
  }

  /** The entities that a fence through some pixels crosses, that touch the polygon of those, or that lie wholly in it. */
  byOutline(corners: readonly Vec2[], takes: 'fence' | 'crossing' | 'inside'): EntityId[] {
    const [least, most] = [Math.min, Math.max].map(
      (pick): Vec2 => [pick(...corners.map(([x]) => x)), pick(...corners.map(([, y]) => y))],
    );
    const probe = new PolygonProbe(corners, takes !== 'fence');
    const tracer = this.tracer(padWindow(between(least, most), 2), probe);
    return (takes === 'inside' ? this.inside(least, most) : this.crossing(least, most)).filter((id) => {
      probe.reset();
      tracer.trace(id);
      return takes === 'inside' ? !probe.crosses && !probe.hasPointOutside : probe.crosses || probe.hasPointInside;
    });
  }

  /** The exact strokes of each entity whose box reaches a window, or of the given ones. */
  strokes(window: ClipWindow, only?: Iterable<EntityId>): Stroke[] {
    const found: Stroke[] = [];
    let id = 0;
    let members: readonly PlacedMember[] | undefined;
    const paint = (ops: Float64Array, at: number, space: Space): void => {
      for (const span of spansOfOp(ops, at, space.toWorld)) found.push({ id, span, members });
    };
    const options: TraceOptions = {
      ...this.viewProjection,
      edgesOnly: true,
      viewport: window,
      settings: SETTINGS,
      painter: { paint, image: () => {} },
      throughMember(block, { boxes }, member, space, traceMember) {
        const [outer, at] = [members, 6 * slotOf(member)];
        const width = space.worldLength(boxes[at + 3] - boxes[at], 0, 0);
        const height = space.worldLength(0, boxes[at + 4] - boxes[at + 1], 0);
        members = [...(outer ?? []), { block, id: member, breadth: Math.min(width, height) }];
        traceMember();
        members = outer;
      },
    };
    const tracer = new Tracer(this.list, new Probe(window), options);
    const trace = (next: EntityId): void => {
      id = next;
      tracer.trace(next);
    };
    if (only) for (const next of only) trace(next);
    else tracer.forEachInView(this.index, trace);
    return found;
  }

  private tracer(viewport: ClipWindow, probe: Plotter): Tracer {
    return new Tracer(this.list, probe, {
      ...this.viewProjection,
      viewport,
      settings: SETTINGS,
      picking: true,
      restyle: undashed,
    });
  }

  private probe(window: ClipWindow, hit: (id: EntityId, probe: Probe) => void): void {
    const probe = new Probe(window);
    const tracer = this.tracer(window, probe);
    tracer.forEachInView(this.index, (id) => {
      probe.reset();
      tracer.trace(id);
      if (probe.distancePx < Infinity) hit(id, probe);
    });
  }
}
