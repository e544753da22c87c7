/** TRIM and EXTEND. Everything is an edge unless some are chosen, and Shift turns each into the other. */

import { leastBy } from '../../base/collections';
import { unlessRefused } from '../../base/errors';
import { exploded } from '../../editing/explode';
import { trimmedHatch } from '../../editing/hatch-parts';
import { type Path, pathOf, placeNear, pointOf } from '../../editing/path';
import type { Edges, Trimmed } from '../../editing/trim';
import { extended, trimmed } from '../../editing/trim';
import { spanOf } from '../../geometry/along';
import { crossingsOf, rectangleOf } from '../../geometry/crossings';
import { segment } from '../../geometry/curve';
import { planeOf } from '../../geometry/plane';
import { touches } from '../../geometry/tolerance';
import { distance, type Vec3 } from '../../geometry/vector';
import type { CommandContext } from '../../interaction/command';
import { defineCommand } from '../../interaction/command';
import { changeableCurve, pickedAt, removalPreview, unlocked } from '../../interaction/picks';
import type { Click } from '../../interaction/prompt';
import { notAt } from '../../interaction/refusals';
import { askForSelection, entityUnder } from '../../interaction/selection';
import type { Workspace } from '../../interaction/workspace';
import type { EntityId } from '../../model/document/entity-table';
import type { Entity, Shape } from '../../model/entities/registry';

type Change = typeof trimmed;

/** A multiline is cut one line at a time, as for a doorway in a wall, and so falls into its lines. */
const piecesOf = ({ drawing, resources }: Workspace, entity: Entity): Entity[] =>
  (entity.kind === 'multiline' ? exploded(entity, drawing, resources.fonts) : undefined) ?? [entity];

const awayFrom = (path: Path | undefined, at: Vec3): number =>
  path ? distance(pointOf(path, placeNear(path, at)), at) : Infinity;

/** The places at which a fence crosses the curves of the drawing, from its start on. */
function crossedBy(workspace: Workspace, from: Vec3, to: Vec3): { id: EntityId; at: Vec3 }[] {
  const fence = segment(from, to);
  const plane = planeOf(workspace.workNormal, from);
  const hits = workspace.finder
    .edges(plane, rectangleOf(fence, plane))
    .flatMap(({ id, span }) => crossingsOf(spanOf(fence), span).map(({ point, first }) => ({ id, at: point, first })));
  return hits.sort((a, b) => a.first - b.first);
}

/** Each crossing is judged against the edges as they were, so that the result does not depend on their order. */
function alongFence(
  workspace: Workspace,
  from: Vec3,
  to: Vec3,
  change: Change,
  edges: Edges,
): { kept: Map<EntityId, Entity[]>; changed: Entity[] } {
  const [kept, changed]: [Map<EntityId, Entity[]>, Entity[]] = [new Map(), []];
  for (const { id, at } of crossedBy(workspace, from, to).filter((hit) => workspace.stateOf(hit.id) === 'free')) {
    const pieces = kept.get(id) ?? workspace.entries([id]).flatMap(([, entity]) => piecesOf(workspace, entity));
    const paths = pieces.flatMap((piece) => pathOf(piece) ?? []);
    const path =
      paths.find((each) => touches(pointOf(each, placeNear(each, at)), at)) ?? (kept.has(id) ? undefined : paths[0]);
    const result = path && unlessRefused(() => change(id, path, at, edges));
    if (!path || !result) continue;
    kept.set(id, [...pieces.filter((piece) => piece !== path.entity), ...result.kept]);
    changed.push(...result.changed);
  }
  return { kept, changed };
}

