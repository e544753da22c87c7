/**
 * Walks a display list through one view: it culls by box, resolves styles, descends into blocks, and gives each op that
 * is left to the painter. Geometry is clipped to the whole viewport. A band only narrows the culling, so it changes
 * which entities are skipped and never where anything lands.
 */

import { memoize } from '../../../base/memoize';
import { sidesOf } from '../../../clip/cyrus-beck';
import { LINE_CLIPPERS } from '../../../clip/line-clippers';
import { type ClipWindow, padWindow } from '../../../clip/window';
import type { Box } from '../../../geometry/box';
import type { Eye } from '../../../geometry/eye';
import { eyeOfClip, transformEye } from '../../../geometry/eye';
import { identity, inverse, isAffine, type Matrix } from '../../../geometry/matrix';
import type { HalfSpace } from '../../../geometry/plane';
import { type EntityId, PAGE_SIZE, pageOf, slotOf } from '../../../model/document/entity-table';
import type { Body } from '../../../model/solid/body';
import type { Plotter } from '../../../raster/plotter';
import type { Chunk, CompiledBlock, DisplayList } from '../../scene/display-list';
import { orderAt, reorderedIn } from '../../scene/draw-order';
import { Frustum } from '../../scene/frustum';
import { LARGEST_SYMBOL_PX, symbolReachIn } from '../../scene/line-symbols';
import { clipPolygonOf, mapOfInstance } from '../../scene/op-bounds';
import {
  APPEARANCE,
  BODY,
  BODY_INDEX,
  FACING,
  FACING_NORMAL,
  IMAGE,
  IMAGE_INDEX,
  INSTANCE,
  INSTANCE_BLOCK,
  INSTANCE_CLIP,
  INSTANCE_COLUMNS,
  INSTANCE_ROWS,
  LINE,
  LINE_FROM,
  nextOp,
  OP_LENGTH,
  STROKE,
} from '../../scene/ops';
import { SpatialIndex } from '../../scene/spatial-index';
import { Style, styleAt } from '../../scene/styles';
import type { Wire } from '../../scene/wire';
import { silhouetteWireOf, wireOf } from '../../scene/wire';
import { MM_PER_INCH, type Pen, penOf, type RenderSettings, widestPenPx } from '../render-settings';
import { ClipStage } from './clip-stage';
import { drawLinesAfter, isLoneLine } from './line-run';
import { OpPainter } from './op-painter';
import { Space } from './space';

const MARKER_RADIUS_MM = 0.8;

export interface TraceOptions {
  readonly worldToClip: Matrix;
  readonly viewport: ClipWindow;
  /** The part of the viewport that is wanted. */
  readonly scissor?: ClipWindow;
  readonly settings: RenderSettings;
  /** Trace what could be clicked on: unpadded, with a hatch as its whole area. */
  readonly picking?: boolean;
  /** Replaces each pen, as for a highlight. */
  readonly restyle?: (pen: Pen) => Pen;
  /** What lies in front of these planes is left out. With sections, `worldToClip` must come from a `Depth`. */
  readonly sections?: readonly HalfSpace[];
  /** Selects the ops to trace by their codes. The default is all of them. */
  readonly wants?: (code: number) => boolean;
  /** Omits the bodies' silhouettes, which depend on the eye. */
  readonly edgesOnly?: boolean;
  /** Takes the ops in view in place of the pipeline, as snapping does. */
  readonly painter?: Pick<OpPainter, 'paint' | 'image'>;
  /** Is handed each member of a block that is in view, with its chunk and its block's key, and traces it by `trace`. */
  readonly throughMember?: (block: string, chunk: Chunk, id: EntityId, space: Space, trace: () => void) => void;
}

interface Level {
  readonly space: Space;
  readonly frustum: Frustum;
}

const blockIndexes = memoize<CompiledBlock, SpatialIndex>();
/** A block that is too small to be indexed shares this empty index. */
const NO_INDEX = new SpatialIndex();
const instanceMap = identity();

/** Section planes allow a hundredth of a pixel, so that what lies exactly in one is kept. */
const sectionSlack = (m: Matrix): number => 0.02 / Math.hypot(m[0], m[1], m[2]);

