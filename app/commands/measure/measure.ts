/** Commands that report a size and change nothing. */

import { UserError } from '../../base/errors';
import { withoutInserts } from '../../editing/explode';
import { curvesOf, normalOfPath } from '../../editing/path';
import { roomFinderOf } from '../../editing/rooms';
import { massOfEntity } from '../../editing/summary';
import type { Curve } from '../../geometry/curve';
import { lengthOfAll, segmentsThrough } from '../../geometry/curve';
import { signedArea } from '../../geometry/loops';
import { coordinatesIn, degreesOf } from '../../geometry/plane';
import type { Vec3 } from '../../geometry/vector';
import { addScaled, distance, ORIGIN, subtract } from '../../geometry/vector';
import type { Command, CommandContext } from '../../interaction/command';
import { propertyText } from '../../interaction/input/property-text';
import type { Picked } from '../../interaction/picks';
import { anyCurve, WrongKind } from '../../interaction/picks';
import type { Click } from '../../interaction/prompt';
import { askToUse } from '../../interaction/selection';
import type { Workspace } from '../../interaction/workspace';
import { measurementOf } from '../../model/entities/dimension/measure';
import { type Hatch, hatchArea, hatchLoops } from '../../model/entities/hatch';
import { areaFigure } from '../../model/records/areas';
import { recordOfCurve } from '../../model/records/curve-record';
import { formatAngle, formatArea, formatLength, isFeetAndInches } from '../../model/records/number-format';
import type { PropertyType, PropertyValue } from '../../model/records/property';
import type { Tables } from '../../model/records/tables';
import { readoutSettingsOf } from '../../model/records/tables';
import { UNIT_MM } from '../../model/records/units';
import { viewportAt } from '../../render/frame/through';
import { askForAngle } from '../annotate/round';
import { RegionPicker, veilOver } from '../draw/region-picker';

function formatted(value: number, tables: Tables): string {
  const settings = readoutSettingsOf(tables);
  return formatLength(value, { ...settings, decimals: Math.max(settings.decimals, 4) }, settings.units);
}

const lengthText = ({ tables }: Workspace, value: number): string => formatted(value, tables);

/**
 * Words the note on a distance that was measured on a sheet. Across a parallel view, it also gives the length in the
 * model.
 */
function spaceOfDistance({ paper, drawing }: Workspace, from: Vec3, to: Vec3): string {
  if (!paper) return '';
  const [[, view] = [], [, other] = []] = [from, to].map((point) => viewportAt(paper, point));
  const isToScale = view && view === other && !view.camera.focalLengthMm && !view.camera.oblique;
  return isToScale
    ? ` on paper (${formatted(distance(from, to) / view.scale, drawing)} across the model, as this view shows it)`
    : ' on paper';
}

function areaText(workspace: Workspace, area: number, perimeter: number): string {
  const settings = readoutSettingsOf(workspace.tables);
  const isRoom = ['mm', 'cm'].includes(settings.units) && area * UNIT_MM[settings.units] ** 2 >= 1e5;
  const inMetres = isRoom && !isFeetAndInches(settings.format) ? ` (${areaFigure(area, settings.units, 'm2')})` : '';
  return `Area ${formatArea(area, { ...settings, decimals: Math.max(settings.decimals, 4) }, settings.units)}${inMetres}, perimeter ${lengthText(workspace, perimeter)}`;
}

const sizeOfHatch = (workspace: Workspace, hatch: Hatch): string =>
  areaText(workspace, hatchArea(hatch), lengthOfAll(hatchLoops(hatch).flat()));

function sizeOf(workspace: Workspace, picked: Picked): string {
  const { entity } = picked;
  if (entity.kind === 'hatch') return sizeOfHatch(workspace, entity);
  if (['line', 'ray', 'xline'].includes(entity.kind)) throw new WrongKind('That encloses nothing');
  const { path } = anyCurve(picked);
  return areaText(
    workspace,
    Math.abs(signedArea(curvesOf(path), normalOfPath(path, workspace.workNormal))),
    lengthOfAll(curvesOf(path)),
  );
}

