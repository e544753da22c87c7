/** Finds where solids take up the same room. */

import { UserError } from '../../base/errors';
import { withoutInserts } from '../../editing/explode';
import { boxesMeet } from '../../geometry/box';
import { toleranceIn } from '../../geometry/tolerance';
import { defineCommand } from '../../interaction/command';
import { propertyText } from '../../interaction/input/property-text';
import { askToUse } from '../../interaction/selection';
import { readoutSettingsOf } from '../../model/records/tables';
import { builtSomehow, faultsOf, NOTHING_LEFT } from '../../model/solid/build';
import type { Part } from '../../model/solid/evaluate';
import { bodyOfPart, massOfPart } from '../../model/solid/evaluate';
import { combination, historyOf } from '../../model/solid/history';
import { partOfEntity } from './building';
import { solidOf } from './primitives';

/** What two parts have in common, or undefined where they at most touch. */
async function overlapOf(a: Part, b: Part): Promise<Part | undefined> {
  const [first, second] = [a, b].map((part) => bodyOfPart(part).box);
  if (!boxesMeet(first, 0, second, -toleranceIn(first))) return undefined;
  const key = String(historyOf(a.recipe).nextId);
  const both = await builtSomehow(combination('intersect', [a, b]), (feature) => feature === key);
  const [, fault] = faultsOf(both).find(([feature]) => feature === key) ?? [];
  if (fault && fault !== NOTHING_LEFT) throw new UserError(`Two of the solids could not be compared. ${fault}`);
  return fault ? undefined : both;
}

export const interfere = defineCommand({
  name: 'interfere',
  aliases: ['inf'],
  title: 'Check interference',
  summary: 'Find where solids overlap, with the volume of each overlap',
  group: 'Solid',
  async run(context) {
    const { ask, workspace, say } = context;
    const { tables, compiler } = workspace;
    const parts = workspace
      .entries(await askToUse(context, 'Select the solids to check'))
      .flatMap(([, entity]) => withoutInserts(entity, tables, compiler.fonts))
      .flatMap((entity) => partOfEntity(entity) ?? []);
    if (parts.length < 2) throw new UserError('Select at least two solids');
    const overlaps: Part[] = [];
    for (const [i, first] of parts.entries())
      for (const second of parts.slice(i + 1)) overlaps.push(...[(await overlapOf(first, second)) ?? []].flat());
    if (overlaps.length === 0) return say(`None of the ${parts.length} solids interferes with another`);
    const masses = overlaps.map(massOfPart);
    const settings = readoutSettingsOf(tables);
    workspace.flags = masses.map(({ centroid }) => centroid);
    for (const { volume, centroid } of masses)
      say(
        `Two solids overlap by ${propertyText('volume', volume, settings)} round ${propertyText('point', centroid, settings)}`,
      );
    if (await ask.yes('Keep the overlaps as solids?', false))
      workspace.add(overlaps.map((part) => ({ ...solidOf(part), colour: '#ff0000' })));
  },
});
