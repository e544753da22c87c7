import { leastBy } from '../../base/collections';
import { UserError } from '../../base/errors';
import { chained, changesFor } from '../../editing/join';
import type { Path } from '../../editing/path';
import { asPolyline, endOf, normalOfPath, pathOf, pointOf, startOf } from '../../editing/path';
import { arcFitted, closedPolyline, decurved, reversedPolyline, splineOver } from '../../editing/polylines';
import type { Vec3 } from '../../geometry/vector';
import { distance } from '../../geometry/vector';
import type { CommandContext } from '../../interaction/command';
import { defineCommand } from '../../interaction/command';
import { dragGrips } from '../../interaction/grips';
import type { Picked } from '../../interaction/picks';
import { unlocked, WrongKind } from '../../interaction/picks';
import { notBelowZero } from '../../interaction/refusals';
import { askForSelection, askToChange } from '../../interaction/selection';
import type { EntityId } from '../../model/document/entity-table';
import type { Polyline } from '../../model/entities/polyline/record';
import { withWidth } from '../../model/entities/polyline/record';
import type { Entity } from '../../model/entities/registry';
import { kindOf } from '../../model/entities/registry';

const isConvertible = ({ kind }: Entity): boolean => kind === 'line' || kind === 'arc';

function editable(picked: Picked): EntityId {
  if (picked.entity.kind !== 'polyline' && !isConvertible(picked.entity))
    throw new WrongKind('Pick a polyline, a line or an arc');
  return unlocked(picked).id;
}

function converted(entity: Entity, usualNormal: Vec3): Entity {
  const path = pathOf(entity) as Path;
  return asPolyline(entity, path.spans, false, normalOfPath(path, usualNormal));
}

function join({ workspace, say }: CommandContext, ids: readonly EntityId[], gap: number, only?: EntityId): void {
  const open = workspace.entries(new Set(ids)).flatMap(([id, entity]): [EntityId, Path][] => {
    const path = entity.kind === 'polyline' || isConvertible(entity) ? pathOf(entity) : undefined;
    return path && !path.closed && workspace.stateOf(id) === 'free' ? [[id, path]] : [];
  });
  const results = chained(open, gap, workspace.workNormal).filter(
    (result) => only === undefined || result.ids[0] === only,
  );
  workspace.put(changesFor(results));
  const left = workspace
    .entries(only === undefined ? ids : [only])
    .flatMap(([, entity]) => pathOf(entity) ?? [])
    .filter(({ closed }) => !closed);
  workspace.flags = left.flatMap((path) => [pointOf(path, startOf(path)), pointOf(path, endOf(path))]);
  const count = results.reduce((sum, result) => sum + result.ids.length, 0);
  say(
    `Joined ${count} into ${results.length}. ${left.length > 0 ? `${left.length} still open, with the ends marked` : 'All are closed'}`,
  );
}

const CHANGES = {
  Close: closedPolyline,
  Open: (polyline: Polyline): Polyline => ({ ...polyline, closed: undefined }),
  Fit: arcFitted,
  Spline: splineOver,
  Decurve: decurved,
  Reverse: reversedPolyline,
};

export const pedit = defineCommand({
  name: 'pedit',
  aliases: ['pe'],
  title: 'Edit polylines',
  summary: 'Join curves across gaps, and close, widen, smooth or reverse polylines',
  group: 'Modify',
  async run(context) {
    const { ask, workspace } = context;
    const { store, memory } = workspace;
    const picked =
      workspace.selection.size > 0 ? 'Multiple' : await ask.entity('Polyline', editable, { options: ['Multiple'] });
    const chosen = workspace.entries(picked === 'Multiple' ? await askToChange(context) : [picked]);
    const others = chosen.filter(([, entity]) => isConvertible(entity));
    if (others.length > 0 && (await ask.yes('Convert lines and arcs to polylines?', true)))
      workspace.put(others.map(([id, entity]) => [id, converted(entity, workspace.workNormal)]));
    const polylines = (): [EntityId, Polyline][] =>
      workspace
        .entries(chosen.map(([id]) => id))
        .filter((entry): entry is [EntityId, Polyline] => entry[1].kind === 'polyline');
    if (polylines().length === 0) throw new UserError('There is no polyline among those');
    const change = (changed: (polyline: Polyline) => Entity): void =>
      workspace.put(polylines().map(([id, each]) => [id, changed(each)]));
    const marks: number[] = [];
    while (polylines().length > 0) {
      const ids = polylines().map(([id]) => id);
      workspace.select(ids);
      const option = await ask.option(
        'Change',
        ['Close', 'Open', 'Join', 'Width', 'Edit vertex', 'Fit', 'Spline', 'Decurve', 'Ltype gen', 'Reverse', 'Undo'],
        { ends: true },
      );
      if (!option) return;
      if (option !== 'Undo') marks.push(store.mark);
      if (option === 'Undo') store.rollBack(marks.pop() ?? store.mark);
      else if (option === 'Join' && picked === 'Multiple') {
        memory.fuzz = await ask.length('Widest gap to close', { fallback: memory.fuzz ?? 0, refuse: notBelowZero });
        join(context, ids, memory.fuzz);
      } else if (option === 'Join') {
        await askForSelection(context, 'Select what to join to it');
        join(context, [ids[0], ...workspace.selection], 0, ids[0]);
      } else if (option === 'Width') {
        const width = await ask.length('Width of all pieces', { refuse: notBelowZero });
        change((polyline) => withWidth(polyline, width));
      } else if (option === 'Ltype gen') {
        const isOn = (await ask.option('Dashes run on through vertices', ['ON', 'OFf'], { fallback: 'ON' })) === 'ON';
        change((polyline) => ({ ...polyline, dashesRunOn: isOn || undefined }));
      } else if (option === 'Edit vertex') {
        const { at } = await ask.place('Vertex, or middle of a piece');
        const grips = polylines().flatMap(([id, each]) =>
          kindOf<Entity>(each)
            .grips(each, workspace.resources)
            .map((grip) => ({ ...grip, id })),
        );
        await dragGrips(context, [leastBy(grips, (grip) => distance(grip.at, at)) ?? grips[0]]);
      } else change(CHANGES[option]);
      context.keep();
    }
  },
});
