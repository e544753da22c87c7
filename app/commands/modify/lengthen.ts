import { changeTowards, isNearStart, lengthened } from '../../editing/lengthen';
import type { Path } from '../../editing/path';
import { curvesOf, endOf, pointOf, startOf } from '../../editing/path';
import { toRadians } from '../../geometry/angle';
import { lengthOfAll } from '../../geometry/curve';
import type { Vec3 } from '../../geometry/vector';
import type { CommandContext } from '../../interaction/command';
import { defineCommand } from '../../interaction/command';
import { propertyText } from '../../interaction/input/property-text';
import type { Picked, PickedPath } from '../../interaction/picks';
import { finiteCurve, unlocked, WrongKind } from '../../interaction/picks';
import { notZero } from '../../interaction/refusals';
import type { Entity } from '../../model/entities/registry';
import { readoutSettingsOf } from '../../model/records/tables';

const OPTIONS = ['DElta', 'Percent', 'Total', 'DYnamic'] as const;

function openCurve(picked: Picked): PickedPath {
  const curve = unlocked(finiteCurve(picked));
  if (curve.path.closed) throw new WrongKind('A closed curve has no end');
  return curve;
}

/** Asks for the size, and gives how much longer it makes a path. */
async function askForChange(
  { ask }: CommandContext,
  option: 'DElta' | 'Percent' | 'Total',
): Promise<(path: Path) => number> {
  const whole = (path: Path): number => lengthOfAll(curvesOf(path));
  if (option === 'Percent') {
    const percent = await ask.number('Percentage of the length', { fallback: 100 });
    return (path) => whole(path) * (percent / 100 - 1);
  }
  const isDelta = option === 'DElta';
  const length = await ask.length(isDelta ? 'Length to add' : 'Total length', {
    options: ['Angle'],
    refuse: isDelta ? notZero : undefined,
  });
  const degrees =
    length === 'Angle' ? await ask.angle(isDelta ? 'Angle to add' : 'Total angle', { refuse: notZero }) : 0;
  return (path) => {
    const { entity } = path;
    if (length !== 'Angle') return length - (isDelta ? 0 : whole(path));
    if (entity.kind !== 'arc') throw new WrongKind('Only an arc has an angle');
    return entity.radius * toRadians(degrees) - (isDelta ? 0 : whole(path));
  };
}

export const lengthen = defineCommand({
  name: 'lengthen',
  aliases: ['len'],
  title: 'Lengthen',
  summary: 'Change the length of a curve by an amount, by a percentage, to a total or to a point',
  group: 'Modify',
  async run(context) {
    const { ask, workspace, say } = context;
    const { store } = workspace;
    let option = await ask.entity('Curve to measure', finiteCurve, { options: OPTIONS, fallback: 'Total' });
    while (typeof option !== 'string') {
      say(`Length ${propertyText('length', lengthOfAll(curvesOf(option.path)), readoutSettingsOf(workspace.tables))}`);
      option = await ask.entity('Curve to measure', finiteCurve, { options: OPTIONS, fallback: 'Total' });
    }
    const changeOf = option === 'DYnamic' ? undefined : await askForChange(context, option);
    const marks: number[] = [];
    for (;;) {
      const picked = await ask.entity('End to change', openCurve, {
        options: marks.length > 0 ? ['Undo'] : [],
        ends: true,
        preview: ({ path, at }) => (changeOf ? [lengthened(path, isNearStart(path, at), changeOf(path))] : []),
      });
      if (!picked) return;
      if (picked === 'Undo') store.rollBack(marks.pop());
      else {
        const { id, path, at } = picked;
        const atStart = isNearStart(path, at);
        const towards = (to: Vec3): Entity[] => [lengthened(path, atStart, changeTowards(path, atStart, to))];
        const from = pointOf(path, atStart ? startOf(path) : endOf(path));
        const changed = changeOf
          ? [lengthened(path, atStart, changeOf(path))]
          : towards(await ask.point('New end', { from, preview: towards }));
        marks.push(store.mark);
        workspace.replace(id, changed);
      }
      context.keep();
    }
  },
});
