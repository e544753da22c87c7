/** Makes solids from drawn profiles, which are then deleted. */

import { UserError } from '../../base/errors';
import { normalOf } from '../../geometry/plane';
import { add } from '../../geometry/vector';
import type { CommandContext } from '../../interaction/command';
import { defineCommand } from '../../interaction/command';
import { notWithinATurn } from '../../interaction/refusals';
import { askToChange } from '../../interaction/selection';
import { kindOf } from '../../model/entities/registry';
import type { Profile } from '../../model/solid/profiles';
import { extrusionOf, profilesOf, revolutionOf } from '../../model/solid/profiles';
import type { PlacedRecipe } from '../../model/solid/recipe';
import { askForAxis } from './datums';
import { solidOf } from './primitives';

async function askForProfiles(
  context: CommandContext,
): Promise<{ profiles: Profile[]; replace(parts: PlacedRecipe[]): void }> {
  const { workspace, say } = context;
  const entries = workspace.entries(await askToChange(context, 'Select the curves of the profile'));
  const curves = entries.filter(([, entity]) => kindOf(entity).curves);
  if (curves.length === 0) throw new UserError('Select lines, arcs or other curves that close a profile');
  const profiles = profilesOf(
    curves.map(([, entity]) => kindOf(entity).curves?.(entity) ?? []),
    workspace.workNormal,
  );
  if (profiles.length === 0) throw new UserError('The profile encloses nothing');
  if (curves.length < entries.length) say(`${entries.length - curves.length} that are not curves left as they are`);
  return {
    profiles,
    replace(parts) {
      workspace.add(parts.map(solidOf));
      workspace.put(curves.map(([id]) => [id, null]));
    },
  };
}

export const extrude = defineCommand({
  name: 'extrude',
  aliases: ['ext'],
  title: 'Extrude',
  summary: 'Raise closed profiles into solids. A loop inside a loop is a hole',
  group: 'Solid',
  async run(context) {
    const { profiles, replace } = await askForProfiles(context);
    const make = (height: number): PlacedRecipe[] => profiles.map((profile) => extrusionOf(profile, height));
    const { plane } = profiles[0];
    replace(
      make(
        await context.ask.height('Height', {
          from: plane.origin,
          axis: normalOf(plane),
          preview: (height) => make(height).map(solidOf),
        }),
      ),
    );
  },
});

export const revolve = defineCommand({
  name: 'revolve',
  aliases: ['rev'],
  title: 'Revolve',
  summary: 'Turn closed profiles about an axis into solids',
  group: 'Solid',
  async run(context) {
    const { profiles, replace } = await askForProfiles(context);
    const { origin, along } = await askForAxis(context, true);
    const make = (degrees: number): PlacedRecipe[] =>
      profiles.map((profile) => revolutionOf(profile, origin, add(origin, along), degrees));
    make(360);

    replace(make(await context.ask.angle('Angle', { fallback: 360, refuse: notWithinATurn })));
  },
});
