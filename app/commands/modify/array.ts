import { UserError } from '../../base/errors';
import type { Entries } from '../../editing/copies';
import { isEmptyBox, middleOf } from '../../geometry/box';
import type { Matrix } from '../../geometry/matrix';
import { transformPoint } from '../../geometry/matrix';
import { coordinatesIn, vectorIn } from '../../geometry/plane';
import { rotation, translation } from '../../geometry/transforms';
import type { Vec3 } from '../../geometry/vector';
import { subtract } from '../../geometry/vector';
import type { Command, CommandContext } from '../../interaction/command';
import { notAt, notWithinATurn, notZero } from '../../interaction/refusals';
import type { Workspace } from '../../interaction/workspace';
import { extentsOf } from '../../render/scene/extents';
import { addCopies, askForEntries, previewUnder } from './transform';

export const MOST_COPIES = 1_000_000;

export function checkCount(entries: Entries, places: number): void {
  if (places < 2) throw new UserError('An array needs more than one place');
  if (entries.length * places > MOST_COPIES)
    throw new UserError(`That would make ${entries.length * places} objects, past the limit of a million`);
}

async function rectangular({ ask, workspace }: CommandContext, entries: Entries): Promise<Matrix[]> {
  const rows = await ask.integer('Number of rows', [1, MOST_COPIES], { fallback: 1 });
  const columns = await ask.integer('Number of columns', [1, MOST_COPIES], { fallback: 1 });
  checkCount(entries, rows * columns);
  const plane = workspace.workPlane;
  const maps = (across: number, up: number): Matrix[] =>
    Array.from({ length: rows * columns - 1 }, (_, i) =>
      translation(vectorIn(plane, ((i + 1) % columns) * across, Math.floor((i + 1) / columns) * up)),
    );
  const first = await ask.lengthOrPoint(`Distance between ${rows > 1 ? 'rows' : 'columns'}, or a corner of one cell`, {
    refuse: (value) => typeof value === 'number' && notZero(value),
  });
  if (typeof first === 'number')
    return maps(
      rows > 1 && columns > 1 ? await ask.length('Distance between columns', { refuse: notZero }) : first,
      first,
    );
  const byCell = (corner: Vec3): Matrix[] => {
    const [x, y] = coordinatesIn({ ...plane, origin: first }, corner);
    return maps(x, y);
  };
  return byCell(
    await ask.point('Opposite corner of the cell', {
      from: first,
      measures: 'sides',
      refuse: notAt(first),
      preview: (corner) => previewUnder(entries, ...byCell(corner).slice(0, 2000)),
    }),
  );
}

export function turnsAbout(centre: Vec3, axis: Vec3, count: number, degrees: number): Matrix[] {
  const gaps = Math.abs(degrees) === 360 ? count : count - 1;
  return Array.from({ length: count - 1 }, (_, i) => rotation(centre, axis, ((i + 1) * degrees) / gaps));
}

/** Replaces rotations by translations that take the entities' centre to the same places. */
export function withoutTurning(workspace: Workspace, entries: Entries, turns: readonly Matrix[]): Matrix[] {
  const box = extentsOf(workspace.list, { only: entries.map(([id]) => id), includeHidden: true });
  const middle = isEmptyBox(box) ? workspace.levelOf([entries[0][0]]) : middleOf(box);
  return turns.map((m) => translation(subtract(transformPoint(m, middle), middle)));
}

async function polar({ ask, workspace }: CommandContext, entries: Entries): Promise<Matrix[]> {
  const centre = await ask.point('Centre of the array');
  const count = await ask.integer('Number of items', [2, MOST_COPIES], { fallback: 6 });
  checkCount(entries, count);
  const turns = (degrees: number): Matrix[] => turnsAbout(centre, workspace.workNormal, count, degrees);
  const filled = await ask.angle('Angle to fill', {
    from: centre,
    fallback: 360,
    refuse: notWithinATurn,
    preview: (degrees) => previewUnder(entries, ...turns(degrees).slice(0, 2000)),
  });
  return (await ask.yes('Turn the items too?', true))
    ? turns(filled)
    : withoutTurning(workspace, entries, turns(filled));
}

const ARRAY_KINDS = { Rectangular: rectangular, Polar: polar };

async function run(context: CommandContext, kind?: keyof typeof ARRAY_KINDS): Promise<void> {
  const entries = await askForEntries(context);
  const chosen =
    kind ?? (await context.ask.option('Type of array', ['Rectangular', 'Polar'], { fallback: 'Rectangular' }));
  addCopies(context.workspace, entries, await ARRAY_KINDS[chosen](context, entries));
}

export const ARRAY_COMMANDS: readonly Command[] = [
  {
    name: 'array',
    aliases: ['ar'],
    title: 'Array',
    summary: 'Repeat objects in rows and columns, or round a centre',
    group: 'Modify',
    variants: [],
    run,
  },
  {
    name: 'arrayrect',
    title: 'Rectangular array',
    summary: 'Repeat objects in rows and columns',
    group: 'Modify',
    run: (context) => run(context, 'Rectangular'),
  },
  {
    name: 'arraypolar',
    title: 'Polar array',
    summary: 'Repeat objects round a centre',
    group: 'Modify',
    run: (context) => run(context, 'Polar'),
  },
];
