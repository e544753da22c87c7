import { brokenFeatureWarnings, describeLostLink, lostLinksOf } from '../../editing/detached';
import { unusedIn } from '../../editing/tables';
import { defineCommand } from '../../interaction/command';
import { audit as audited } from '../../model/document/audit';
import type { Block, Drawing } from '../../model/document/drawing';
import { entriesOf } from '../../model/document/entity-table';

/** A block that was missing when the file was opened has been made empty, and its inserts still show nothing. */
function emptyBlocksShown(drawing: Drawing): Block[] {
  const unused = new Set(unusedIn(drawing, 'blocks'));
  return drawing.blocks.filter(
    (block) => !unused.has(block) && !block.name.startsWith('*') && entriesOf(block.entities).next().done,
  );
}

export const audit = defineCommand({
  name: 'audit',
  title: 'Check the drawing',
  summary: 'List what is wrong with the drawing, and mend what can be mended',
  group: 'Tools',
  variants: [{ title: 'Check and mend the drawing', answers: ['yes'] }],
  async run({ ask, workspace, say }) {
    const mends = (await ask.option('Mend what is found?', ['Yes', 'No'], { fallback: 'No', ends: true })) === 'Yes';
    const { drawing, findings } = audited(workspace.drawing, { hidesExcess: true });
    if (mends) workspace.update(() => drawing);
    for (const finding of findings) say(finding);
    const hollow = emptyBlocksShown(drawing);
    for (const { name } of hollow) say(`Block "${name}" is inserted but holds nothing`);
    const lost = lostLinksOf(workspace.drawing);
    for (const each of lost) say(describeLostLink(each));
    // Only the user knows what a lost link should hold, so it is listed and never mended.
    if (lost.length > 0) say('DIMREASSOCIATE attaches a lost link again, and DIMDISASSOCIATE clears its mark');
    const broken = brokenFeatureWarnings(drawing);
    for (const warning of broken) say(warning);
    const count = broken.length + findings.length + hollow.length + lost.length;
    say(count === 0 ? 'Nothing is wrong with the drawing' : `${count} found`);
  },
});
