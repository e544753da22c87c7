/** What blocks hold, and what they would expand to. */

import { UserError } from '../../base/errors';
import { MAX_BLOCK_DEPTH, MAX_PRIMITIVES } from '../../base/limits';
import { memoize } from '../../base/memoize';
import { type Entity, kindOf } from '../entities/registry';
import { findNamed, nameKey } from '../records/tables';
import type { Block, Drawing } from './drawing';
import { type EntityTable, entitiesIn, entriesOf, type Page, toPages } from './entity-table';

/** The name of the block that an entity shows, if it shows one. */
export const blockNameOf = (entity: Entity): string | undefined => kindOf(entity).instances?.(entity)?.block;

/** The names of all the blocks that an entity shows itself. */
export function blockNamesOf(entity: Entity): string[] {
  const [name, further = []] = [blockNameOf(entity), kindOf(entity).furtherBlocks?.(entity)];
  return name ? [name, ...further] : further;
}

/** The keys of the blocks that these entities show, at any depth. */
export function blocksUsedBy(
  entities: Iterable<Entity>,
  blocks: readonly Block[],
  found = new Set<string>(),
): Set<string> {
  for (const key of [...entities].flatMap(blockNamesOf).map(nameKey)) {
    if (found.has(key)) continue;
    found.add(key);
    blocksUsedBy(
      Array.from(entriesOf(findNamed(blocks, key)?.entities ?? []), ([, member]) => member),
      blocks,
      found,
    );
  }
  return found;
}

/** How many of a page's entities show no block, and how often each block is shown. */
interface PageCounts {
  readonly plain: number;
  readonly instances: ReadonlyMap<string, number>;
}

const pageCounts = memoize<Page, PageCounts>();

/**
 * An invisible insert is never expanded, so it counts as one entity. It is listed all the same, for its depth. Each foreign
 * object counts as an entity, since every copy of its owner writes it again.
 */
function countsOf(page: Page): PageCounts {
  const instances = new Map<string, number>();
  let plain = 0;
  for (const entity of page) {
    if (!entity) continue;
    const shown = kindOf(entity).instances?.(entity);
    if (!shown || entity.invisible) plain++;
    plain += entity.foreign?.objects?.length ?? 0;
    if (shown) instances.set(shown.block, (instances.get(shown.block) ?? 0) + (entity.invisible ? 0 : shown.count));
    for (const block of kindOf(entity).furtherBlocks?.(entity) ?? [])
      instances.set(block, (instances.get(block) ?? 0) + 1);
  }
  return { plain, instances };
}

interface Size {
  readonly primitives: number;
  readonly depth: number;
}

const SINGLE: Size = { primitives: 1, depth: 0 };

/** Counts what blocks would expand to, without expanding them. It throws where they are nested too deeply. */
export class Expansion {
  /** The names of the blocks that contain themselves. */
  readonly cyclic = new Set<string>();
  private readonly sizes = new Map<Block, Size | 'open'>();

  constructor(private readonly blocks: readonly Block[]) {
    for (const block of blocks) this.sizeOfBlock(block, 0);
  }

  primitivesOfEntity(entity: Entity): number {
    return this.sizeOfTable([[entity]], 0).primitives;
  }

  primitivesIn(table: EntityTable): number {
    return this.sizeOfTable(table, 0).primitives;
  }

  private sizeOfBlock(block: Block, level: number): Size {
    if (block.entities.length === 0) return SINGLE;
    const state = this.sizes.get(block);
    if (state === 'open') this.cyclic.add(block.name);
    if (state) return state === 'open' ? SINGLE : state;
    this.sizes.set(block, 'open');
    const inner =
      level < MAX_BLOCK_DEPTH ? this.sizeOfTable(block.entities, level + 1) : { primitives: 0, depth: Infinity };
    if (inner.depth >= MAX_BLOCK_DEPTH)
      throw new UserError(`blocks are nested past the limit of ${MAX_BLOCK_DEPTH} deep, at "${block.name}"`);
    const size = { primitives: Math.min(Math.max(1, inner.primitives), Number.MAX_VALUE), depth: inner.depth + 1 };
    this.sizes.set(block, size);
    return size;
  }

  private sizeOfTable(table: EntityTable, level: number): Size {
    let [primitives, depth] = [0, 0];
    for (const page of table) {
      const { plain, instances } = pageCounts(page, () => countsOf(page));
      primitives += plain;
      for (const [name, count] of instances) {
        const block = findNamed(this.blocks, name);
        const inner = block ? this.sizeOfBlock(block, level) : SINGLE;
        primitives += count * inner.primitives;
        depth = Math.max(depth, inner.depth);
      }
    }
    return { primitives, depth };
  }
}

const expansions = memoize<readonly Block[], Expansion>();

export const expansionOf = (blocks: readonly Block[]): Expansion => expansions(blocks, () => new Expansion(blocks));

/** In the model and on the sheets together. */
export function primitivesOf({ blocks, entities, sheets }: Drawing): number {
  const expansion = expansionOf(blocks);
  return sheets.reduce((sum, sheet) => sum + expansion.primitivesIn(sheet.entities), expansion.primitivesIn(entities));
}

/** Throws where the drawing's blocks, or with `table` those entities alone, pass a limit. */
export function checkExpansion(drawing: Drawing, table?: EntityTable): void {
  const total = table ? expansionOf(drawing.blocks).primitivesIn(table) : primitivesOf(drawing);
  if (total > MAX_PRIMITIVES)
    throw new UserError(
      `its blocks expand to ${total.toPrecision(3)} entities, past the limit of ${MAX_PRIMITIVES / 1e6} million`,
    );
}

const shownByTable = memoize<EntityTable, EntityTable>();

/** The members that a block's inserts show, packed into pages as the display list holds them. */
export const shownMembersOf = (members: EntityTable): EntityTable =>
  shownByTable(members, () =>
    toPages(entitiesIn(members).filter((entity) => !kindOf(entity).isHiddenInBlock?.(entity))),
  );
