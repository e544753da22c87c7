import { UserError } from '../../base/errors';
import type { Entries } from '../../editing/copies';
import { curvesOf, endOf, pointOf, startOf } from '../../editing/path';
import { placesAlong, tangentAt } from '../../geometry/along';
import { isEmptyBox, middleOf } from '../../geometry/box';
import { lengthOfAll, pointAt, reverseCurve } from '../../geometry/curve';
import type { Matrix } from '../../geometry/matrix';
import { multiply, transformPoint } from '../../geometry/matrix';
import { coordinatesIn, degreesOf, vectorIn } from '../../geometry/plane';
import { touches } from '../../geometry/tolerance';
import { rotation, translation } from '../../geometry/transforms';
import type { Vec3 } from '../../geometry/vector';
import { distance, subtract } from '../../geometry/vector';
import { shown } from '../../interaction/ask';
import type { Command, CommandContext } from '../../interaction/command';
import { finiteCurve } from '../../interaction/picks';
import { notAt, notWithinATurn, notZero } from '../../interaction/refusals';
import type { Workspace } from '../../interaction/workspace';
import { extentsOf } from '../../render/scene/extents';
import { addCopies, askForEntries, MOST_PREVIEWED, previewUnder } from './transform';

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

function middleOfAll(workspace: Workspace, entries: Entries): Vec3 {
  const box = extentsOf(workspace.list, { only: entries.map(([id]) => id), includeHidden: true });
  return isEmptyBox(box) ? workspace.levelOf([entries[0][0]]) : middleOf(box);
}

/** Replaces rotations by translations that take the entities' centre to the same places. */
export function withoutTurning(workspace: Workspace, entries: Entries, turns: readonly Matrix[]): Matrix[] {
  const middle = middleOfAll(workspace, entries);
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

/** The items are shown as the options change them. The original stays, and is the first unless it has a base point off the path. */
async function alongPath({ ask, workspace }: CommandContext, entries: Entries): Promise<Matrix[]> {
  const { store, workNormal } = workspace;
  const { path, at } = await ask.entity('Path', finiteCurve);
  const [start, end] = [startOf(path), endOf(path)].map((place) => pointOf(path, place));
  // From the far end the items would run away from the path, so it starts at the end where the original stands.
  const item = middleOfAll(workspace, entries);
  const isUndecided = Math.abs(distance(item, end) - distance(item, start)) < distance(start, end) / 10;
  const near = isUndecided ? at : item;
  const curves =
    !path.closed && distance(near, end) < distance(near, start)
      ? curvesOf(path).map(reverseCurve).reverse()
      : curvesOf(path);
  const [whole, mark] = [lengthOfAll(curves), store.mark];
  const fitting = (step: number): number => Math.floor(whole / step + (path.closed ? 1 - 1e-9 : 1 + 1e-9));
  let [count, aligned, base] = [6, true, pointAt(curves[0], 0)];
  let spacing: number | undefined;
  function maps(): Matrix[] {
    const step = spacing ?? whole / (path.closed ? count : count - 1);
    const places = placesAlong(
      curves,
      Array.from({ length: count }, (_, i) => i * step),
    );
    const heading = degreesOf(tangentAt(curves[0], 0), workNormal);
    const all = places.map(({ curve, t }) =>
      multiply(
        translation(subtract(pointAt(curve, t), base)),
        rotation(base, workNormal, aligned ? degreesOf(tangentAt(curve, t), workNormal) - heading : 0),
      ),
    );
    return touches(base, pointAt(curves[0], 0)) ? all.slice(1) : all;
  }
  for (;;) {
    checkCount(entries, count);
    addCopies(workspace, entries, maps().slice(0, Math.ceil(MOST_PREVIEWED / entries.length)));
    const option = await ask.option(`${count} items`, ['Items', 'Spacing', 'Base point', 'Align items', 'eXit'], {
      fallback: 'eXit',
    });
    store.rollBack(mark);
    if (option === 'eXit') return maps();
    if (option === 'Base point') base = await ask.point('Point of the item that lies on the path');
    else if (option === 'Align items') aligned = await ask.yes('Turn the items with the path?', aligned);
    else if (option === 'Items')
      count = await ask.integer(
        'Number of items',
        [2, spacing ? Math.min(fitting(spacing), MOST_COPIES) : MOST_COPIES],
        { fallback: count },
      );
    else {
      spacing = await ask.length('Distance between items', {
        refuse: (step) => !(step > 0 && fitting(step) > 1) && `It must be more than zero, and fit in ${shown(whole)}`,
      });
      count = fitting(spacing);
    }
  }
}

const ARRAY_KINDS = { Rectangular: rectangular, Polar: polar, PAth: alongPath };

async function run(context: CommandContext, kind?: keyof typeof ARRAY_KINDS): Promise<void> {
  const entries = await askForEntries(context);
  const chosen =
    kind ?? (await context.ask.option('Type of array', ['Rectangular', 'Polar', 'PAth'], { fallback: 'Rectangular' }));
  addCopies(context.workspace, entries, await ARRAY_KINDS[chosen](context, entries));
}

export const ARRAY_COMMANDS: readonly Command[] = [
  {
    name: 'array',
    aliases: ['ar'],
    title: 'Array',
    summary: 'Repeat objects in rows and columns, round a centre or along a curve',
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
  {
    name: 'arraypath',
    title: 'Path array',
    summary: 'Repeat objects along a curve',
    group: 'Modify',
    run: (context) => run(context, 'PAth'),
  },
];
