import type { Entries } from '../../editing/copies';
import { UserError } from '../../errors';
import { boxMax, boxMin, isEmptyBox } from '../../geometry/box';
import type { Matrix } from '../../geometry/matrix';
import { transformPoint } from '../../geometry/matrix';
import { coordinatesIn, vectorIn } from '../../geometry/plane';
import { rotation, translation } from '../../geometry/transforms';
import type { Vec3 } from '../../geometry/vector';
import { lerp, subtract } from '../../geometry/vector';
import { extentsOf } from '../../scene/extents';
import type { Command, CommandContext } from '../command';
import { notAt, notZero } from '../refusals';
import { addCopies, askForEntries, previewUnder } from './transform';

const MOST_COPIES = 1_000_000;

function checkCount(entries: Entries, places: number): void {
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

async function polar({ ask, workspace }: CommandContext, entries: Entries): Promise<Matrix[]> {
  const centre = await ask.point('Centre of the array');
  const count = await ask.integer('Number of items', [2, MOST_COPIES], { fallback: 6 });
  checkCount(entries, count);
  const turns = (degrees: number): Matrix[] =>
    Array.from({ length: count - 1 }, (_, i) =>
      rotation(centre, workspace.workNormal, ((i + 1) * degrees) / (Math.abs(degrees) === 360 ? count : count - 1)),
    );
  const filled = await ask.angle('Angle to fill', {
    from: centre,
    fallback: 360,
    refuse: (degrees) => notZero(degrees) || (Math.abs(degrees) > 360 && 'It cannot be more than a whole turn'),
    preview: (degrees) => previewUnder(entries, ...turns(degrees).slice(0, 2000)),
  });
  if (await ask.yes('Turn the items too?', true)) return turns(filled);
  const box = extentsOf(workspace.list, { only: entries.map(([id]) => id), includeHidden: true });
  const middle = isEmptyBox(box) ? workspace.levelOf([entries[0][0]]) : lerp(boxMin(box), boxMax(box), 0.5);
  return turns(filled).map((m) => translation(subtract(transformPoint(m, middle), middle)));
}

const WAYS = { Rectangular: rectangular, Polar: polar };

async function run(context: CommandContext, way?: keyof typeof WAYS): Promise<void> {
  const entries = await askForEntries(context);
  const chosen =
    way ?? (await context.ask.option('Type of array', ['Rectangular', 'Polar'], { fallback: 'Rectangular' }));
  addCopies(context.workspace, entries, await WAYS[chosen](context, entries));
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