/** How far ink may lie from the geometry that it belongs to. */
export const inkReachPx = (settings: RenderSettings): number =>
  widestPenPx(settings) / 2 + (2 * MARKER_RADIUS_MM * settings.dpi) / MM_PER_INCH + 4;

/** Returns how much further than `inkReachPx` the symbols of linetypes may lie from their line. */
export function symbolReachPx(list: DisplayList, worldToClip: Matrix): number {
  const reach = symbolReachIn(list);
  const zoom = Math.hypot(worldToClip[0], worldToClip[1], worldToClip[2]) * Math.SQRT2;
  return reach === 0
    ? 0
    : Math.min(worldToClip[12] || worldToClip[13] || worldToClip[14] ? Infinity : reach * zoom, LARGEST_SYMBOL_PX);
}

export class Tracer {
  private eye: Eye | undefined;
  private readonly painter: Pick<OpPainter, 'paint' | 'image'>;
  private readonly cullWindow: ClipWindow;
  private readonly stage: ClipStage;
  private readonly reachPx: number;
  private readonly model: Style;
  private readonly pens = new Map<Style, Pen | null>();
  private readonly wants: TraceOptions['wants'];
  private readonly ownPainter: boolean;
  /** What is smaller than a pixel is drawn as a dot. */
  private readonly dots: boolean;
  /** Runs of lines take their own loop, unless the Pipeline panel is counting what is culled. */
  private readonly runs: boolean;
  private style: Style | undefined;
  private pen: Pen | undefined;
  /** The model, then each depth of block. */
  private readonly levels: Level[] = [];

  constructor(
    private readonly list: DisplayList,
    plotter: Plotter,
    private readonly options: TraceOptions,
  ) {
    const { worldToClip, viewport, scissor = viewport, settings, picking = false } = options;
    const markerRadiusPx = (MARKER_RADIUS_MM * settings.dpi) / MM_PER_INCH;
    const stage = new ClipStage(
      plotter,
      viewport,
      LINE_CLIPPERS[settings.lineClipper],
      isAffine(worldToClip),
      !picking,
      options.sections?.length ? sidesOf(options.sections, worldToClip, sectionSlack(worldToClip)) : undefined,
    );
    this.painter = options.painter ?? new OpPainter(stage, list.glyphs, markerRadiusPx, picking);
    this.stage = stage;
    this.wants = options.wants;
    this.ownPainter = !options.painter;
    this.dots = this.ownPainter && stage.shortcuts !== undefined && !options.wants;
    this.runs = this.dots && !stage.watcher;
    this.reachPx = inkReachPx(settings);
    this.cullWindow = padWindow(
      scissor,
      picking ? markerRadiusPx : options.painter ? 1 : this.reachPx + symbolReachPx(list, worldToClip),
    );
    this.model = Style.model(list.tables);
    const { space, frustum } = this.level(0);
    frustum.set(space.setModel(worldToClip).toClip, this.cullWindow);
  }

  /** Calls `visit` in drawing order for each entity whose box is in view. */
  forEachInView(index: SpatialIndex, visit: (id: EntityId) => void): void {
    this.cull(this.list.chunks, index, 0, (_, id) => visit(id));
  }

  traceAll(index: SpatialIndex): void {
    const moved = reorderedIn(this.list.chunks);
    if (moved.length === 0) {
      this.traceChunks(this.list.chunks, index, this.model, 0);
      return;
    }
    let next = 0;
    this.cull(this.list.chunks, index, 0, (chunk, id) => {
      while (next < moved.length && moved[next].order < id) this.trace(moved[next++].id);
      if (orderAt(chunk, slotOf(id)) === undefined) this.traceSlot(chunk, slotOf(id), this.model, 0);
    });
    for (const { id } of moved.slice(next)) this.trace(id);
  }

  trace(id: EntityId): void {
    const chunk = this.list.chunks[pageOf(id)];
    if (chunk && !this.level(0).frustum.rejects(chunk.boxes, 6 * slotOf(id)))
      this.traceSlot(chunk, slotOf(id), this.model, 0);
  }

  /** Returns the pen for a style, or undefined if the style draws nothing. */
  penFor(style: Style): Pen | undefined {
    this.selectPen(style);
    return this.pen;
  }

