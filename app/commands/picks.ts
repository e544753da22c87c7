/** What commands make of a picked entity. */

import type { EntityId } from '../document/entity-table';
import type { Path } from '../editing/path';
import { pathOf, placeNear } from '../editing/path';
import type { Entity, Shape } from '../entities/registry';
import { UserError } from '../errors';
import type { Curve } from '../geometry/curve';
import type { Vec3 } from '../geometry/vector';
import type { Click } from './prompt';
import type { Workspace } from './workspace';

export const PICK_RADIUS_PX = 6;

export interface Picked {
  readonly id: EntityId;
  readonly entity: Entity;
  readonly at: Vec3;
  readonly shift: boolean;
  readonly locked: boolean;
}

/** Refuses a picked entity, so that the next one under the pointer is tried. */
export class WrongKind extends UserError {}

/** What `take` makes of the nearest entity under a click that it does not refuse as the wrong kind. */
export function pickedAt<T>(
  workspace: Workspace,
  { view, pixel, at, shift = false }: Click,
  take: (picked: Picked) => T,
): T {
  let fault: unknown;
  for (const [id, entity] of workspace.entries(workspace.pickerFor(view).near(pixel, PICK_RADIUS_PX))) {
    try {
      return take({ id, entity, at, shift, locked: workspace.stateOf(id) === 'locked' });
    } catch (error) {
      if (!(error instanceof WrongKind)) throw error;
      fault ??= error;
    }
  }
  throw fault ?? new UserError('There is nothing there');
}

export interface PickedPath extends Picked {
  readonly path: Path;
}

export function anyCurve(picked: Picked): PickedPath {
  const path = pathOf(picked.entity);
  if (!path)
    throw new WrongKind(
      picked.entity.kind === 'insert' ? 'That is a block; explode or edit it first' : 'Pick a line, arc or other curve',
    );
  return { ...picked, path };
}

/** The one piece of a curve that was picked. */
export function curveAt(picked: Picked): Curve {
  const { path } = anyCurve(picked);
  return path.spans[placeNear(path, picked.at).index].curve;
}

export function unlocked<T extends Picked>(picked: T): T {
  if (picked.locked) throw new UserError(`Layer "${picked.entity.layer}" is locked`);
  return picked;
}

export const changeableCurve = (picked: Picked): PickedPath => unlocked(anyCurve(picked));

/** For a preview: in the colour of what is about to go. */
export const doomed = (entities: readonly Entity[]): Shape[] =>
  entities.map((entity) => ({ ...entity, colour: '#f2554a', linetype: 'Continuous' }));
