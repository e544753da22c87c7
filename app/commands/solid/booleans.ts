/**
 * Union, subtract, intersect and slice. The first solid keeps its properties, and the others become part of its recipe.
 */

import { UserError } from '../../base/errors';
import { heightAbove } from '../../geometry/plane';
import { touchAt } from '../../geometry/tolerance';
import type { Vec3 } from '../../geometry/vector';
import { ORIGIN, scale } from '../../geometry/vector';
import type { Command, CommandContext } from '../../interaction/command';
import { askToChange } from '../../interaction/selection';
import type { EntityId } from '../../model/document/entity-table';
import { bodyOfMesh } from '../../model/entities/mesh';
import type { Entity } from '../../model/entities/registry';
import type { Solid } from '../../model/entities/solid';
import { appearanceOf } from '../../model/records/appearance';
import { loadBooleans } from '../../model/solid/booleans';
import { meshOfRecipe, needSubstance } from '../../model/solid/evaluate';
import { massOf } from '../../model/solid/mesh';
import type { PlacedRecipe } from '../../model/solid/recipe';
import { combination, slicedPart } from '../../model/solid/recipe';
import { askForPlane } from './datums';
import { solidOf } from './primitives';

/** Returns an entity as an operand of a boolean, or undefined if it has no faces. */
export function partOfEntity(entity: Entity): PlacedRecipe | undefined {
  if (entity.kind === 'solid') return { recipe: entity.recipe, origin: entity.origin, axes: entity.axes };
  if (entity.kind !== 'mesh') return undefined;
  if (!bodyOfMesh(entity).closed) throw new UserError('A mesh is not closed all round, so it has no inside');
  return { recipe: { type: 'mesh', points: entity.points, faces: entity.faces }, origin: ORIGIN };
}

export const asSolid = (entity: Entity, part: PlacedRecipe): Solid => ({
  kind: 'solid',
  ...part,
  ...appearanceOf(entity),
});

interface Operand {
  readonly id: EntityId;
  readonly entity: Entity;
  readonly part: PlacedRecipe;
}

async function askForSolids(context: CommandContext, message: string): Promise<Operand[]> {
  const { workspace } = context;
  const operands = workspace.entries(await askToChange(context, message)).flatMap(([id, entity]) => {
    const part = partOfEntity(entity);
    return part ? [{ id, entity, part }] : [];
  });
  if (operands.length === 0) throw new UserError('There is no solid in the selection');
  await loadBooleans();
  return operands;
}

const partsOf = (operands: readonly Operand[]): PlacedRecipe[] => operands.map(({ part }) => part);
const volumeOf = (part: PlacedRecipe): number => massOf(meshOfRecipe(part.recipe)).volume;

function replaceAll({ workspace }: CommandContext, [first, ...others]: readonly Operand[], part: PlacedRecipe): void {
  workspace.put([[first.id, asSolid(first.entity, part)], ...others.map(({ id }) => [id, null] as const)]);
}

async function combineAll(context: CommandContext, operation: 'union' | 'intersect'): Promise<void> {
  const operands = await askForSolids(context, 'Select solids');
  if (operands.length < 2) throw new UserError('Select at least two solids');
  replaceAll(
    context,
    operands,
    needSubstance(combination(operation, partsOf(operands)), 'The solids have no part in common'),
  );
}

async function subtractSome(context: CommandContext): Promise<void> {
  const kept = await askForSolids(context, 'Select the solids to cut from');
  context.workspace.select([]);
  const ids = new Set(kept.map(({ id }) => id));
  const tools = (await askForSolids(context, 'Select the solids to cut away')).filter(({ id }) => !ids.has(id));
  if (tools.length === 0) throw new UserError('A solid cannot be cut from itself');
  const whole = kept.length > 1 ? combination('union', partsOf(kept)) : kept[0].part;
  const result = needSubstance(combination('subtract', [whole, ...partsOf(tools)]));
  if (volumeOf(result) >= volumeOf(whole) * (1 - 1e-12))
    throw new UserError('The solids do not overlap, so nothing would be cut away');
  replaceAll(context, [...kept, ...tools], result);
}

async function sliceSome(context: CommandContext): Promise<void> {
  const { ask, workspace } = context;
  const operands = await askForSolids(context, 'Select the solids to slice');
  const plane = await askForPlane(context, 2);
  const halves = operands
    .map((operand) => ({
      ...operand,
      sides: [1, -1].map((sign) => slicedPart(operand.part, { ...plane, normal: scale(plane.normal, sign) })),
    }))
    .filter(({ sides }) => sides.every((side) => meshOfRecipe(side.recipe).triangles.length > 0));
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
