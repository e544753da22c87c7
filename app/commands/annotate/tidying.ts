/** Commands that tidy dimensions without changing what they measure. */

import { leastBy } from '../../base/collections';
import { UserError } from '../../base/errors';
import { distanceTo, nearestOn, spanOf, subCurve } from '../../geometry/along';
import { curveLength, pointAt } from '../../geometry/curve';
import { planeOf, turned } from '../../geometry/plane';
import { touchAt } from '../../geometry/tolerance';
import type { Vec3 } from '../../geometry/vector';
import { add, cross, distance, dot, lerp, scale, subtract, Z_AXIS } from '../../geometry/vector';
import type { Command, CommandContext } from '../../interaction/command';
import { defineCommand } from '../../interaction/command';
import type { Picked } from '../../interaction/picks';
import { unlocked, WrongKind } from '../../interaction/picks';
import { notAt, notBelowZero } from '../../interaction/refusals';
import { askToChange } from '../../interaction/selection';
import type { EntityId } from '../../model/document/entity-table';
import { layOutDimension } from '../../model/entities/dimension/layout';
import { measuringDirection } from '../../model/entities/dimension/measure';
import type { Definition, Dimension } from '../../model/entities/dimension/record';
import { dimensionStyleOf, unitsPerMm } from '../../model/entities/dimension/record';
import { feetOf, withTextAt } from '../../model/entities/dimension/reshape';
import type { Handle } from '../../model/records/foreign';

type Defined = Dimension & { readonly definition: Definition };
type Entry = readonly [EntityId, Defined];

function takeDimension(picked: Picked): Entry {
  const { id, entity } = picked;
  if (entity.kind !== 'dimension' || !entity.definition) throw new WrongKind('Pick a dimension');
  unlocked(picked);
  return [id, entity as Defined];
}

async function askForDimensions(context: CommandContext, message: string): Promise<Entry[]> {
  const entries = context.workspace.entries(await askToChange(context, message));
  const found = entries.filter(
    (entry): entry is [EntityId, Defined] => entry[1].kind === 'dimension' && entry[1].definition !== undefined,
  );
  if (found.length === 0) throw new UserError('There is no dimension among those');
  return found;
}

const isStraight = ({ definition: { type } }: Defined): boolean => type === 'linear' || type === 'aligned';

const dimtedit = defineCommand({
  name: 'dimtedit',
  title: "Move a dimension's figure",
  summary: "Move or turn a dimension's figure, or send it home",
  group: 'Annotate',
  async run({ ask, workspace }) {
    const [id, entity] = await ask.entity('Dimension', takeDimension);
    const { definition } = entity;
    const changed = (change: Partial<Definition>): Defined => ({
      ...entity,
      picture: undefined,
      definition: { ...definition, ...change },
    });
    const movedTo = (at: Vec3): Defined[] => [
      changed(withTextAt(definition, at, dimensionStyleOf(entity, workspace.tables))),
    ];
    const answer = await ask.point('Place of the figure', {
      options: [...(isStraight(entity) ? (['Left', 'Right', 'Centre'] as const) : []), 'Home', 'Angle'],
      preview: movedTo,
    });
    const put = (next: Defined): void => workspace.put([[id, next]]);
    if (typeof answer !== 'string') return put(movedTo(answer)[0]);
    if (answer === 'Home') return put(changed({ textAt: undefined, textAlong: undefined, aside: undefined }));
    if (answer === 'Angle')
      return put(changed({ textAlong: turned(planeOf(definition.normal), await ask.angle('Angle of the figure')).x }));
    const { plane, width, height } = layOutDimension(entity, definition, workspace.resources).textBox;
    const [left, right] = feetOf(definition).sort((a, b) => dot(subtract(a, b), add(plane.x, plane.y)));
    const share = Math.min(0.5, (width / 2 + 1.5 * height) / distance(left, right));
    put(
      changed({
        aside: undefined,
        textAt: lerp(left, right, answer === 'Left' ? share : answer === 'Right' ? 1 - share : 0.5),
      }),
    );
  },
});

