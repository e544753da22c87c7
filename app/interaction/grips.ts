/** Finds and moves grips, the points by which selected entities are reshaped. */

import { leastBy } from '../base/collections';
import { UserError } from '../base/errors';
import { relinked } from '../editing/anchors';
import { touches } from '../geometry/tolerance';
import type { Vec3 } from '../geometry/vector';
import type { EntityId } from '../model/document/entity-table';
import type { Grip } from '../model/entities/kind';
import { type Entity, kindOf } from '../model/entities/registry';
import { PickRay } from '../render/picking/pick-ray';
import type { CommandContext } from './command';
import type { Click } from './prompt';
import type { Workspace } from './workspace';

const MOST_WITH_GRIPS = 100;
const REACH_PX = 8;

export interface HeldGrip extends Grip<Entity> {
  readonly id: EntityId;
}

export function gripsOf(workspace: Workspace): HeldGrip[] {
  const { selection, resources } = workspace;
  const entries =
    selection.size > MOST_WITH_GRIPS
      ? []
      : workspace.entries(selection).filter(([id]) => workspace.stateOf(id) === 'free');
  return entries.flatMap(([id, entity]) =>
    kindOf(entity)
      .grips(entity, resources)
      .map((grip) => ({ ...grip, id })),
  );
}

/** The nearest grip, with those of other entities that lie on it: a shared corner moves as one. */
export function gripsUnder(workspace: Workspace, click: Click): HeldGrip[] {
  const pickRay = new PickRay(click);
  const near = gripsOf(workspace).filter(({ at }) => pickRay.distancePx(at) <= REACH_PX);
  const nearest = leastBy(near, ({ at }) => pickRay.distancePx(at));
  const together = near.filter(({ at }) => nearest && touches(at, nearest.at));
  return together.filter(({ id }, i) => together.findIndex((other) => other.id === id) === i);
}

export async function dragGrips({ ask, workspace }: CommandContext, grips: readonly HeldGrip[]): Promise<void> {
  const movedTo = (to: Vec3): Entity[] =>
    grips.map((grip) => {
      const entity = grip.move(to);
      if (!entity) throw new UserError('The grip cannot go there');
      return entity;
    });
  const [{ at: from, axis, measures }] = grips;
  const to = await ask.point('New place', { from, axis, attraction: { curves: measures }, preview: movedTo });
  const moved = movedTo(to);
  const reattached = (entity: Entity): Entity =>
    entity.kind === 'dimension' && !entity.through
      ? relinked(
          entity,
          (point) => touches(entity.definition?.points[point] ?? from, to),
          workspace.finder,
          workspace.drawing.blocks,
        )
      : entity;
  workspace.put(grips.map(({ id }, i) => [id, moved[i]]));
  workspace.put(grips.map(({ id }, i) => [id, reattached(moved[i])]));
}
