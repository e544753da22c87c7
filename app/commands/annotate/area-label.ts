import { UserError } from '../../base/errors';
import { areaOfObject, floorOf, roomFinderOf, withArea } from '../../editing/rooms';
import type { Vec3 } from '../../geometry/vector';
import { defineCommand } from '../../interaction/command';
import { WrongKind } from '../../interaction/picks';
import { askToUse } from '../../interaction/selection';
import type { EntityId } from '../../model/document/entity-table';
import { handleAt } from '../../model/document/entity-table';
import type { MText } from '../../model/entities/mtext';
import type { AreaUnit } from '../../model/records/areas';
import { AREA_UNITS, usualAreaUnit } from '../../model/records/areas';
import { lengthUnitOf } from '../../model/records/tables';
import { escapeMText } from '../../model/text/mtext-writing';
import { RegionPicker, veilOver } from '../draw/region-picker';
import { letteringFor, textHeightFor } from './text';

export const arealabel = defineCommand({
  name: 'arealabel',
  title: 'Area label',
  summary: 'Label a room or a closed object with its name and its area, which follows it',
  group: 'Annotate',
  async run(context) {
    const { ask, workspace } = context;
    const { memory, tables } = workspace;
    if (workspace.paper)
      throw new UserError('Areas are labelled in the model. Double-click the viewport to work there');
    const unit = (): AreaUnit => memory.areaUnit ?? usualAreaUnit(lengthUnitOf(tables));
    const hidden = tables.layers.filter(({ on, frozen }) => !on || frozen).map(({ name }) => name);
    let layers: string[] | undefined;
    function labelAt(at: Vec3, area: number, outer: readonly EntityId[], isOfObject?: true, name = ''): MText {
      const lettering = {
        ...letteringFor(workspace),
        at,
        height: textHeightFor(workspace),
        horizontal: 'centre',
        vertical: 'middle',
      } as const;
      const link = {
        seed: at,
        outer: outer.map((id) => handleAt(workspace.entities, id)),
        isOfObject,
        layers,
        hiddenLayers: hidden.length > 0 ? hidden : undefined,
        unit: unit(),
      };
      const label = withArea(
        { kind: 'mtext', ...lettering, text: name && `${escapeMText(name)}\\P` },
        area,
        link,
        tables,
      );
      // A room of a scan has no entities to follow.
      return outer.length > 0 ? label : { ...label, area: undefined };
    }
    const askForName = async (): Promise<string> =>
      (await ask.text('Name of the room', { optional: true, isProse: true }))?.trim() ?? '';
    for (;;) {
      const picker = new RegionPicker(workspace, roomFinderOf(workspace.finder.showingAllBut(hidden), layers));
      const answer = await ask.place('Point inside a room', {
        options: ['Object', 'Walls', 'Units', 'Gap'],
        ends: true,
        refuse: picker.refuse,
        preview: ({ at }) =>
          picker
            .at(at)
            .flatMap((room) => [veilOver(floorOf(room).loops, workspace), labelAt(at, room.area, room.source.outer)]),
      });
      if (!answer) return;
      if (answer === 'Units') memory.areaUnit = await ask.option('Unit', AREA_UNITS, { fallback: unit() });
      else if (answer === 'Walls') {
        workspace.select([]);
        layers = [
          ...new Set(
            workspace
              .entries(await askToUse(context, 'Select a wall of each layer that bounds rooms'))
              .map(([, { layer }]) => layer),
          ),
        ];
        workspace.select([]);
      } else if (answer === 'Gap') await picker.askForGap(ask);
      else if (answer === 'Object') {
        const { id, area } = await ask.entity('Closed object', (picked) => {
          const size = areaOfObject(picked.entity);
          if (size === undefined) throw new WrongKind('Pick a closed curve or a hatch');
          return { id: picked.id, area: size };
        });
        const at = await ask.point('Place of the label', { preview: (to) => [labelAt(to, area, [id], true)] });
        context.add(labelAt(at, area, [id], true, await askForName()));
      } else {
        const [room] = picker.at(answer.at);
        context.add(labelAt(answer.at, room.area, room.source.outer, undefined, await askForName()));
      }
      context.keep();
    }
  },
});
