/** FILLET and CHAMFER. With Shift, or a size of zero, the corner is sharp. */

import { UserError } from '../../base/errors';
import type { CornerSize } from '../../editing/corners';
import { cornered, withAllCorners, withCorner } from '../../editing/corners';
import { joined } from '../../editing/join';
import { asCurve, normalOfPath, pathOf } from '../../editing/path';
import { toRadians } from '../../geometry/angle';
import { ORIGIN } from '../../geometry/vector';
import { shown } from '../../interaction/ask';
import type { CommandContext } from '../../interaction/command';
import { defineCommand } from '../../interaction/command';
import type { Picked, PickedPath } from '../../interaction/picks';
import { changeableCurve, WrongKind } from '../../interaction/picks';
import { notBelowZero } from '../../interaction/refusals';
import type { Workspace } from '../../interaction/workspace';
import type { EntityId } from '../../model/document/entity-table';
import { unlinked } from '../../model/document/handles';
import type { Entity } from '../../model/entities/registry';

interface Outcome {
  readonly replaced: readonly (readonly [EntityId, readonly Entity[]])[];
  readonly added: readonly Entity[];
}

function outcomeOf(workspace: Workspace, first: PickedPath, second: PickedPath, size: CornerSize): Outcome {
  const normal = normalOfPath(first.path, normalOfPath(second.path, workspace.workNormal));
  const picks = [first.at, second.at] as const;
  if (first.id === second.id) {
    if (first.entity.kind !== 'polyline') throw new UserError('Pick another curve');
    return { replaced: [[first.id, [withCorner(first.path, picks, size, normal)]]], added: [] };
  }
  const { pieces, link } = cornered([first.path, second.path], picks, size, normal);
  const entityProperties =
    first.entity.layer === second.entity.layer
      ? unlinked(first.entity)
      : workspace.applyDefaults({ kind: 'point', at: ORIGIN });
  const added = link ? [asCurve(entityProperties, link)] : [];
  if (!workspace.memory.trimsCorners) return { replaced: [], added };
  // If either curve is a polyline, the corner and the other curve become part of it.
  const owner = [first, second].find(({ entity }) => entity.kind === 'polyline');
  const parts = owner ? [...pieces[owner === first ? 0 : 1], ...added, ...pieces[owner === first ? 1 : 0]] : [];
  const paths = parts
    .flatMap((part) => pathOf(part) ?? [])
    .filter(({ entity, closed }) => !closed && ['polyline', 'line', 'arc'].includes(entity.kind));
  const [whole] = paths.length === parts.length ? joined([...paths.entries()], 0, normal) : [];
  const merged = whole?.ids.length === parts.length;
  return {
    replaced: [first, second].map((side, k) => [side.id, merged ? (side === owner ? [whole.entity] : []) : pieces[k]]),
    added: merged ? [] : added,
  };
}

async function askForSize(
  { ask, workspace: { memory } }: CommandContext,
  way: 'Radius' | 'Distance' | 'Angle',
): Promise<void> {
  const length = (message: string, fallback: number): Promise<number> =>
    ask.length(message, { fallback, refuse: notBelowZero });
  if (way === 'Radius') {
    memory.filletRadius = await length('Radius', memory.filletRadius);
    return;
  }
  const first = await length('First distance', memory.chamfer[0]);
  const angle =
    way === 'Angle' &&
    (await ask.angle('Angle to the first line of a square corner', {
      refuse: (degrees) => !(degrees > 0 && degrees < 90) && 'It must be between 0 and 90',
    }));
  memory.chamfer = [first, angle ? first * Math.tan(toRadians(angle)) : await length('Second distance', first)];
}

async function run(context: CommandContext, round: boolean): Promise<void> {
  const { ask, workspace, say, keep } = context;
  const { memory } = workspace;
  for (let many = false; ; ) {
    const size = round ? memory.filletRadius : memory.chamfer;
    const sizeText = round ? `radius ${shown(memory.filletRadius)}` : memory.chamfer.map(shown).join(' by ');
    const first = await ask.entity(`First curve (${sizeText})`, changeableCurve, {
      options: [...(round ? (['Radius'] as const) : (['Distance', 'Angle'] as const)), 'Polyline', 'Trim', 'Multiple'],
      ends: true,
    });
    if (first === undefined) return;
    if (first === 'Multiple') many = true;
    else if (first === 'Trim')
      memory.trimsCorners =
        (await ask.option('Cut the curves back', ['Trim', 'No'], { fallback: memory.trimsCorners ? 'Trim' : 'No' })) ===
        'Trim';
    else if (first === 'Radius' || first === 'Distance' || first === 'Angle') await askForSize(context, first);
    else {
      const everyCorner = (picked: Picked): Outcome & { missed?: number } => {
        if (picked.entity.kind !== 'polyline') throw new WrongKind('Pick a polyline');
        const { path, id } = changeableCurve(picked);
        const { entity, missed } = withAllCorners(path, size, normalOfPath(path, workspace.workNormal));
        return { replaced: [[id, [entity]]], added: [], missed };
      };
      if (first !== 'Polyline') workspace.select([first.id]);
      const take =
        first === 'Polyline'
          ? everyCorner
          : (picked: Picked) => outcomeOf(workspace, first, changeableCurve(picked), picked.shift ? 0 : size);
      const { replaced, added, missed } = await ask.entity<ReturnType<typeof everyCorner>>(
        first === 'Polyline' ? 'Polyline' : 'Second curve',
        take,
        {
          preview: (outcome) => [...outcome.replaced.flatMap(([, pieces]) => pieces), ...outcome.added],
        },
      );
      for (const [id, pieces] of replaced) workspace.replace(id, pieces);
      workspace.add(added);
      workspace.select([]);
      if (missed) say(`${missed} of its corners had no room, and are left as they are`);
      if (!many) return;
      keep();
    }
  }
}

export const fillet = defineCommand({
  name: 'fillet',
  aliases: ['f'],
  title: 'Fillet',
  summary: 'Round the corner between two curves',
  group: 'Modify',
  run: (context) => run(context, true),
});

export const chamfer = defineCommand({
  name: 'chamfer',
  aliases: ['cha'],
  title: 'Chamfer',
  summary: 'Bevel the corner between two curves',
  group: 'Modify',
  run: (context) => run(context, false),
});
