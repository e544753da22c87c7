/**
 * Union, subtract, intersect and slice. The first solid keeps its properties, and the others become its features.
 */

import { messageOf, UserError } from '../../base/errors';
import { boxOfPoints } from '../../geometry/box';
import { columnOf, inverse, transformAll } from '../../geometry/matrix';
import { heightAbove } from '../../geometry/plane';
import { toleranceIn, touchAt } from '../../geometry/tolerance';
import type { Vec3 } from '../../geometry/vector';
import { normalize, scale } from '../../geometry/vector';
import type { Command, CommandContext } from '../../interaction/command';
import { askToChange } from '../../interaction/selection';
import { built, CUTS_NOTHING, NOTHING_LEFT } from '../../model/solid/build';
import type { Part } from '../../model/solid/evaluate';
import { bodyOfPart } from '../../model/solid/evaluate';
import type { Operation } from '../../model/solid/feature';
import type { NewFeature } from '../../model/solid/history';
import { slicedPart, toolFor, withFeatures } from '../../model/solid/history';
import { placementOf } from '../../model/solid/recipe';
import type { Target } from './building';
import { asSolid, builtWithNew, partOfEntity, rephrasing } from './building';
import { askForPlane } from './datums';
import { faceFlushWith } from './picking';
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

/** A boss that stands on a face will move with that face, and a cut from one side of the part to the other will go through all. */
function featureFor(type: Operation, first: Part, other: Part): NewFeature {
  const { recipe } = other;
  const tool = toolFor(first, other);
  const isPrism =
    recipe.type === 'box' || recipe.type === 'cylinder' || (recipe.type === 'extrusion' && !recipe.bothSides);
  if (!isPrism || type === 'intersect') return { type, tool };
  const placement = placementOf(other);
  if (type === 'union') {
    const face = faceFlushWith(first, { origin: other.origin, normal: normalize(columnOf(placement, 2)) });
    return { type, tool, on: face?.sense === 1 ? face.name : undefined };
  }
  const box = boxOfPoints(transformAll(inverse(placement), bodyOfPart(first).positions));
  const slack = 100 * toleranceIn(box);
  const spans = box[2] >= -slack && box[5] <= recipe.height + slack;
  return {
    type,
    tool,
    through: spans && recipe.type !== 'box' && !('taperDegrees' in recipe && recipe.taperDegrees) ? 'both' : undefined,
  };
}

const combined = (type: Operation, [first, ...others]: readonly Part[]): Part =>
  withFeatures(
    first,
    others.map((other) => featureFor(type, first, other)),
  );

/** Each is built before the next is joined, so more than this many are joined in one go. */
const MOST_STACKED = 12;

/** Joins the parts one by one, so that each step of a shaft finds the face of the step before. */
async function stacked([first, ...others]: readonly Part[]): Promise<Part> {
  let whole = first;
  for (const other of others.slice(0, -1)) whole = await built(combined('union', [whole, other]));
  return combined('union', [whole, ...others.slice(-1)]);
}

function replaceAll({ workspace }: CommandContext, [first, ...others]: readonly Target[], part: Part): void {
  workspace.put([[first.id, asSolid(first.entity, part)], ...others.map(({ id }) => [id, null] as const)]);
}

async function combineAll(context: CommandContext, operation: 'union' | 'intersect'): Promise<void> {
  const operands = await askForSolids(context, 'Select solids');
  if (operands.length < 2) throw new UserError('Select at least two solids');
  const parts = partsOf(operands);
  const whole =
    operation === 'union' && parts.length <= MOST_STACKED ? await stacked(parts) : combined(operation, parts);
  const result = await builtWithNew(context, parts[0], whole).catch(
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
    kept.length > 1 ? await builtWithNew(context, kept[0].part, combined('union', partsOf(kept))) : kept[0].part;
  const result = await builtWithNew(context, whole, combined('subtract', [whole, ...partsOf(tools)])).catch(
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
