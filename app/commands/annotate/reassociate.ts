/** Attaches dimensions, hatches and views to geometry again, or lets them go of it. */

import { UserError } from '../../base/errors';
import { linksFor } from '../../editing/anchors';
import { defaultGap, linksToRegions, RegionFinder } from '../../editing/regions';
import { planeOf } from '../../geometry/plane';
import type { Vec3 } from '../../geometry/vector';
import { type CommandContext, defineCommand } from '../../interaction/command';
import { WrongKind } from '../../interaction/picks';
import { askToChange } from '../../interaction/selection';
import { ON_CURVES } from '../../interaction/snap/kinds';
import { type EntityId, type Entry, entityWithHandle } from '../../model/document/entity-table';
import { hasCollapsed } from '../../model/entities/dimension/measure';
import { type Definition, type Dimension, isDatum, isRadial } from '../../model/entities/dimension/record';
import { withPoints } from '../../model/entities/dimension/reshape';
import type { Hatch } from '../../model/entities/hatch';
import { type Entity, kindOf } from '../../model/entities/registry';
import type { SheetViewport } from '../../model/entities/viewport';
import { measuring } from './placing';
import { askForAngle, askForCircle } from './round';

async function askForAttachable(context: CommandContext): Promise<Entry[]> {
  const chosen = context.workspace.entries(await askToChange(context, 'Select dimensions, hatches or views'));
  const attachable = chosen.filter(([, entity]) => kindOf(entity).attachment);
  if (attachable.length === 0) throw new UserError('Nothing that is selected is a dimension, a hatch or a view');
  return attachable;
}

async function askForDefinition(context: CommandContext, old: Definition): Promise<[Definition, among?: EntityId[]]> {
  if (isRadial(old)) {
    const { id, points } = await askForCircle(context);
    return [withPoints(old, points), [id]];
  }
  if (old.type === 'angular' || old.type === 'sector') {
    const { type, points, among } = await askForAngle(context);
    return [{ ...old, type, points }, among];
  }
  const points: Vec3[] = [];
  for (const [i, name] of (old.type === 'ordinate'
    ? ['Datum', 'Feature']
    : ['First point', 'Second point']
  ).entries()) {
    context.workspace.flags = [old.points[i]];
    const question = { optional: true, attraction: ON_CURVES } as const;
    points.push((await context.ask.point(`${name}, or Enter to keep the flagged one`, question)) ?? old.points[i]);
  }
  return [withPoints(old, points)];
}

async function reattachedDimension(context: CommandContext, entity: Dimension): Promise<Dimension> {
  const { workspace } = context;
  if (!entity.definition) throw new UserError('That dimension is only a picture, and has no points to attach');
  const [definition, among] = await askForDefinition(context, entity.definition);
  if (hasCollapsed(definition)) throw new UserError('There is nothing to measure that way');
  const next = measuring(workspace, { ...entity, definition, links: undefined, detached: undefined }, among);
  const own = next.through ? undefined : linksFor(definition, workspace.finder, workspace.drawing.blocks, among);
  const links = own ?? next.through?.links ?? [];
  if (!definition.points.every((_, i) => isDatum(definition, i) || links.some(({ point }) => point === i)))
    throw new UserError('A point of the dimension lies on nothing that it could follow');
  return { ...next, links: own, detached: undefined };
}

async function reattachedHatch({ ask, workspace }: CommandContext, entity: Hatch): Promise<Hatch> {
  const at = await ask.point('Point inside the boundary');
  const { finder } = workspace;
  const regions = new RegionFinder(finder, planeOf(entity.normal, at), entity.gap ?? defaultGap(finder));
  const region = regions.at(at);
  if (!region) throw regions.faultAt(at);
  return { ...entity, loops: region.loops, regions: linksToRegions([region], workspace.entities), detached: undefined };
}

function reattachedView({ ask, workspace }: CommandContext, view: SheetViewport): Promise<SheetViewport> {
  return ask.entity('View that it is taken from', ({ entity: parent }) => {
    if (parent.kind !== 'viewport') throw new WrongKind('Pick a viewport');
    const seen = new Set<Entity>();
    for (let each: Entity | undefined = parent; each?.kind === 'viewport' && !seen.has(each); ) {
      if (each.handle === view.handle) throw new UserError('A view cannot be taken from itself');
      seen.add(each);
      each = entityWithHandle(workspace.entities, each.parent);
    }
    return { ...view, parent: parent.handle, detached: undefined };
  });
}

export const dimreassociate = defineCommand({
  name: 'dimreassociate',
  aliases: ['dre'],
  title: 'Reassociate',
  summary: 'Attach dimensions, hatches or views again to what they should follow',
  group: 'Annotate',
  async run(context) {
    const { workspace, keep } = context;
    for (const [id, entity] of await askForAttachable(context)) {
      workspace.select([id]);
      if (entity.kind === 'dimension') workspace.put([[id, await reattachedDimension(context, entity)]]);
      if (entity.kind === 'hatch') workspace.put([[id, await reattachedHatch(context, entity)]]);
      if (entity.kind === 'viewport') workspace.put([[id, await reattachedView(context, entity)]]);
      if (entity.kind === 'table' && entity.detached)
        throw new UserError('This schedule cannot be rewritten. Place a new one with BCOUNT');
      workspace.flags = [];
      keep();
    }
    workspace.select([]);
  },
});

export const dimdisassociate = defineCommand({
  name: 'dimdisassociate',
  aliases: ['dda'],
  title: 'Disassociate',
  summary: 'Leave dimensions, hatches or views as they are, following nothing and not marked',
  group: 'Annotate',
  async run(context) {
    const chosen = await askForAttachable(context);
    context.workspace.put(chosen.map(([id, entity]) => [id, kindOf(entity).attachment?.released(entity) ?? entity]));
    context.say(`${chosen.length} disassociated`);
  },
});
