import { UserError } from '../../base/errors';
import { MAX_BLOCK_DEPTH, MAX_PRIMITIVES } from '../../base/limits';
import type { Entity } from '../entities/registry';
import { findNamed } from '../records/tables';
import type { Block, Drawing } from './drawing';

interface Expansion {
  readonly primitives: number;
  readonly depth: number;
}

const SINGLE: Expansion = { primitives: 1, depth: 0 };

/** The name of the block that an entity shows, if it shows one. */
export function blockNameOf(entity: Entity): string | undefined {
  if (entity.kind === 'insert') return entity.block;
  return entity.kind === 'dimension' ? entity.picture?.block : undefined;
}

/** Counts what the blocks would expand to, without expanding them. Throws past a limit, and returns warnings. */
export function checkBlocks(drawing: Drawing): string[] {
  const warnings = new Set<string>();
  const known = new Map<Block, Expansion | 'open'>();

  function expandBlock(block: Block, level: number): Expansion {
    const state = known.get(block);
    if (state === 'open') warnings.add(`Block "${block.name}" contains itself, and is drawn once`);
    if (state) return state === 'open' ? SINGLE : state;
    known.set(block, 'open');
    const inner = level < MAX_BLOCK_DEPTH ? expand(block.entities, level + 1) : { primitives: 0, depth: Infinity };
    if (inner.depth >= MAX_BLOCK_DEPTH) {
      throw new UserError(`blocks are nested past the limit of ${MAX_BLOCK_DEPTH} deep, at "${block.name}"`);
    }
    const expansion = { primitives: Math.max(1, inner.primitives), depth: inner.depth + 1 };
    known.set(block, expansion);
    return expansion;
  }

  function expand(entities: readonly (Entity | null)[], level: number): Expansion {
    let [primitives, depth] = [0, 0];
    for (const entity of entities) {
      if (!entity) continue;
      const name = blockNameOf(entity);
      const block = name === undefined ? undefined : findNamed(drawing.blocks, name);
      if (name !== undefined && !block)
        warnings.add(`Block "${name}" is inserted but not defined, so nothing shows there`);
      const inner = block ? expandBlock(block, level) : SINGLE;
      primitives +=
        inner.primitives * (entity.kind === 'insert' && entity.grid ? entity.grid.columns * entity.grid.rows : 1);
      depth = Math.max(depth, inner.depth);
    }
    return { primitives, depth };
  }

  for (const block of drawing.blocks) expandBlock(block, 0);
  const total = [drawing, ...drawing.sheets]
    .flatMap(({ entities }) => entities)
    .reduce((sum, page) => sum + expand(page, 0).primitives, 0);
  if (total > MAX_PRIMITIVES) {
    throw new UserError(
      `its blocks expand to ${total.toPrecision(3)} entities, past the limit of ${MAX_PRIMITIVES / 1e6} million`,
    );
  }
  return [...warnings];
}
