/** External references, and the records that depend on them. As in DXF, a dependent record is named `reference|name`. */

import { findNamed, nameKey } from '../records/tables';
import type { Block, External } from './drawing';

export type Reference = Block & { readonly external: External };

export const isReference = (block: Block): block is Reference => block.external !== undefined;

/** The name before the bar. An anonymous block keeps its star in front of that. */
export const prefixOf = (name: string): string | undefined => /^\*?([^|]+)\|/.exec(name)?.[1];

export const dependentName = (reference: string, name: string): string =>
  name.startsWith('*') ? `*${reference}|${name.slice(1)}` : `${reference}|${name}`;

export const dependsOn = (name: string, reference: string): boolean =>
  nameKey(prefixOf(name) ?? '') === nameKey(reference);

/** The reference that a record of this name belongs to, if any. */
export function referenceOf(name: string, blocks: readonly Block[]): Reference | undefined {
  const prefix = prefixOf(name);
  const block = prefix === undefined ? undefined : findNamed(blocks, prefix);
  return block && isReference(block) ? block : undefined;
}

/** Whether a block's members belong to another drawing, and so cannot be changed or taken out here. */
export const isBorrowed = (block: Block, blocks: readonly Block[]): boolean =>
  isReference(block) || referenceOf(block.name, blocks) !== undefined;