async function reportMass(context: CommandContext): Promise<void> {
  const { workspace, say } = context;
  const settings = readoutSettingsOf(workspace.tables);
  const masses = workspace
    .entries(await askToUse(context, 'Select solids'))
    .flatMap(([, entity]) => withoutInserts(entity, workspace.tables, workspace.compiler.fonts))
    .flatMap((entity) => massOfEntity(entity) ?? []);
  if (masses.length === 0) throw new UserError('There is no solid or closed mesh in the selection');
  const [volume, area] = (['volume', 'area'] as const).map((key) => masses.reduce((sum, mass) => sum + mass[key], 0));
  const centroid = masses.reduce((sum, mass) => addScaled(sum, mass.centroid, mass.volume / volume), ORIGIN);
  const text = (type: PropertyType, value: PropertyValue): string => propertyText(type, value, settings);
  say(`Volume ${text('volume', volume)}, area ${text('area', area)}, centroid ${text('point', centroid)}`);
}

export const MEASURE_COMMANDS: readonly Command[] = [
  {
    name: 'massprop',
    title: 'Measure volume',
    summary: 'Report the volume, surface area and centroid of solids',
    group: 'Tools',
    run: reportMass,
  },
  {
    name: 'dist',
    aliases: ['di'],
    title: 'Measure distance',
    summary: 'Report the distance and direction from one point to another',
    group: 'Tools',
    async run({ ask, workspace, say }) {
      const from = await ask.point('First point');
      const to = await ask.point('Second point', { from });
      const [x, y, z] = coordinatesIn({ ...workspace.workPlane, origin: from }, to).map((value) =>
        lengthText(workspace, value),
      );
      say(
        `Distance ${lengthText(workspace, distance(from, to))}${spaceOfDistance(workspace, from, to)}, angle ${formatAngle(degreesOf(subtract(to, from), workspace.workNormal), 4)}, Δx ${x}, Δy ${y}, Δz ${z}`,
      );
    },
  },
  {
    name: 'id',
    title: 'Locate a point',
    summary: 'Report the coordinates of a point, and count the next relative point from it',
    group: 'Tools',
    transparent: true,
    async run({ ask, workspace, say }) {
      const [x, y, z] = coordinatesIn(workspace.workPlane, await ask.point('Point')).map((value) =>
        lengthText(workspace, value),
      );
      say(`X ${x}, Y ${y}, Z ${z}`);
    },
  },
  {
    name: 'angle',
    title: 'Measure angle',
    summary: 'Report the angle between two lines, of an arc, or at a vertex',
    group: 'Tools',
    async run(context) {
      const { type, points, within } = await askForAngle(context);
      context.say(
        `Angle ${formatAngle(measurementOf({ type, points, location: within, normal: context.workspace.workNormal }), 4)}`,
      );
    },
  },
  {
    name: 'area',
    aliases: ['aa'],
    title: 'Measure area',
    summary: 'Report the area and perimeter within some points, of an object, or of the region round a point',
    group: 'Tools',
    async run({ ask, workspace, say }) {
      const { workNormal } = workspace;
      const first = await ask.point('First corner', { options: ['Object', 'Inside'], fallback: 'Object' });
      if (first === 'Object') return say(await ask.entity('Object', (picked) => sizeOf(workspace, picked)));
      if (first === 'Inside') {
        const picker = new RegionPicker(workspace);
        const question = {
          options: ['Gap'],
          refuse: picker.refuse,
          preview: ({ at }: Click) => picker.at(at).map(({ loops }) => veilOver(loops, workspace)),
        } as const;
        let answer = await ask.place('Point inside', question);
        for (; answer === 'Gap'; answer = await ask.place('Point inside', question)) await picker.askForGap(ask);
        const [[region], [room]] = [picker, new RegionPicker(workspace, roomFinderOf(workspace.finder))].map((each) =>
          each.at(answer.at).map(({ loops }) => sizeOfHatch(workspace, veilOver(loops, workspace))),
        );
        return say(room && room !== region ? `${region}; as a room, whose blocks take no floor away: ${room}` : region);
      }
      const points = [first];
      const ring = (corners: readonly Vec3[]): Curve[] => segmentsThrough([...corners, first]);
      for (;;) {
        const next = await ask.point('Next corner', {
          from: points[points.length - 1],
          optional: true,
          preview: (at) => [veilOver([ring([...points, at]).map((side) => recordOfCurve(side))], workspace)],
        });
        if (!next)
          return say(areaText(workspace, Math.abs(signedArea(ring(points), workNormal)), lengthOfAll(ring(points))));
        points.push(next);
      }
    },
  },
];
