import { withoutDuplicates } from '../../editing/duplicates';
import { shown } from '../../interaction/ask';
import { defineCommand } from '../../interaction/command';
import { notBelowZero } from '../../interaction/refusals';
import { askForEntries } from './transform';

// biome-ignore format: a table
const SWITCHES = {
  'Ignore properties': ['ignoresAppearance', 'Ignore layers, colours and linetypes?'],
  'optimize Plines': ['tidiesPolylines', 'Remove needless vertices from polylines?'],
  'combine parTial overlap': ['combinesOverlaps', 'Combine lines and arcs that partly overlap?'],
  'combine Endtoend': ['combinesEndToEnd', 'Combine lines and arcs that lie end to end?'],
} as const;

export const overkill = defineCommand({
  name: 'overkill',
  title: 'Delete duplicates',
  summary: 'Remove what is drawn twice, and combine lines and arcs that overlap',
  group: 'Modify',
  async run(context) {
    const { ask, workspace, say } = context;
    const entries = await askForEntries(context);
    const rules = {
      tolerance: 1e-6,
      ignoresAppearance: false,
      tidiesPolylines: true,
      combinesOverlaps: true,
      combinesEndToEnd: true,
    };
    for (;;) {
      const options = ['Done', 'tOlerance', ...(Object.keys(SWITCHES) as (keyof typeof SWITCHES)[])] as const;
      const option = await ask.option(`Tolerance ${shown(rules.tolerance)}`, options, { fallback: 'Done' });
      if (option === 'Done') break;
      if (option === 'tOlerance')
        rules.tolerance = await ask.length('Tolerance', { fallback: rules.tolerance, refuse: notBelowZero });
      else rules[SWITCHES[option][0]] = await ask.yes(SWITCHES[option][1], rules[SWITCHES[option][0]]);
    }
    const changes = withoutDuplicates(entries, rules);
    const erased = changes.filter(([, entity]) => !entity).length;
    workspace.put(changes);
    say(
      changes.length > 0 ? `Removed ${erased}, and changed ${changes.length - erased}` : 'Nothing there is drawn twice',
    );
  },
});
