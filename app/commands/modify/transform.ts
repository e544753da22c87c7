/** Move, copy, rotate, scale and mirror. */

import type { Entries } from '../../editing/copies';
import { copiesOf } from '../../editing/copies';
import type { Matrix } from '../../geometry/matrix';
import { degreesOf } from '../../geometry/plane';
import { reflection, rotation, scaling, translation } from '../../geometry/transforms';
import type { Vec3 } from '../../geometry/vector';
import { cross, normalize, ORIGIN, scale, subtract } from '../../geometry/vector';
import type { CommandContext } from '../../interaction/command';
import { defineCommand } from '../../interaction/command';
import { notAt } from '../../interaction/refusals';
import { askToChange } from '../../interaction/selection';
import type { Workspace } from '../../interaction/workspace';
import type { Entity, Shape } from '../../model/entities/registry';
import { kindOf } from '../../model/entities/registry';

/** A preview of more entities than this would lag behind the pointer. */
export const MOST_PREVIEWED = 2000;

export function previewUnder(entries: Entries, ...maps: Matrix[]): Entity[] {
  const some = entries.slice(0, MOST_PREVIEWED);
  return maps
    .slice(0, Math.ceil(MOST_PREVIEWED / some.length))
    .flatMap((m) => some.map(([, entity]) => kindOf(entity).transform(entity, m)));
}

export function addCopies(workspace: Workspace, entries: Entries, maps: readonly Matrix[]): void {
  workspace.addIdentified(copiesOf(entries, maps, workspace.store.newHandle));
}

export function applyMap(workspace: Workspace, entries: Entries, m: Matrix, copying: boolean): void {
  if (copying) addCopies(workspace, entries, [m]);
  else workspace.put(entries.map(([id, entity]) => [id, kindOf(entity).transform(entity, m)]));
}

export const askForEntries = async (context: CommandContext): Promise<Entries> =>
  context.workspace.entries(await askToChange(context));

/** Asks for a displacement: two points, or one point and then Enter, in which case that point is the displacement. */
export async function askForShift(
  { ask }: CommandContext,
  preview: (by: Vec3) => Shape[],
): Promise<{ base?: Vec3; by: Vec3 }> {
  const base = await ask.point('Base point', { options: ['Displacement'] });
  if (base === 'Displacement') return { by: await ask.point('Displacement', { from: ORIGIN, preview }) };
  const to = await ask.point('Second point', {
    from: base,
    optional: true,
    preview: (at) => preview(subtract(at, base)),
  });
  return to ? { base, by: subtract(to, base) } : { by: base };
}

export const move = defineCommand({
  name: 'move',
  aliases: ['m', '3dmove', '3m'],
  title: 'Move',
  summary: 'Move objects from one point to another',
  group: 'Modify',
  async run(context) {
    const entries = await askForEntries(context);
    const { by } = await askForShift(context, (shift) => previewUnder(entries, translation(shift)));
    applyMap(context.workspace, entries, translation(by), false);
  },
});

const MOST_IN_A_ROW = 32_767;

/** The shifts of COPY's Array. The point is that of the first copy, or with Fit that of the last. */
async function askForRow({ ask }: CommandContext, from: Vec3, entries: Entries): Promise<Vec3[]> {
  const count = await ask.integer('Number of items', [2, Math.max(2, Math.floor(MOST_IN_A_ROW / entries.length))]);
  for (let gaps = 1; ; gaps = count - 1) {
    const shifts = (to: Vec3): Vec3[] =>
      Array.from({ length: count - 1 }, (_, i) => scale(subtract(to, from), (i + 1) / gaps));
    const to = await ask.point(gaps > 1 ? 'Last point' : 'Second point', {
      from,
      options: ['Fit'],
      refuse: notAt(from),
      preview: (at) => previewUnder(entries, ...shifts(at).slice(0, MOST_PREVIEWED).map(translation)),
    });
    if (to !== 'Fit') return shifts(to);
  }
}

