import { sourcesOf } from '../../editing/associativity';
import type { Entries } from '../../editing/copies';
import { polygonContains } from '../../geometry/loops';
import { translation } from '../../geometry/transforms';
import { add, type Vec3 } from '../../geometry/vector';
import { defineCommand } from '../../interaction/command';
import { askToChange } from '../../interaction/selection';
import type { Workspace } from '../../interaction/workspace';
import { project } from '../../model/camera/camera';
import { entriesOf } from '../../model/document/entity-table';
import { isSliding } from '../../model/entities/anchors';
import { type Entity, kindOf } from '../../model/entities/registry';
import { askForShift, MOST_PREVIEWED } from './transform';

/**
 * An extension line stops short of the point that it measures from, so a window can hold that point and cross none of
 * the dimension. Left behind, a point that is not linked to a vertex would go on showing the old length.
 */
function dimensionsMeasuringIn(workspace: Workspace, caught: (point: Vec3) => boolean): Entries {
  const found: Entries[number][] = [];
  for (const [id, entity] of entriesOf(workspace.entities))
    if (
      entity.kind === 'dimension' &&
      !entity.through &&
      entity.definition?.points.some(
        (at, i) => caught(at) && !entity.links?.some(({ point, anchor }) => point === i && !isSliding(anchor)),
      )
    )
      found.push([id, entity]);
  return found.filter(([id]) => workspace.stateOf(id) === 'free');
}

export const stretch = defineCommand({
  name: 'stretch',
  aliases: ['s'],
  title: 'Stretch',
  summary: 'Move the ends and corners that lie in a crossing window',
  group: 'Modify',
  stretches: true,
  async run(context) {
    const { workspace } = context;
    const chosen = new Set(await askToChange(context, 'Drag from right to left across what is to move'));
    const { crossings } = workspace.memory;
    const caught = (point: Vec3): boolean =>
      crossings.some(({ view, corners }) => {
        const [pixel, [a, b]] = [project(view, point), corners];
        if (pixel && corners.length > 2)
          return polygonContains(
            corners.map(([x, y]) => [x, y, 0]),
            [...pixel, 0],
          );
        return pixel?.every((value, k) => value >= Math.min(a[k], b[k]) - 1e-6 && value <= Math.max(a[k], b[k]) + 1e-6);
      });
    const crossed = new Set(
      crossings.flatMap(({ view, corners }) =>
        corners.length > 2
          ? workspace.pickerFor(view).byOutline(corners, 'crossing')
          : workspace.pickerFor(view).crossing(corners[0], corners[1]),
      ),
    );
    // Where the user has taken something out of the selection, the window no longer says what moves.
    const isWhole = [...crossed].every((id) => chosen.has(id) || workspace.stateOf(id) !== 'free');
    for (const [id] of isWhole && crossed.size > 0 ? dimensionsMeasuringIn(workspace, caught) : []) {
      chosen.add(id);
      crossed.add(id);
    }
    const entries = workspace.entries(chosen);
    function stretched([id, entity]: Entries[number], by: Vec3): Entity {
      const kind = kindOf(entity);
      if (kind.stretch && crossed.has(id))
        return kind.stretch(entity, (point) => (caught(point) ? add(point, by) : point));
      // An associative hatch is not stretched here, because it will follow its boundary.
      const stays = crossed.has(id) && (sourcesOf(entity).length > 0 || !caught(workspace.levelOf([id])));
      return stays ? entity : kind.transform(entity, translation(by));
    }
    const { by } = await askForShift(context, (shift) =>
      entries.slice(0, MOST_PREVIEWED).map((entry) => stretched(entry, shift)),
    );
    const changes = entries.map((entry) => [entry[0], stretched(entry, by)] as const);
    if (changes.some(([id, entity]) => entity.kind === 'solid' && entity === workspace.entity(id)))
      context.say(
        'A solid is not stretched. Double-click it to stretch its profile, or select it to change its features',
      );
    workspace.put(changes);
  },
});