const dimspace = defineCommand({
  name: 'dimspace',
  title: 'Space dimensions',
  summary: 'Space parallel dimensions evenly, or with zero put them in one row',
  group: 'Annotate',
  async run(context) {
    const { ask, workspace, say } = context;
    workspace.select([]);
    const [baseId, base] = await ask.entity('Dimension that stays', (picked) => {
      const entry = takeDimension(picked);
      if (!isStraight(entry[1])) throw new WrongKind('Pick a linear or aligned dimension');
      return entry;
    });
    const across = cross(base.definition.normal ?? Z_AXIS, measuringDirection(base.definition));
    const chosen = (await askForDimensions(context, 'Select the dimensions to space')).filter(([id]) => id !== baseId);
    const parallel = chosen.filter(
      ([, each]) => isStraight(each) && Math.abs(dot(measuringDirection(each.definition), across)) < 1e-6,
    );
    if (parallel.length === 0) throw new UserError('None of those is parallel to it');
    const given = await ask.length('Spacing', { options: ['Auto'], fallback: 'Auto', refuse: notBelowZero });
    const style = dimensionStyleOf(base, workspace.tables);
    const spacing =
      given === 'Auto'
        ? Math.max(style.baselineSpacingMm, 2 * style.textHeightMm) * unitsPerMm(style, workspace.tables)
        : given;
    const offsetOf = ({ definition }: Defined): number =>
      dot(subtract(definition.location, base.definition.location), across);
    // The dimensions of a chain stay in one row.
    const slack = 1e3 * touchAt(base.definition.location);
    const offsets = [0, ...parallel.map(([, each]) => offsetOf(each))].sort((a, b) => a - b);
    const rows = offsets.filter((offset, i) => i === 0 || offset - offsets[i - 1] > slack);
    const rowOf = (offset: number): number => rows.findLastIndex((row) => row <= offset + slack);
    workspace.put(
      parallel.map(([id, entity]) => {
        const { location, textAt } = entity.definition;
        const shift = scale(across, (rowOf(offsetOf(entity)) - rowOf(0)) * spacing - offsetOf(entity));
        return [
          id,
          {
            ...entity,
            definition: { ...entity.definition, location: add(location, shift), textAt: textAt && add(textAt, shift) },
          },
        ];
      }),
    );
    if (parallel.length < chosen.length)
      say(`${chosen.length - parallel.length} are not parallel to it, and were left`);
  },
});

const dimbreak = defineCommand({
  name: 'dimbreak',
  title: 'Break dimension lines',
  summary: "Cut gaps in a dimension's lines where other objects cross them",
  group: 'Annotate',
  async run(context) {
    const { ask, workspace } = context;
    const first =
      workspace.selection.size > 0
        ? 'Multiple'
        : await ask.entity('Dimension', takeDimension, { options: ['Multiple'] });
    const entries = first === 'Multiple' ? await askForDimensions(context, 'Select dimensions') : [first];
    const change = (breaks: (old: NonNullable<Dimension['breaks']>) => Dimension['breaks']): void =>
      workspace.put(entries.map(([id, entity]) => [id, { ...entity, breaks: breaks(entity.breaks ?? { gaps: [] }) }]));
    const answer = await ask.entity('Object that crosses', ({ entity }) => entity.handle as Handle, {
      options: ['Auto', ...(entries.length === 1 ? (['Manual'] as const) : []), 'Remove'],
      fallback: 'Auto',
    });
    if (answer === 'Remove') return change(() => undefined);
    if (answer === 'Auto') return change(({ gaps }) => ({ gaps, auto: true }));
    if (answer !== 'Manual') return change(({ gaps, by = [] }) => ({ gaps, by: [...by, answer] }));
    const [[, entity]] = entries;
    const start = await ask.point('Start of the gap');
    const end = await ask.point('End of the gap', { from: start, refuse: notAt(start) });
    const lines = layOutDimension(entity, entity.definition, workspace.resources).strokes.map(spanOf);
    const line = leastBy(lines, (each) => distanceTo(each, start) + distanceTo(each, end));
    const [from, to] = line ? [start, end].map((at) => nearestOn(line, at)) : [];
    if (!line || from === to) throw new UserError('Give two points along one of its lines');
    const gap = {
      at: pointAt(line.curve, (from + to) / 2),
      size: curveLength(subCurve(line.curve, from, to)),
      manual: true,
    };
    change((old) => ({ ...old, gaps: [...old.gaps, gap] }));
  },
});

export const TIDYING_COMMANDS: readonly Command[] = [dimtedit, dimspace, dimbreak];
