/** Brings `.lin` and `.pat` files into the drawing. A definition replaces any of its name. */

import type { Linetype, Pattern } from '../../document/tables';
import { namesOf } from '../../document/tables';
import { withRecord } from '../../editing/tables';
import { readLinetypes, readPatterns } from '../../formats/definitions/read';
import { decodeText } from '../../formats/encoding';
import { readNamed } from '../../formats/file-error';
import type { Command, CommandContext } from '../command';

export async function loadLinetypes({ workspace, chooseFile, say }: CommandContext): Promise<void> {
  const { name, bytes } = await chooseFile('linetype');
  const { linetypes, lacking } = readNamed(name, () => readLinetypes(decodeText(bytes)));
  workspace.become({
    ...workspace.drawing,
    linetypes: linetypes.reduce<readonly Linetype[]>(
      (table, record) => withRecord(table, record),
      workspace.drawing.linetypes,
    ),
  });
  say(`Loaded ${namesOf(linetypes).join(', ')}`);
  if (lacking.length > 0) say(`The shapes in ${lacking.join(', ')} are not supplied, and are left out`);
}

export const DEFINITION_COMMANDS: readonly Command[] = [
  {
    name: 'linload',
    title: 'Load linetypes…',
    summary: 'Add the linetypes of a .lin file to the drawing',
    group: 'Format',
    run: loadLinetypes,
  },
  {
    name: 'patload',
    title: 'Load hatch patterns…',
    summary: 'Add the patterns of a .pat file to the drawing',
    group: 'Format',
    async run({ workspace, chooseFile, say }) {
      const { name, bytes } = await chooseFile('pattern');
      const patterns = readNamed(name, () => readPatterns(decodeText(bytes)));
      workspace.become({
        ...workspace.drawing,
        patterns: patterns.reduce<readonly Pattern[]>(
          (table, record) => withRecord(table, record),
          workspace.drawing.patterns,
        ),
      });
      workspace.memory.pattern = { name: patterns[0].name, scale: 1, angleDegrees: 0 };
      say(`Loaded ${namesOf(patterns).join(', ')}`);
    },
  },
];