  /** Tests a box in world coordinates against the frustum. */
  mayShow(box: Box): boolean {
    return !this.levels[0].frustum.rejects(box, 0);
  }

  /** Traces ops that are not in the list. */
  traceWire(wire: Wire, toWorld: Matrix, pen: Pen): void {
    const { space, frustum } = this.level(1);
    frustum.set(space.setInside(this.levels[0].space, toWorld).toClip, this.cullWindow);
    this.paintWire(wire, 1, pen);
  }

  private paintWire({ ops, boxes, box }: Wire, depth: number, pen: Pen): void {
    const { space, frustum } = this.levels[depth];
    if (frustum.rejects(box, 0)) return;
    for (let at = 0, i = 0; at < ops.length; at = nextOp(ops, at), i += 6) {
      if (!frustum.rejects(boxes, i)) this.painter.paint(ops, at, space, pen);
    }
  }

  private paintBody(body: Body, depth: number, pen: Pen): void {
    this.paintWire(wireOf(body), depth, pen);
    if (this.options.edgesOnly) return;
    this.eye ??= eyeOfClip(this.options.worldToClip);
    const eye = depth === 0 ? this.eye : transformEye(this.eye, inverse(this.levels[depth].space.toWorld));
    this.paintWire(silhouetteWireOf(body, eye), depth, pen);
  }

  private level(depth: number): Level {
    this.levels[depth] ??= { space: new Space(), frustum: new Frustum() };
    return this.levels[depth];
  }

  private cull(
    chunks: readonly Chunk[],
    index: SpatialIndex,
    depth: number,
    visit: (chunk: Chunk, id: EntityId) => void,
  ): void {
    const { space, frustum } = this.level(depth);
    const candidates = index.candidates(chunks, space.toClip, this.cullWindow);
    if (candidates) {
      for (const id of candidates) {
        const chunk = chunks[pageOf(id)];
        if (!frustum.rejects(chunk.boxes, 6 * slotOf(id))) visit(chunk, id);
      }
      return;
    }
    for (let page = 0; page < chunks.length; page++) {
      const chunk = chunks[page];
      if (frustum.rejects(chunk.box, 0)) continue;
      const allIn = frustum.holds(chunk.box, 0);
      for (let slot = 0; slot < chunk.starts.length - 1; slot++) {
        const shown = allIn ? chunk.starts[slot] < chunk.starts[slot + 1] : !frustum.rejects(chunk.boxes, 6 * slot);
        if (shown) visit(chunk, page * PAGE_SIZE + slot);
      }
    }
  }

  /** What `cull` and `traceSlot` do together, without a call through a closure for each entity. */
  private traceChunks(chunks: readonly Chunk[], index: SpatialIndex, owner: Style, depth: number): void {
    const { space, frustum } = this.level(depth);
    const candidates = index.candidates(chunks, space.toClip, this.cullWindow);
    for (let i = 0; candidates && i < candidates.length; i++) {
      const chunk = chunks[pageOf(candidates[i])];
      if (!frustum.rejects(chunk.boxes, 6 * slotOf(candidates[i])))
        this.traceSlot(chunk, slotOf(candidates[i]), owner, depth);
    }
    for (let page = 0; !candidates && page < chunks.length; page++) {
      const chunk = chunks[page];
      if (frustum.rejects(chunk.box, 0)) continue;
      const allIn = frustum.holds(chunk.box, 0);
      const { boxes, starts } = chunk;
      for (let slot = 0; slot < starts.length - 1; slot++) {
        if (!allIn && frustum.rejects(boxes, 6 * slot)) continue;
        this.traceSlot(chunk, slot, owner, depth);
        if (this.runs && isLoneLine(chunk, slot) && this.pen?.dashes.length === 0)
          slot = drawLinesAfter(chunk, slot, space.toClip, this.cullWindow, this.stage, this.pen);
      }
    }
  }

