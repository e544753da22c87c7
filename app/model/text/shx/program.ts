/** Runs a shape's program, which moves a pen. The steps are counted, so a shape that calls itself ends in an error. */

import { UserError } from '../../../base/errors';
import { cosSin, toDegrees } from '../../../geometry/angle';
import type { Vec2 } from '../../../geometry/vector';
import type { ShxFile } from './file';

export interface ShapeStrokes {
  readonly lines: readonly (readonly Vec2[])[];
  /** The next character begins here. */
  readonly end: Vec2;
}

const [END, PEN_DOWN, PEN_UP, DIVIDE, MULTIPLY, PUSH, POP, SUBSHAPE] = [0, 1, 2, 3, 4, 5, 6, 7];
const [MOVE, MOVES, OCTANT_ARC, FRACTIONAL_ARC, BULGE, BULGES, IF_VERTICAL] = [8, 9, 10, 11, 12, 13, 14];
/** The sixteen directions end on a square, and these are their x. Each y is the x of four directions before. */
const ACROSS = [1, 1, 1, 0.5, 0, -0.5, -1, -1, -1, -1, -1, -0.5, 0, 0.5, 1, 1];
const ARC_STEP_DEGREES = 9;
const [MOST_STEPS, DEEPEST, FARTHEST] = [20_000, 16, 1e9];

class Pen {
  readonly lines: Vec2[][] = [];
  readonly stack: Vec2[] = [];
  at: Vec2 = [0, 0];
  scale: Vec2 = [1, 1];
  isDown = true;
  private steps = 0;

  count(): void {
    if (++this.steps > MOST_STEPS) throw new UserError('a shape in it never ends');
  }

  /** Goes to a point that is given from `from`, in vector lengths. */
  move(x: number, y: number, from = this.at): void {
    this.count();
    const to: Vec2 = [from[0] + x * this.scale[0], from[1] + y * this.scale[1]];
    if (!(Math.hypot(...to) < FARTHEST)) throw new UserError('a shape in it is out of range');
    if (this.isDown && this.lines.at(-1)?.at(-1) === this.at) this.lines.at(-1)?.push(to);
    else if (this.isDown) this.lines.push([this.at, to]);
    this.at = to;
  }

  arc(radius: number, startDegrees: number, sweepDegrees: number): void {
    const [from, [cos, sin]] = [this.at, cosSin(startDegrees)];
    const steps = Math.ceil(Math.abs(sweepDegrees) / ARC_STEP_DEGREES);
    for (let i = 1; i <= steps; i++) {
      const [x, y] = cosSin(startDegrees + (sweepDegrees * i) / steps);
      this.move(radius * (x - cos), radius * (y - sin), from);
    }
  }

  /** A bulge of 127 is a half circle, anticlockwise. */
  bulge(x: number, y: number, bulge: number): void {
    if (bulge === 0 || (x === 0 && y === 0)) {
      this.move(x, y);
      return;
    }
    const half = 2 * Math.atan(bulge / 127);
    const start = toDegrees(Math.atan2(y, x) - half) - 90 * Math.sign(bulge);
    this.arc(Math.hypot(x, y) / 2 / Math.abs(Math.sin(half)), start, toDegrees(2 * half));
  }

  /** `octants` holds the direction, the first octant and their count. The offsets are in 256ths of an octant. */
  octantArc(radius: number, octants: number, startOffset = 0, endOffset = 0): void {
    const sign = octants & 0x80 ? -1 : 1;
    const span = (octants & 7 || 8) - (endOffset > 0 ? 1 : 0) + (endOffset - startOffset) / 256;
    this.arc(
      radius,
      45 * (((octants >> 4) & 7) + (sign * startOffset) / 256),
      45 * sign * (span > 0 ? span : span + 8),
    );
  }
}

function run(file: ShxFile, number: number, pen: Pen, vertical: boolean, depth: number): void {
  if (depth > DEEPEST) throw new UserError('a shape in it never ends');
  const program = file.programs.get(number) ?? [];
  let at = 0;
  function byte(): number {
    if (at >= program.length) throw new UserError(`its shape ${number} is cut short`);
    return program[at++];
  }
  const signed = (): number => (byte() << 24) >> 24;
  const word = (): number => 256 * byte() + byte();

  function subshape(target: Pen): void {
    const called = file.kind === 'unifont' ? word() : byte();
    if (called !== 0 || file.kind !== 'bigfont') {
      if (target === pen) run(file, called, pen, vertical, depth + 1);
      return;
    }
    // An extended big font fits a radical into a box.
    const [radical, x, y, width, height] = [word(), signed(), signed(), byte(), byte()];
    if (target !== pen) return;
    const { at: origin, scale } = pen;
    const cellHeight = file.above ?? 1;
    pen.at = [origin[0] + x * scale[0], origin[1] + y * scale[1]];
    pen.scale = [(scale[0] * width) / (file.cellWidth ?? cellHeight), (scale[1] * height) / cellHeight];
    run(file, radical, pen, vertical, depth + 1);
    [pen.at, pen.scale] = [origin, scale];
  }

  function command(code: number, target: Pen): void {
    pen.count();
    if (code > 15) target.move((code >> 4) * ACROSS[code & 15], (code >> 4) * ACROSS[(code + 12) & 15]);
    else if (code === PEN_DOWN || code === PEN_UP) target.isDown = code === PEN_DOWN;
    else if (code === DIVIDE || code === MULTIPLY) {
      const factor = (byte() || 1) ** (code === DIVIDE ? -1 : 1);
      target.scale = [target.scale[0] * factor, target.scale[1] * factor];
    } else if (code === PUSH) target.stack.push(target.at);
    else if (code === POP) target.at = target.stack.pop() ?? target.at;
    else if (code === SUBSHAPE) subshape(target);
    else if (code === MOVE) target.move(signed(), signed());
    else if (code === BULGE) target.bulge(signed(), signed(), signed());
    else if (code === OCTANT_ARC) target.octantArc(byte(), byte());
    else if (code === FRACTIONAL_ARC) {
      const [startOffset, endOffset] = [byte(), byte()];
      target.octantArc(word(), byte(), startOffset, endOffset);
    } else if (code === MOVES || code === BULGES)
      for (let [x, y] = [signed(), signed()]; x !== 0 || y !== 0; [x, y] = [signed(), signed()])
        target.bulge(x, y, code === BULGES ? signed() : 0);
  }

  while (at < program.length) {
    const code = byte();
    if (code === END) return;
    // A command that does not apply is run with a pen that is thrown away, which passes over its bytes.
    if (code === IF_VERTICAL) command(byte(), vertical ? pen : new Pen());
    else command(code, pen);
  }
}

/** The strokes are in vector lengths. */
export function strokesOfShape(file: ShxFile, number: number, vertical = false): ShapeStrokes {
  const pen = new Pen();
  run(file, number, pen, vertical && file.isDual, 0);
  return { lines: pen.lines, end: pen.at };
}