async function run(context: CommandContext, usual: Change): Promise<void> {
  const { ask, workspace, keep, interactive } = context;
  const { store } = workspace;
  let only = workspace.selection.size > 0 ? workspace.selection : undefined;
  const marks: number[] = [];
  const edges = (): Edges => ({ finder: workspace.finder, workNormal: workspace.workNormal, only });
  const changeFor = ({ shift }: { shift?: boolean }): Change =>
    shift ? (usual === trimmed ? extended : trimmed) : usual;
  const shown = (change: Change, entities: Entity[]): Shape[] =>
    change === trimmed ? removalPreview(entities) : entities;
  const under = (click: Click): Trimmed & { id: EntityId } =>
    pickedAt(workspace, click, (picked) => {
      if (picked.entity.kind === 'hatch' && changeFor(picked) === trimmed)
        return { id: unlocked(picked).id, ...trimmedHatch(picked.id, picked.entity, picked.at, edges()) };
      const pieces = piecesOf(workspace, picked.entity);
      const entity = leastBy(pieces, (piece) => awayFrom(pathOf(piece), picked.at)) ?? picked.entity;
      const { id, path, at } = changeableCurve({ ...picked, entity });
      const { kept, changed } = changeFor(picked)(id, path, at, edges());
      return { id, kept: [...pieces.filter((piece) => piece !== entity), ...kept], changed };
    });
  const isOnHatch = (click: Click): boolean => workspace.entity(entityUnder(workspace, click) ?? -1)?.kind === 'hatch';
  const beginsFence = (click: Click): boolean =>
    interactive &&
    (entityUnder(workspace, click) === undefined || (isOnHatch(click) && !unlessRefused(() => under(click))));
  function replace(id: EntityId, pieces: Entity[]): void {
    if (workspace.entity(id)?.kind === 'multiline') context.say('The multiline is now separate lines');
    const added = workspace.replace(id, pieces);
    if (only?.has(id)) only = new Set([...only, ...added]);
  }
  async function fence(first: Click, many: boolean): Promise<void> {
    for (let from: Click | undefined = first; from; ) {
      const start: Vec3 = from.at;
      const cut = (to: Click): ReturnType<typeof alongFence> =>
        alongFence(workspace, start, to.at, changeFor(to), edges());
      const to: Click | undefined = await ask.place('End of the fence', {
        from: start,
        optional: true,
        refuse: ({ at }) => notAt(start)(at),
        preview: (end) => shown(changeFor(end), cut(end).changed),
      });
      for (const [id, pieces] of to ? cut(to).kept : []) replace(id, pieces);
      from = many ? to : undefined;
    }
  }
  for (;;) {
    const answer = await ask.place(
      usual === trimmed ? 'Part to trim, or drag across parts' : 'End to extend, or drag across ends',
      {
        options: [
          usual === trimmed ? 'cuTting' : 'Boundary',
          'Fence',
          ...(marks.length > 0 ? (['Undo'] as const) : []),
        ],
        ends: true,
        preview: (click) => (beginsFence(click) ? [] : shown(changeFor(click), under(click).changed)),
      },
    );
    if (answer === undefined) return;
    if (answer === 'cuTting' || answer === 'Boundary') {
      workspace.select([]);
      await askForSelection(context, 'Select the edges');
      only = workspace.selection.size > 0 ? workspace.selection : undefined;
    } else if (answer === 'Undo') {
      store.rollBack(marks.pop());
    } else {
      marks.push(store.mark);
      if (answer === 'Fence') await fence(await ask.place('Start of the fence'), true);
      else if (beginsFence(answer)) await fence(answer, false);
      else replace(under(answer).id, under(answer).kept);
    }
    keep();
  }
}

export const trim = defineCommand({
  name: 'trim',
  aliases: ['tr'],
  title: 'Trim',
  summary: 'Remove the part of a curve or a hatch between the nearest crossings',
  group: 'Modify',
  run: (context) => run(context, trimmed),
});

export const extend = defineCommand({
  name: 'extend',
  aliases: ['ex'],
  title: 'Extend',
  summary: 'Lengthen a curve to the next one in its way',
  group: 'Modify',
  run: (context) => run(context, extended),
});
