/** The primitive sink that builds a chunk. It encodes what entities describe as ops, and computes each entity's box. */

import { LruCache } from '../../base/memoize';
import { type Box, clearBox, emptyBox, growByBox, growByPoint } from '../../geometry/box';
import type { Curve } from '../../geometry/curve';
import type { Loop } from '../../geometry/loops';
import { isSimplePolygon, loopThrough, outsideOf } from '../../geometry/loops';
import { identity, type Matrix, transformPoint } from '../../geometry/matrix';
import type { Plane } from '../../geometry/plane';
import type { Vec2 } from '../../geometry/vector';
import { normalize, ORIGIN, subtract, type Vec3 } from '../../geometry/vector';
import type { BlockClip, FillKind, PrimitiveSink, Repeats } from '../../model/entities/primitive-sink';
import type { FormScale } from '../../model/records/annotation-scales';
import { type Appearance, appearanceOf, sameAppearance } from '../../model/records/appearance';
import type { PatternLine } from '../../model/records/patterns';
import { nameKey } from '../../model/records/tables';
import type { Body } from '../../model/solid/body';
import type { GlyphShape, PlacedGlyph } from '../../model/text/fonts';
import { DISJOINT, EVEN_ODD, NON_ZERO } from '../../raster/protocol';
import { type Chunk, type CompiledBlock, ENDLESS_REACH, type ScaledAppearance } from './display-list';
import { clippedBox, cornerCells, growByMappedBox, growByOp, mapOfInstance } from './op-bounds';
import { OpWriter } from './op-writer';
import * as op from './ops';
import { wireOf } from './wire';

const IDENTITY = identity();
const ONCE: Repeats = { columns: 1, rows: 1, columnStep: ORIGIN, rowStep: ORIGIN };
const instanceMap = identity();
const slotBox = emptyBox();
const FILL_CODES = { 'even-odd': EVEN_ODD, 'non-zero': NON_ZERO, mask: op.MASK, backing: op.BACKING };

/** Gives the block of a key, or nothing where there is none or it would contain itself. */
export type BlockSource = (key: string) => CompiledBlock | undefined;

/** Chunks share equal records, so that a view across many chunks finds their styles in cache. */
const sharedAppearances = new LruCache<ScaledAppearance>(1024);

export class ChunkBuilder implements PrimitiveSink {
  private readonly writer = new OpWriter();
  private readonly starts: Int32Array;
  private readonly boxes: Box;
  private readonly box = emptyBox();
  private readonly appearances: ScaledAppearance[];
  private readonly appearancesByLayer = new Map<string, number[]>();
  private readonly blocks: string[];
  private readonly images: string[];
  private readonly bodies: Body[] = [];
  private slot = 0;
  private owner = -1;
  private form: FormScale | undefined;

  /** Slots can be copied from `previous`, whose tables this chunk then extends. */
  constructor(
    slots: number,
    private readonly glyphShapes: readonly GlyphShape[],
    private readonly blockSource: BlockSource,
    private readonly previous?: Chunk,
  ) {
    this.starts = new Int32Array(slots + 1);
    this.boxes = new Float64Array(6 * slots);
    this.appearances = [];
    for (const appearance of previous?.appearances ?? []) this.indexOf(appearance, appearance.form);
    this.images = [...(previous?.images ?? [])];
    this.blocks = [...(previous?.blocks ?? [])];
  }

  /** An annotative entity begins its slot once for each of its forms. */
  beginSlot(appearance: Appearance, form?: FormScale): void {
    this.form = form;
    this.owner = -1;
    this.setAppearance(appearance);
  }

  endSlot(): void {
    const { data, length } = this.writer;
    clearBox(slotBox);
    for (let at = this.starts[this.slot]; at < length; at = op.nextOp(data, at)) this.growBy(data, at);
    this.store(slotBox, 0);
  }

  copySlot(): void {
    const { ops, starts, boxes, bodies } = this.previous as Chunk;
    this.writer.putAll(ops.subarray(starts[this.slot], starts[this.slot + 1]));
    const { data, length } = this.writer;
    for (let at = this.starts[this.slot]; bodies.length > 0 && at < length; at = op.nextOp(data, at)) {
      if (data[at] === op.BODY) data[at + op.BODY_INDEX] = this.bodies.push(bodies[data[at + op.BODY_INDEX]]) - 1;
    }
    this.store(boxes, 6 * this.slot);
  }

  finish(): Chunk {
    const { starts, boxes, box, appearances, blocks, images, bodies } = this;
    return { ops: this.writer.take(), starts, boxes, box, appearances, blocks, images, bodies };
  }

  setAppearance(appearance: Appearance, owner?: Appearance): void {
    if (owner) this.owner = this.indexOf(owner, this.form);
    const start = this.writer.beginOp(op.APPEARANCE);
    this.writer.put(this.indexOf(appearance, this.form));
    this.writer.put(this.owner);
    this.writer.endOp(start);
  }

  facing(normal: Vec3): void {
    const start = this.writer.beginOp(op.FACING);
    this.writer.putPoint(normal);
    this.writer.endOp(start);
  }

  stroke(curves: readonly Curve[], closed: boolean, restartDashes = false): void {
    this.writer.putStroke(curves, (closed ? op.CLOSED : 0) | (restartDashes ? op.RESTART_DASHES : 0));
  }

