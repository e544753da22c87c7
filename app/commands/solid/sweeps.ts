/** Turns profiles about an axis, carries them along a path, or blends between them. */

import { UserError } from '../../base/errors';
import { add } from '../../geometry/vector';
import type { Command, CommandContext } from '../../interaction/command';
import { traced } from '../../interaction/faces';
import { finiteCurve } from '../../interaction/picks';
import { notWithinATurn } from '../../interaction/refusals';
import { coilOf, loftOf, sweepAlong } from '../../model/solid/path-sweeps';
import type { Profile } from '../../model/solid/profiles';
import { revolutionOf } from '../../model/solid/profiles';
import type { PlacedRecipe } from '../../model/solid/recipe';
import { MOST_HELIX_TURNS } from '../../model/solid/recipe';
import { askForAxis } from './datums';
import { askForProfiles } from './profiles';

async function revolve(context: CommandContext): Promise<void> {
  const { profiles, replace } = await askForProfiles(context);
  const { origin, along } = await askForAxis(context, true);
  const make = (degrees: number): PlacedRecipe[] =>
    profiles.map((profile) => revolutionOf(profile, origin, add(origin, along), degrees));
  make(360);

  await replace(make(await context.ask.angle('Angle', { fallback: 360, refuse: notWithinATurn })));
}

async function askForCoils(context: CommandContext, profiles: readonly Profile[]): Promise<PlacedRecipe[]> {
  const { ask } = context;
  const { origin, along } = await askForAxis(context, true);
  const turned = profiles.map((profile) => revolutionOf(profile, origin, add(origin, along), 360));
  const pitch = await ask.length('Pitch');
  const turns = await ask.number('Turns', {
    refuse: (value) =>
      (value <= 0 || value > MOST_HELIX_TURNS) && `It must be more than zero, and at most ${MOST_HELIX_TURNS}`,
  });
  const hand = await ask.option('Hand', ['Right', 'Left'], { fallback: 'Right' });
  return turned.map((part) => coilOf(part, pitch, turns, hand === 'Left'));
}

async function sweep(context: CommandContext): Promise<void> {
  const { profiles, replace } = await askForProfiles(context);
  const path = await context.ask.entity('Path', (picked) => finiteCurve(picked).path.spans.map(({ curve }) => curve), {
    options: ['Helix'],
    preview: traced,
  });
  await replace(
    path === 'Helix' ? await askForCoils(context, profiles) : profiles.map((profile) => sweepAlong(profile, path)),
  );
}

async function loft(context: CommandContext): Promise<void> {
  const { profiles, replace } = await askForProfiles(context, 'Select the sections, in order');
  if (profiles.length < 2) throw new UserError('Select at least two closed sections');
  const way = await context.ask.option('Between the sections', ['Smooth', 'Ruled'], { fallback: 'Smooth' });
  await replace([loftOf(profiles, way === 'Ruled')]);
}

export const SWEEP_COMMANDS: readonly Command[] = [
  {
    name: 'revolve',
    aliases: ['rev'],
    title: 'Revolve',
    summary: 'Turn closed profiles about an axis into solids',
    group: 'Solid',
    run: revolve,
  },
  {
    name: 'sweep',
    title: 'Sweep',
    summary: 'Carry closed profiles along a curve or a helix into solids',
    group: 'Solid',
    run: sweep,
  },
  {
    name: 'loft',
    title: 'Loft',
    summary: 'Make a solid that runs through two or more closed sections',
    group: 'Solid',
    run: loft,
  },
];
