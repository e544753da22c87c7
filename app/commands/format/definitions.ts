/** Brings `.lin` and `.pat` files into the drawing. A definition replaces any of its name. */

import { decodeText } from '../../base/encoding';
import { readNamed } from '../../base/file-error';
import { withRecord } from '../../editing/tables';
import type { Command, CommandContext } from '../../interaction/command';
import { readLinetypes, readPatterns } from '../../model/records/definitions';
import type { Linetype, Pattern } from '../../model/records/tables';
import { namesOf } from '../../model/records/tables';

export async function loadLinetypes({ workspace, chooseFile, say }: CommandContext): Promise<void> {
  const { name, bytes } = await chooseFile('linetype');
  const { linetypes, lacking } = readNamed(name, () => readLinetypes(decodeText(bytes)));
  workspace.update((drawing) => ({
    ...drawing,
    linetypes: linetypes.reduce<readonly Linetype[]>((table, record) => withRecord(table, record), drawing.linetypes),
  }));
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
      workspace.update((drawing) => ({
        ...drawing,
        patterns: patterns.reduce<readonly Pattern[]>((table, record) => withRecord(table, record), drawing.patterns),
      }));
      workspace.memory.pattern = { name: patterns[0].name, scale: 1, angleDegrees: 0 };
      say(`Loaded ${namesOf(patterns).join(', ')}`);
    },
  },
];