  ribbon(curves: readonly Curve[], closed: boolean, width: number, outline: readonly Loop[]): void {
    const { writer } = this;
    const start = writer.beginOp(op.RIBBON);
    writer.putAll([closed ? op.CLOSED : 0, width, 0]);
    writer.putContour(curves);
    writer.data[start + op.RIBBON_CENTRE_LENGTH] = writer.length - start - op.RIBBON_CENTRE;
    this.endWithLoops(start, outline);
  }

  endless(origin: Vec3, direction: Vec3, bothWays: boolean): void {
    const start = this.writer.beginOp(op.ENDLESS);
    this.writer.putAll([...origin, ...normalize(direction), bothWays ? 1 : 0]);
    this.writer.endOp(start);
  }

  marker(at: Vec3, style: number): void {
    const start = this.writer.beginOp(op.MARKER);
    this.writer.putPoint(at);
    this.writer.put(style);
    this.writer.endOp(start);
  }

  fill(loops: readonly Loop[], rule: FillKind): void {
    const start = this.writer.beginOp(op.FILL);
    this.writer.put(FILL_CODES[rule] >= 0 && isSimplePolygon(loops) ? DISJOINT : FILL_CODES[rule]);
    this.endWithLoops(start, loops);
  }

  pattern(loops: readonly Loop[], plane: Plane, lines: readonly PatternLine[]): void {
    this.writer.putPattern(loops, plane, lines);
  }

  glyphs(plane: Plane, glyphs: readonly PlacedGlyph[]): void {
    const start = this.writer.beginOp(op.GLYPHS);
    this.writer.putPlane(plane);
    for (const { shape, x } of glyphs) {
      this.writer.put(shape);
      this.writer.put(x);
    }
    this.writer.endOp(start);
  }

  image(name: string, plane: Plane, clip: readonly Vec2[] = []): void {
    if (!this.images.includes(name)) this.images.push(name);
    const start = this.writer.beginOp(op.IMAGE);
    this.writer.putPlane(plane);
    this.writer.putAll([this.images.indexOf(name), ...clip.flat()]);
    this.writer.endOp(start);
  }

  body(body: Body): void {
    const start = this.writer.beginOp(op.BODY);
    this.writer.put(this.bodies.push(body) - 1);
    this.writer.endOp(start);
  }

  instance(
    block: string,
    placement: Matrix,
    { columns, rows, columnStep, rowStep }: Repeats = ONCE,
    clip?: BlockClip,
  ): void {
    const key = nameKey(block);
    const compiled = this.blockSource(key);
    if (!compiled) return;
    const { base, box } = compiled;
    const shown = clip?.inverted ? outsideOf(clip.points, box) : clip?.points;
    if (!this.blocks.includes(key)) this.blocks.push(key);
    const start = this.writer.beginOp(op.INSTANCE);
    this.writer.put(this.blocks.indexOf(key));
    this.writer.putAll(placement.subarray(0, 12));
    this.writer.putAll([columns, rows, ...columnStep, ...rowStep, ...(shown?.flat() ?? [])]);
    this.writer.endOp(start);
    if (clip?.frame)
      this.stroke(loopThrough(clip.points.map(([x, y]) => transformPoint(placement, subtract([x, y, 0], base)))), true);
  }

  private endWithLoops(start: number, loops: readonly Loop[]): void {
    for (const loop of loops) this.writer.putContour(loop);
    this.writer.endOp(start);
  }

  private growBy(ops: Float64Array, at: number): void {
    if (ops[at] === op.INSTANCE) {
      const block = this.blockSource(this.blocks[ops[at + op.INSTANCE_BLOCK]]) as CompiledBlock;
      for (const [column, row] of cornerCells(ops, at)) {
        growByMappedBox(
          slotBox,
          mapOfInstance(ops, at, block.base, column, row, instanceMap),
          clippedBox(block.box, ops, at),
        );
      }
    } else if (ops[at] === op.BODY) {
      growByBox(slotBox, this.bodies[ops[at + op.BODY_INDEX]].box);
      growByBox(slotBox, wireOf(this.bodies[ops[at + op.BODY_INDEX]]).box);
    } else if (ops[at] === op.ENDLESS) {
      for (const reach of [ENDLESS_REACH, -ENDLESS_REACH]) growByPoint(slotBox, IDENTITY, reach, reach, reach);
    } else {
      growByOp(slotBox, IDENTITY, ops, at, this.glyphShapes, false);
    }
  }

  private store(boxes: Box, at: number): void {
    for (let k = 0; k < 6; k++) this.boxes[6 * this.slot + k] = boxes[at + k];
    growByBox(this.box, boxes, at);
    this.starts[++this.slot] = this.writer.length;
  }

  private indexOf(appearance: Appearance, form: FormScale | undefined): number {
    let candidates = this.appearancesByLayer.get(appearance.layer);
    if (!candidates) {
      candidates = [];
      this.appearancesByLayer.set(appearance.layer, candidates);
    }
    for (const index of candidates) {
      const known = this.appearances[index];
      if (
        sameAppearance(known, appearance) &&
        (known.form === form || JSON.stringify(known.form) === JSON.stringify(form))
      )
        return index;
    }
    candidates.push(this.appearances.length);
    const own = { ...appearanceOf(appearance), ...(form && { form }) };
    return this.appearances.push(sharedAppearances.getOr(JSON.stringify(own), () => own)) - 1;
  }
}
