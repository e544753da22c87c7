/** Builds changed solids, and puts them in the drawing. */

import { UserError } from '../../base/errors';
import { ORIGIN } from '../../geometry/vector';
import type { CommandContext } from '../../interaction/command';
import { WrongKind } from '../../interaction/picks';
import type { Workspace } from '../../interaction/workspace';
import type { EntityId } from '../../model/document/entity-table';
import { bodyOfMesh, precisionOfMesh } from '../../model/entities/mesh';
import type { Entity } from '../../model/entities/registry';
import type { Solid } from '../../model/entities/solid';
import { appearanceOf } from '../../model/records/appearance';
import { built, builtSomehow, CUTS_NOTHING, faultsOf } from '../../model/solid/build';
import type { Part } from '../../model/solid/evaluate';
import { bodyOfPart } from '../../model/solid/evaluate';
import { brokenFeaturesOf } from '../../model/solid/feature-tree';
import { historyOf } from '../../model/solid/history';
import { piecesOf } from '../../model/solid/mesh';
import type { PlacedRecipe } from '../../model/solid/recipe';
import { isFaceted } from '../../model/solid/recipe';

/** Returns an entity as an operand of a boolean, or undefined if it has no faces. */
export function partOfEntity(entity: Entity): Part | undefined {
  if (entity.kind === 'solid')
    return { recipe: entity.recipe, origin: entity.origin, axes: entity.axes, shape: entity.shape };
  if (entity.kind !== 'mesh') return undefined;
  if (!bodyOfMesh(entity).closed) throw new UserError('A mesh is not closed all round, so it has no inside');
  const { points, faces, undrawn } = entity;
  return {
    recipe: { type: 'mesh', points, faces, precision: undrawn ? undefined : precisionOfMesh(entity) },
    origin: ORIGIN,
  };
}

export const asSolid = (entity: Entity, { recipe, origin, axes, shape }: Part): Solid => ({
  kind: 'solid',
  recipe,
  origin,
  axes,
  ...appearanceOf(entity),
  shape,
});

/** A solid of the active space that may be changed. */
export interface Target {
  readonly id: EntityId;
  readonly entity: Entity;
  readonly part: Part;
}

export function targetOf(workspace: Workspace, id: EntityId): Target {
  const entity = workspace.entity(id);
  const part = entity && partOfEntity(entity);
  if (!entity || !part)
    throw new WrongKind(entity?.kind === 'insert' ? 'That is a block; explode or edit it first' : 'Pick a solid');
  if (workspace.stateOf(id) === 'locked') throw new UserError(`Layer "${entity.layer}" is locked`);
  return { id, entity, part };
}

export function exactTargetOf(workspace: Workspace, id: EntityId): Target {
  const target = targetOf(workspace, id);
  if (isFaceted(target.part.recipe))
    throw new UserError('That is made of triangles, and has no exact faces and edges to work on');
  return target;
}

export const putPart = (workspace: Workspace, { id, entity }: Target, part: Part): void =>
  workspace.put([[id, asSolid(entity, part)]]);

/**
 * Builds a part that has gained features, and refuses it where one of those fails. A cut that misses the part is let pass
 * among others that do not, and stays marked.
 */
export async function builtWithNew(
  { say }: Pick<CommandContext, 'say'>,
  before: PlacedRecipe,
  after: PlacedRecipe,
): Promise<Part> {
  const { nextId } = historyOf(before.recipe);
  const isNew = (feature: string): boolean => Number(feature) >= nextId;
  const part = await builtSomehow(after, isNew);
  const reasons = faultsOf(part).flatMap(([feature, reason]) => (isNew(feature) ? [reason] : []));
  const allFail = reasons.length === historyOf(after.recipe).nextId - nextId;
  const refusal = reasons.find((reason) => allFail || reason !== CUTS_NOTHING);
  if (refusal) throw new UserError(refusal);
  if (reasons.length > 0) say(`${reasons.length} of them do not meet the solid, and are marked among its features`);
  if (isFaceted(part.recipe) && !isFaceted(after.recipe))
    say(
      'The kernel cannot make this exactly, as may be where faces only touch. The solid is now made of triangles, and takes no fillet, chamfer or shell',
    );
  return part;
}

/** Builds a part in which one feature has changed. That is refused where the feature itself then fails. */
export async function builtRevision(before: Part, key: string, changed: PlacedRecipe): Promise<Part> {
  const part = await built(changed);
  const reason = part.shape?.faults?.[key];
  if (reason && reason !== CUTS_NOTHING && !before.shape?.faults?.[key]) throw new UserError(reason);
  return part;
}

/** Puts a revised part in the drawing, and names the features that have stopped working. */
export function putRevision({ workspace, say }: CommandContext, target: Target, part: Part): void {
  putPart(workspace, target, part);
  const pieces = piecesOf(bodyOfPart(part));
  if (pieces > piecesOf(bodyOfPart(target.part))) say(`The solid has come apart: it is now in ${pieces} pieces`);
  for (const { key, title, reason } of brokenFeaturesOf(part))
    if (!target.part.shape?.faults?.[key]) say(`${title} no longer works, and is left out. ${reason}`);
}

export async function reviseFeature(
  context: CommandContext,
  target: Target,
  key: string,
  changed: PlacedRecipe,
): Promise<void> {
  putRevision(context, target, await builtRevision(target.part, key, changed));
}

/** Makes a `catch` handler that words one refusal better. */
export const rephrasing =
  (reason: string, better: string) =>
  (error: unknown): never => {
    throw error instanceof UserError && error.message === reason ? new UserError(better) : error;
  };