export const copy = defineCommand({
  name: 'copy',
  aliases: ['co', 'cp'],
  title: 'Copy',
  summary: 'Place copies of objects',
  group: 'Modify',
  async run(context) {
    const { ask, workspace } = context;
    const { memory, store } = workspace;
    const entries = await askForEntries(context);
    const show = (...shifts: Vec3[]): Entity[] => previewUnder(entries, ...shifts.map(translation));
    const place = (...shifts: Vec3[]): void => addCopies(workspace, entries, shifts.map(translation));
    let base = await ask.point('Base point', { options: ['Displacement', 'mOde'], unlisted: ['Multiple'] });
    while (base === 'mOde' || base === 'Multiple') {
      const fallback = memory.copiesOnce ? 'Single' : 'Multiple';
      memory.copiesOnce =
        base === 'mOde' && (await ask.option('Copy mode', ['Single', 'Multiple'], { fallback })) === 'Single';
      base = await ask.point('Base point', { options: ['Displacement', 'mOde'] });
    }
    if (base === 'Displacement') return place(await ask.point('Displacement', { from: ORIGIN, preview: show }));
    const [from, marks]: [Vec3, number[]] = [base, []];
    for (let isFirst = true; isFirst || !memory.copiesOnce; isFirst = false) {
      const answer: Vec3 | string | undefined = await ask.point(isFirst ? 'Second point' : 'Next copy', {
        from,
        options: ['Array', ...(isFirst ? [] : ['Exit']), ...(marks.length > 0 ? ['Undo'] : [])],
        optional: true,
        ends: !isFirst || undefined,
        preview: (to) => show(subtract(to, from)),
      });
      if (answer === undefined || answer === 'Exit') return isFirst ? place(from) : undefined;
      if (answer === 'Undo') store.rollBack(marks.pop());
      else {
        const shifts = typeof answer === 'string' ? await askForRow(context, from, entries) : [subtract(answer, from)];
        marks.push(store.mark);
        place(...shifts);
        context.keep();
      }
    }
  },
});

export const rotate = defineCommand({
  name: 'rotate',
  aliases: ['ro'],
  title: 'Rotate',
  summary: 'Turn objects about a point',
  group: 'Modify',
  async run(context) {
    const { ask, workspace } = context;
    const entries = await askForEntries(context);
    const from = await ask.point('Base point');
    const turn = (degrees: number): Matrix => rotation(from, workspace.workNormal, degrees);
    for (let [copying, reference] = [false, 0]; ; ) {
      const answer = await ask.angle(reference ? 'New angle' : 'Angle', {
        from,
        options: ['Copy', 'Reference'],
        preview: (degrees) => previewUnder(entries, turn(degrees - reference)),
      });
      if (answer === 'Copy') copying = true;
      else if (answer !== 'Reference') return applyMap(workspace, entries, turn(answer - reference), copying);
      else {
        const first = await ask.angleOrPoint('Reference angle, or its first point', {});
        reference =
          typeof first === 'number'
            ? first
            : degreesOf(
                subtract(await ask.point('Second point', { from: first, refuse: notAt(first) }), first),
                workspace.workNormal,
              );
      }
    }
  },
});

export const resize = defineCommand({
  name: 'scale',
  aliases: ['sc'],
  title: 'Scale',
  summary: 'Enlarge or shrink objects about a point',
  group: 'Modify',
  async run(context) {
    const { ask, workspace } = context;
    const entries = await askForEntries(context);
    const from = await ask.point('Base point');
    for (let [copying, reference] = [false, 1]; ; ) {
      const answer = await ask.length(reference === 1 ? 'Factor' : 'New length', {
        from,
        options: ['Copy', 'Reference'],
        preview: (size) => previewUnder(entries, scaling(from, size / reference)),
      });
      if (answer === 'Copy') copying = true;
      else if (answer !== 'Reference') return applyMap(workspace, entries, scaling(from, answer / reference), copying);
      else {
        const first = await ask.lengthOrPoint('Reference length, or its first point', {});
        reference = typeof first === 'number' ? first : await ask.length('Second point', { from: first });
      }
    }
  },
});

export const mirror = defineCommand({
  name: 'mirror',
  aliases: ['mi'],
  title: 'Mirror',
  summary: 'Reflect objects in a line. Text stays readable',
  group: 'Modify',
  async run(context) {
    const { ask, workspace } = context;
    const entries = await askForEntries(context);
    const from = await ask.point('First point of the mirror line');
    const across = (to: Vec3): Vec3 => cross(workspace.workNormal, subtract(to, from));
    const flip = (to: Vec3): Matrix => reflection(from, normalize(across(to)));
    const to = await ask.point('Second point', {
      from,
      refuse: (at) => notAt(ORIGIN)(across(at)),
      preview: (at) => previewUnder(entries, flip(at)),
    });
    const mark = workspace.store.mark;
    applyMap(workspace, entries, flip(to), true);
    if (!(await ask.yes('Erase the originals?', false))) return;
    workspace.store.rollBack(mark);
    applyMap(workspace, entries, flip(to), false);
  },
});