  private traceSlot(chunk: Chunk, slot: number, owner: Style, depth: number): void {
    const { ops } = chunk;
    const { space } = this.levels[depth];
    const { wants, stage } = this;
    const subpixel = this.dots && space.isSubpixel(chunk.boxes, 6 * slot);
    let style = owner;
    let pen: Pen | undefined;
    for (let at = chunk.starts[slot], end = chunk.starts[slot + 1]; at < end; at = nextOp(ops, at)) {
      const code = ops[at] | 0;
      if (code === APPEARANCE) {
        style = styleAt(ops, at, chunk.appearances, owner);
        if (style !== this.style) this.selectPen(style);
        pen = this.pen;
      } else if (code === FACING) {
        if (space.isEdgeOn(ops, at + FACING_NORMAL)) return;
      } else if (code === INSTANCE) {
        if (!style.suppressed) this.traceInstance(chunk, at, style, depth);
      } else if (!pen || (wants && !wants(code))) {
        // The op is hidden or not wanted, so it is skipped.
      } else if (subpixel && (code === LINE || code === STROKE || code === BODY)) {
        stage.drawAsDot(space.toClip, chunk.boxes, 6 * slot, pen);
      } else if (code === LINE && this.ownPainter && pen.dashes.length === 0) {
        stage.usePen(pen, false);
        stage.drawSegment(space.toClip, ops, at + LINE_FROM);
      } else if (code === BODY) this.paintBody(chunk.bodies[ops[at + BODY_INDEX]], depth, pen);
      else if (code === IMAGE)
        this.painter.image(ops, at, space, pen, this.list.textures.get(chunk.images[ops[at + IMAGE_INDEX]]));
      else this.painter.paint(ops, at, space, pen);
    }
  }

  /** The style of the first thing that a block draws. */
  private firstStyleIn({ chunks }: CompiledBlock, owner: Style): Style | undefined {
    for (const { ops, appearances, blocks } of chunks) {
      let style = owner;
      for (let at = 0; at < ops.length; at = nextOp(ops, at)) {
        if (ops[at] === APPEARANCE) style = styleAt(ops, at, appearances, owner);
        else if (style.suppressed) continue;
        else if (ops[at] !== INSTANCE && this.penFor(style)) return style;
        else if (ops[at] === INSTANCE)
          return this.firstStyleIn(this.list.blocks.get(blocks[ops[at + INSTANCE_BLOCK]]) as CompiledBlock, style);
      }
    }
    return undefined;
  }

  private selectPen(style: Style): void {
    const { settings, restyle } = this.options;
    let pen = this.pens.get(style);
    if (pen === undefined) {
      const own = penOf(style, settings);
      pen = (own && restyle ? restyle(own) : own) ?? null;
      this.pens.set(style, pen);
    }
    this.style = style;
    this.pen = pen ?? undefined;
  }

  private traceBlock(key: string, block: CompiledBlock, owner: Style, depth: number): void {
    const index = block.chunks.length > 1 ? blockIndexes(block, () => new SpatialIndex()) : NO_INDEX;
    const { throughMember } = this.options;
    if (!throughMember) this.traceChunks(block.chunks, index, owner, depth);
    else
      this.cull(block.chunks, index, depth, (chunk, id) =>
        throughMember(key, chunk, id, this.levels[depth].space, () => this.traceSlot(chunk, slotOf(id), owner, depth)),
      );
  }

  private traceInstance({ ops, blocks }: Chunk, at: number, owner: Style, depth: number): void {
    const key = blocks[ops[at + INSTANCE_BLOCK]];
    const block = this.list.blocks.get(key) as CompiledBlock;
    const { space, frustum } = this.level(depth + 1);
    for (let row = 0; row < ops[at + INSTANCE_ROWS]; row++) {
      for (let column = 0; column < ops[at + INSTANCE_COLUMNS]; column++) {
        space.setInside(this.levels[depth].space, mapOfInstance(ops, at, block.base, column, row, instanceMap));
        if (frustum.set(space.toClip, this.cullWindow).rejects(block.box, 0)) continue;
        if (this.dots && space.isSubpixel(block.box, 0)) {
          const style = this.firstStyleIn(block, owner);
          if (style) this.stage.drawAsDot(space.toClip, block.box, 0, this.penFor(style) as Pen);
        } else if (ops[at + OP_LENGTH] === INSTANCE_CLIP) this.traceBlock(key, block, owner, depth + 1);
        else
          this.stage.within(clipPolygonOf(ops, at, INSTANCE_CLIP), space.toClip, 2 * this.reachPx, () =>
            this.traceBlock(key, block, owner, depth + 1),
          );
      }
    }
  }
}
