/** Asks for the drawn profiles from which solids are made. Their curves are then deleted. */

import { UserError } from '../../base/errors';
import type { CommandContext } from '../../interaction/command';
import { askToChange } from '../../interaction/selection';
import { kindOf } from '../../model/entities/registry';
import { built } from '../../model/solid/build';
import type { Profile } from '../../model/solid/profiles';
import { profilesOf } from '../../model/solid/profiles';
import type { PlacedRecipe } from '../../model/solid/recipe';
import { solidOf } from './primitives';

export interface DrawnProfiles {
  readonly profiles: Profile[];
  /** Erases the curves, and adds the solids. */
  replace(parts: readonly PlacedRecipe[]): Promise<void>;
}

export async function askForProfiles(
  context: CommandContext,
  message = 'Select the curves of the profile',
): Promise<DrawnProfiles> {
  const { workspace, say } = context;
  const entries = workspace.entries(await askToChange(context, message));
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
    async replace(parts) {
      workspace.add((await Promise.all(parts.map(built))).map(solidOf));
      workspace.put(curves.map(([id]) => [id, null]));
    },
  };
}
