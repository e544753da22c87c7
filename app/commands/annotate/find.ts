import { groupBy } from '../../base/collections';
import type { Match, Search } from '../../editing/find';
import { matchesIn, withReplaced } from '../../editing/find';
import { defineCommand } from '../../interaction/command';
import type { Workspace } from '../../interaction/workspace';
import { entityAt } from '../../model/document/entity-table';
import { entitiesOfSpace } from '../../model/document/spaces';
import type { Entity } from '../../model/entities/registry';

/** Replaces in all the matches but those on locked layers, and says what it did. */
export function replaceIn(
  workspace: Workspace,
  matches: readonly Match[],
  search: Search,
  replacement: string,
): string {
  const free = matches.filter(({ isLocked }) => !isLocked);
  for (const [{ key }, some] of groupBy(free, ({ space }) => space)) {
    const entities = entitiesOfSpace(workspace.drawing, key);
    workspace.putIn(
      key,
      some.map(({ id }) => [
        id,
        withReplaced(entityAt(entities, id) as Entity, search, replacement, workspace.resources),
      ]),
    );
  }
  const locked = matches.length - free.length;
  return `Replaced in ${free.length} ${free.length === 1 ? 'object' : 'objects'}${locked > 0 ? `, and left ${locked} on locked layers` : ''}`;
}

export const find = defineCommand({
  name: 'find',
  title: 'Find and replace…',
  summary: 'Find words in texts, attributes, leaders, tables and dimensions, and replace them',
  group: 'Edit',
  shortcut: 'CmdOrCtrl+F',
  async run({ ask, workspace, say, interactive, inWindow }) {
    if (interactive) return inWindow('find');
    const search = { words: await ask.text('Words to find') };
    const matches = matchesIn(workspace.drawing, workspace.compiler.fonts, search);
    const replacement = await ask.text('Replacement, or Enter to count them', { optional: true });
    say(replacement === undefined ? `Found in ${matches.length}` : replaceIn(workspace, matches, search, replacement));
  },
});
