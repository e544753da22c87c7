/**
 * Union, subtract, intersect and slice. The first solid keeps its properties, and the others become its features.
 */

import { messageOf, UserError } from '../../base/errors';
import { heightAbove } from '../../geometry/plane';
import { touchAt } from '../../geometry/tolerance';
import type { Vec3 } from '../../geometry/vector';
import { scale } from '../../geometry/vector';
import type { Command, CommandContext } from '../../interaction/command';
import { askToChange } from '../../interaction/selection';
import { CUTS_NOTHING, NOTHING_LEFT } from '../../model/solid/build';
import type { Part } from '../../model/solid/evaluate';
import { combination, slicedPart } from '../../model/solid/history';
import type { Target } from './building';
import { asSolid, builtWithNew, partOfEntity, rephrasing } from './building';
import { askForPlane } from './datums';
import { solidOf } from './primitives';

async function askForSolids(context: CommandContext, message: string): Promise<Target[]> {
  const { workspace } = context;
  const operands = workspace.entries(await askToChange(context, message)).flatMap(([id, entity]) => {
    const part = partOfEntity(entity);
    return part ? [{ id, entity, part }] : [];
  });
  if (operands.length === 0) throw new UserError('There is no solid in the selection');
  return operands;
}

const partsOf = (operands: readonly Target[]): Part[] => operands.map(({ part }) => part);

function replaceAll({ workspace }: CommandContext, [first, ...others]: readonly Target[], part: Part): void {
  workspace.put([[first.id, asSolid(first.entity, part)], ...others.map(({ id }) => [id, null] as const)]);
}

async function combineAll(context: CommandContext, operation: 'union' | 'intersect'): Promise<void> {
  const operands = await askForSolids(context, 'Select solids');
  if (operands.length < 2) throw new UserError('Select at least two solids');
  const parts = partsOf(operands);
  const result = await builtWithNew(context, parts[0], combination(operation, parts)).catch(
    rephrasing(NOTHING_LEFT, 'The solids have no part in common'),
  );
  replaceAll(context, operands, result);
}

async function subtractSome(context: CommandContext): Promise<void> {
  const kept = await askForSolids(context, 'Select the solids to cut from');
  context.workspace.select([]);
  const ids = new Set(kept.map(({ id }) => id));
  const tools = (await askForSolids(context, 'Select the solids to cut away')).filter(({ id }) => !ids.has(id));
  if (tools.length === 0) throw new UserError('A solid cannot be cut from itself');
  const whole =
    kept.length > 1 ? await builtWithNew(context, kept[0].part, combination('union', partsOf(kept))) : kept[0].part;
  const result = await builtWithNew(context, whole, combination('subtract', [whole, ...partsOf(tools)])).catch(
    rephrasing(CUTS_NOTHING, 'The solids do not overlap, so nothing would be cut away'),
  );
  replaceAll(context, [...kept, ...tools], result);
}

async function sliceSome(context: CommandContext): Promise<void> {
  const { ask, workspace } = context;
  const operands = await askForSolids(context, 'Select the solids to slice');
  const plane = await askForPlane(context, 2);
  const halves: (Target & { readonly sides: readonly Part[] })[] = [];
  for (const operand of operands) {
    const sideOf = (sign: number): Promise<Part> =>
      builtWithNew(context, operand.part, slicedPart(operand.part, { ...plane, normal: scale(plane.normal, sign) }));
    try {
      halves.push({ ...operand, sides: [await sideOf(1), await sideOf(-1)] });
    } catch (error) {
      if (messageOf(error) !== NOTHING_LEFT) throw error;
    }
  }
  if (halves.length === 0) throw new UserError('The plane does not pass through any of the solids');
  const sideOf = (at: Vec3): number => Number(heightAbove(plane, at) > 0);
  const kept = await ask.point('Point on the side to keep', {
    options: ['Both'],
    fallback: 'Both',
    refuse: (at) => Math.abs(heightAbove(plane, at)) <= touchAt(at) && 'That point lies in the plane',
    preview: (at) => halves.map(({ sides }) => solidOf(sides[sideOf(at)])),
  });
  for (const { id, entity, sides } of halves)
    workspace.replace(
      id,
      (kept === 'Both' ? sides : [sides[sideOf(kept)]]).map((side) => asSolid(entity, side)),
    );
}

export const BOOLEAN_COMMANDS: readonly Command[] = [
  {
    name: 'union',
    aliases: ['uni'],
    title: 'Union',
    summary: 'Join solids into one',
    group: 'Solid',
    run: (context) => combineAll(context, 'union'),
  },
  {
    name: 'subtract',
    aliases: ['su'],
    title: 'Subtract',
    summary: 'Cut solids away from others',
    group: 'Solid',
    run: subtractSome,
  },
  {
    name: 'intersect',
    aliases: ['in'],
    title: 'Intersect',
    summary: 'Keep only what solids have in common',
    group: 'Solid',
    run: (context) => combineAll(context, 'intersect'),
  },
  {
    name: 'slice',
    aliases: ['sl'],
    title: 'Slice',
    summary: 'Cut solids with a plane, and keep one side or both',
    group: 'Solid',
    run: sliceSome,
  },
];
