import { defineCommand } from '../../interaction/command';
import { propertyRows } from '../../interaction/properties';
import { askToUse } from '../../interaction/selection';

/** At most this many entities are listed, since more would push the first ones out of the command line's history. */
const MOST_LISTED = 100;

export const list = defineCommand({
  name: 'list',
  aliases: ['li', 'ls'],
  title: 'List properties',
  summary: 'Report the kind, layer and sizes of objects',
  group: 'Tools',
  async run(context) {
    const { workspace, say } = context;
    const ids = await askToUse(context);
    for (const [, entity] of workspace.entries(ids.slice(0, MOST_LISTED))) {
      const rows = propertyRows([entity], workspace.tables).map(({ property, text }) => `${property.label} ${text}`);
      say(`${entity.kind.toUpperCase()} on layer "${entity.layer}": ${rows.join('; ')}`);
    }
    if (ids.length > MOST_LISTED) say(`${ids.length - MOST_LISTED} more are not listed`);
  },
});
