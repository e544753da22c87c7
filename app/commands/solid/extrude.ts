/** Raises profiles into new solids, or runs them through or up to a solid as its features. */

import { UserError } from '../../base/errors';
import { boxCorners } from '../../geometry/box';
import { heightAbove, normalOf } from '../../geometry/plane';
import { toleranceIn } from '../../geometry/tolerance';
import { dot } from '../../geometry/vector';
import type { CommandContext } from '../../interaction/command';
import { defineCommand } from '../../interaction/command';
import { needFace, traced } from '../../interaction/faces';
import { entriesOfKind } from '../../model/document/entity-table';
import { CUTS_NOTHING } from '../../model/solid/build';
import type { Part } from '../../model/solid/evaluate';
import { bodyOfPart } from '../../model/solid/evaluate';
import type { NewFeature } from '../../model/solid/history';
import { toolFor, withFeatures } from '../../model/solid/history';
import type { ExtrusionOptions, Profile } from '../../model/solid/profiles';
import { extrusionOf } from '../../model/solid/profiles';
import { builtWithNew, putPart, targetOf } from './building';
import type { FlushFace } from './picking';
import { faceFlushWith, faceReferenceOf, outlineOfSurfaces, surfaceUnder } from './picking';
import { solidOf } from './primitives';
import { askForProfiles } from './profiles';

const faceUnderProfile = (part: Part, { plane }: Profile): FlushFace | undefined =>
  faceFlushWith(part, { origin: plane.origin, normal: normalOf(plane) });

/** From a face it cuts inwards, and from anywhere else both ways. */
function cutThrough(part: Part, profile: Profile, options: ExtrusionOptions): NewFeature {
  const face = options.bothSides ? undefined : faceUnderProfile(part, profile);
  const heights = boxCorners(bodyOfPart(part).box).map((corner) =>
    heightAbove({ origin: profile.plane.origin, normal: normalOf(profile.plane) }, corner),
  );
  const sense = face ? -face.sense : Math.max(...heights) > -Math.min(...heights) ? 1 : -1;
  const reach = Math.max(...heights.map(Math.abs));
  const tool = toolFor(part, extrusionOf(profile, sense * reach, { taperDegrees: options.taperDegrees }));
  return { type: 'subtract', tool, on: face?.name, through: face || options.taperDegrees ? 'ahead' : 'both' };
}

async function throughAll(
  context: CommandContext,
  profiles: readonly Profile[],
  options: ExtrusionOptions,
): Promise<void> {
  const { workspace } = context;
  let cut = 0;
  for (const [id] of entriesOfKind(workspace.entities, 'solid').filter(([each]) => workspace.stateOf(each) === 'free'))
    for (const profile of profiles) {
      const target = targetOf(workspace, id);
      const changed = withFeatures(target.part, [cutThrough(target.part, profile, options)]);
      const part = await builtWithNew(context, target.part, changed).catch((error) => {
        if (!(error instanceof UserError) || error.message !== CUTS_NOTHING) throw error;
      });
      if (part) putPart(workspace, target, part);
      cut += Number(part !== undefined);
    }
  if (cut === 0) throw new UserError('The profile passes through no solid');
}

async function upToFace(
  context: CommandContext,
  profiles: readonly Profile[],
  { taperDegrees }: ExtrusionOptions,
): Promise<void> {
  const { ask, workspace } = context;
  const { target, face } = await ask.face(
    'Face to end at',
    (picked) => ({ target: targetOf(workspace, needFace(picked).id), face: needFace(picked) }),
    {
      preview: (each) =>
        traced(
          outlineOfSurfaces(bodyOfPart(each.target.part), (id) => id === surfaceUnder(each.target.part, each.face)),
        ),
    },
  );
  const { part } = target;
  const heightOf = ({ plane }: Profile): number =>
    heightAbove({ origin: plane.origin, normal: normalOf(plane) }, face.at);
  if (profiles.some((profile) => Math.abs(heightOf(profile)) <= 100 * toleranceIn(bodyOfPart(part).box)))
    throw new UserError('That face lies in the plane of the profile');
  const comesFromOutside = heightOf(profiles[0]) * dot(face.normal, normalOf(profiles[0].plane)) < 0;
  const stands = faceUnderProfile(part, profiles[0]);
  const goesIn = stands ? stands.sense * heightOf(profiles[0]) < 0 : !comesFromOutside;
  const way = await ask.option('Join it to the solid, or cut it away', ['Join', 'Cut'], {
    fallback: goesIn ? 'Cut' : 'Join',
  });
  const features = profiles.map(
    (profile): NewFeature => ({
      type: way === 'Join' ? 'union' : 'subtract',
      tool: toolFor(part, extrusionOf(profile, heightOf(profile), { taperDegrees })),
      on: faceUnderProfile(part, profile)?.name,
      to: faceReferenceOf(part, face).face,
    }),
  );
  putPart(workspace, target, await builtWithNew(context, part, withFeatures(part, features)));
}

export const extrude = defineCommand({
  name: 'extrude',
  aliases: ['ext'],
  title: 'Extrude',
  summary:
    'Raise closed profiles into solids, or run them through a solid or up to a face. A loop inside a loop is a hole',
  group: 'Solid',
  async run(context) {
    const { ask } = context;
    const { profiles, replace } = await askForProfiles(context);
    const { plane } = profiles[0];
    let options: ExtrusionOptions = {};
    for (;;) {
      const { bothSides, taperDegrees } = options;
      const answer = await ask.height(bothSides ? 'Whole height' : 'Height', {
        from: plane.origin,
        axis: normalOf(plane),
        options: ['Both sides', 'Taper angle', 'THrough all', 'Up to face'],
        preview: (height) => profiles.map((profile) => solidOf(extrusionOf(profile, height, { bothSides }))),
      });
      if (typeof answer === 'number') return replace(profiles.map((profile) => extrusionOf(profile, answer, options)));
      if (answer === 'Both sides') options = { taperDegrees, bothSides: !bothSides || undefined };
      else if (answer === 'Taper angle') {
        const refuse = (degrees: number): string | false =>
          Math.abs(degrees) >= 90 && 'It must be between -90 and 90 degrees';
        options = {
          bothSides,
          taperDegrees: (await ask.angle('Taper, inwards', { fallback: taperDegrees ?? 0, refuse })) || undefined,
        };
      } else {
        await (answer === 'THrough all' ? throughAll : upToFace)(context, profiles, options);
        return replace([]);
      }
    }
  },
});
