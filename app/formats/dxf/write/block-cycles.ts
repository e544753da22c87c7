/** AutoCAD refuses a file in which a block contains itself, directly or through others. */

import { quoted } from '../../../base/file-error';
import type { Report } from '../../../base/report';
import { blockNamesOf } from '../../../model/document/blocks';
import type { Block } from '../../../model/document/drawing';
import { mapTable } from '../../../model/document/entity-table';
import { nameKey } from '../../../model/records/tables';

/** The blocks in their order, each without the inserts that lead back to it. */
export function withoutCycles(blocks: readonly Block[], report: Report): Block[] {
  const byName = new Map(blocks.map((block) => [nameKey(block.name), block]));
  const open = new Set<Block>();
  const done = new Map<Block, Block>();

  function visit(block: Block): Block {
    const known = done.get(block);
    if (known) return known;
    open.add(block);
    const entities = mapTable(block.entities, (entity) => {
      const inners = blockNamesOf(entity).flatMap((name) => byName.get(nameKey(name)) ?? []);
      const outer = inners.find((inner) => open.has(inner));
      if (outer) report.note(`Left out {n} inserts through which block ${quoted(outer.name)} contains itself`);
      else inners.forEach(visit);
      return outer ? null : entity;
    });
    open.delete(block);
    const acyclic = { ...block, entities };
    done.set(block, acyclic);
    return acyclic;
  }

  return blocks.map(visit);
}
