/** Finds every body that a display list shows, with where its inserts put it. */

import { UserError } from '../../base/errors';
import { memoize } from '../../base/memoize';
import type { Matrix } from '../../geometry/matrix';
import { identity, multiply } from '../../geometry/matrix';
import type { EntityId } from '../../model/document/entity-table';
import { PAGE_SIZE } from '../../model/document/entity-table';
import type { Body } from '../../model/solid/body';
import type { Chunk, CompiledBlock, DisplayList } from '../scene/display-list';
import { mapOfInstance } from '../scene/op-bounds';
import {
  APPEARANCE,
  BODY,
  BODY_INDEX,
  INSTANCE,
  INSTANCE_BLOCK,
  INSTANCE_COLUMNS,
  INSTANCE_ROWS,
  nextOp,
} from '../scene/ops';
import { Style, styleAt } from '../scene/styles';

export interface PlacedBody {
  readonly body: Body;
  readonly toWorld: Matrix;
  /** The entity of the model that it belongs to. */
  readonly id: EntityId;
  readonly style: Style;
  /** The index of the first placement whose lines look the same. */
  readonly styleRank: number;
}

export interface Solids {
  readonly placements: readonly PlacedBody[];
  /** Two lists have the same key if they hold the same bodies in the same places, whatever else they hold. */
  readonly key: string;
}

const MOST_PLACEMENTS = 1_000_000;

function keyOf(placements: readonly PlacedBody[]): string {
  const numbers = new Float64Array(18);
  const words = new Int32Array(numbers.buffer);
  let [low, high] = [1, 1];
  for (const { body, toWorld, styleRank } of placements) {
    numbers.set(toWorld);
    numbers[16] = body.serial;
    numbers[17] = styleRank;
    for (const word of words) {
      low = Math.imul(low ^ word ^ (low >>> 15), 0x85ebca6b);
      high = Math.imul(high ^ word ^ (high >>> 13), 0xc2b2ae35) + low;
    }
  }
  return `${placements.length} ${low} ${high}`;
}

function gather(list: DisplayList, plotting: boolean): Solids {
  const placements: PlacedBody[] = [];
  const firstOfStyle = new Map<string, number>();
  const holding = memoize<Chunk, boolean>();
  const blockOf = (key: string): CompiledBlock => list.blocks.get(key) as CompiledBlock;
  const holdsBodies = (chunk: Chunk): boolean =>
    holding(chunk, () => chunk.bodies.length > 0 || chunk.blocks.some((key) => blockOf(key).chunks.some(holdsBodies)));

  function place(body: Body, toWorld: Matrix, id: EntityId, style: Style): void {
    if (!style.visible || (plotting && !style.layer.plot) || body.triangles.length === 0) return;
    if (placements.length >= MOST_PLACEMENTS) throw new UserError('it holds more than the limit of a million solids');
    const signature = `${style.layer.name} ${style.colour} ${style.lineweightMm} ${style.transparency} ${style.dashes}`;
    if (!firstOfStyle.has(signature)) firstOfStyle.set(signature, placements.length);
    placements.push({ body, toWorld, id, style, styleRank: firstOfStyle.get(signature) as number });
  }

  function walk(chunk: Chunk, from: number, to: number, toWorld: Matrix, id: EntityId, owner: Style): void {
    const { ops } = chunk;
    let style = owner;
    for (let at = from; at < to; at = nextOp(ops, at)) {
      if (ops[at] === APPEARANCE) style = styleAt(ops, at, chunk.appearances, owner);
      if (ops[at] === BODY) place(chunk.bodies[ops[at + BODY_INDEX]], toWorld, id, style);
      if (ops[at] !== INSTANCE || style.suppressed) continue;
      const { base, chunks } = blockOf(chunk.blocks[ops[at + INSTANCE_BLOCK]]);
      for (const inner of chunks.filter(holdsBodies)) {
        for (let cell = 0; cell < ops[at + INSTANCE_COLUMNS] * ops[at + INSTANCE_ROWS]; cell++) {
          const m = mapOfInstance(
            ops,
            at,
            base,
            cell % ops[at + INSTANCE_COLUMNS],
            Math.floor(cell / ops[at + INSTANCE_COLUMNS]),
            identity(),
          );
          walk(inner, 0, inner.ops.length, multiply(toWorld, m), id, style);
        }
      }
    }
  }

  const [model, unmoved] = [Style.model(list.tables), identity()];
  list.chunks.forEach((chunk, page) => {
    for (let slot = 0; holdsBodies(chunk) && slot < chunk.starts.length - 1; slot++)
      walk(chunk, chunk.starts[slot], chunk.starts[slot + 1], unmoved, page * PAGE_SIZE + slot, model);
  });
  return { placements, key: keyOf(placements) };
}

const known = [0, 1].map(() => memoize<DisplayList, Solids>());

/** With `plotting`, the layers that do not plot are left out. */
export const solidsIn = (list: DisplayList, plotting = false): Solids =>
  known[Number(plotting)](list, () => gather(list, plotting));
