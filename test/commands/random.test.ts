import fc from 'fast-check';
import { encode } from 'fast-png';
import { expect, test } from 'vitest';
import { unlessRefused } from '../../app/base/errors';
import { COMMANDS } from '../../app/commands/registry';
import { writeCasement } from '../../app/formats/casement/write';
import { pointAt } from '../../app/geometry/curve';
import { DISPLAY_STYLES } from '../../app/model/camera/camera';
import { kindOf } from '../../app/model/entities/registry';
import { open } from '../support/dxf';
import { renderList } from '../support/engine';
import { seeded } from '../support/random';
import { entitiesOf, interactive, scripted } from '../support/session';

const START =
  'rectang 0,0 60,40\ncircle 30,20 10\nline -10,10 70,30;\narc 0,0 30,-10 60,0\nellipse 10,30 50,30 5\nspline 0,20 20,40 40,0 60,20;\nhatch 5,5;\ndimlinear 0,40 60,40 30,50\ntext 0,50 5 0 Note\nbox 10,10,0 50,30,10\ncylinder 50,30,0 10 20';
const FILES = {
  image: { name: 'a.png', bytes: encode({ width: 1, height: 1, data: Uint8Array.of(9, 99, 199, 255) }) },
  pattern: { name: 'a.pat', bytes: Buffer.from('*A\n10,0,0,1,2,3,-1') },
  linetype: { name: 'a.lin', bytes: Buffer.from('*A\nA,2,-1') },
};
const USABLE = COMMANDS.filter(
  ({ group, name }) => !['File', 'View'].includes(group) && !['u', 'undo', 'redo'].includes(name),
);
const written = (drawing) => Buffer.concat([...writeCasement({ ...drawing, viewports: [] })]).toString();

/** Answers whatever is asked, as a user who clicks about would: often on the drawing, and often on round numbers. */
function answerFor(prompt, workspace, random) {
  const pick = (list) => list[Math.floor(random(0, list.length))];
  const chance = random();
  if (chance < 0.15 && prompt.options.length > 0) return pick(prompt.options);
  if (chance < 0.35 && prompt.takesEnter) return '';
  if (prompt.wants === 'text') return pick([...(prompt.suggestions ?? []), 'A', 'B', '{\\<b>&', '0']);
  if (prompt.wants === 'value' || chance > 0.93)
    return pick(['0', '1', '2', '3', '5', '0.5', '-4', '45', ...prompt.options]);
  const entity = pick(entitiesOf(workspace));
  const curve = entity && pick(kindOf(entity).curves?.(entity) ?? []);
  const onIt = curve ? pointAt(curve, pick([0, 0.5, 1, random(), random()])) : entity?.at;
  return workspace.clickAt(
    onIt && random() < (prompt.wants === 'entities' ? 0.8 : 0.4)
      ? onIt
      : [10 * Math.round(random(-1, 7)), 5 * Math.round(random(-2, 10)), 0],
  );
}

test('after random commands, saving and opening changes nothing, and undoing them all restores the drawing', async () => {
  const { drawing: start } = (await scripted(START)).workspace;
  let steps = 0;
  await fc.assert(
    fc.asyncProperty(fc.noShrink(fc.noBias(fc.nat())), async (seed) => {
      const random = seeded(seed);
      const { workspace, runner, errors } = interactive(start, FILES);
      const { store } = workspace;
      for (let i = 0; i < 25 && entitiesOf(workspace).length < 150; i++) {
        await runner.start(USABLE[Math.floor(random(0, USABLE.length))]);
        for (let turn = 0; runner.prompt && turn < 14; turn++) {
          const input = answerFor(runner.prompt, workspace, random);
          if (typeof input !== 'string') unlessRefused(() => runner.prompt.preview?.(input));
          await runner.answer(input);
        }
        await runner.cancelAll();
      }
      expect(errors.filter((error) => typeof error !== 'string')).toEqual([]);
      const last = written(workspace.document);
      expect(written((await open(last)).drawing)).toBe(last);
      renderList(workspace.list, {
        ...workspace.viewports.viewOf(),
        widthPx: 60,
        heightPx: 40,
        style: DISPLAY_STYLES[seed % 5],
      });
      while (store.undo()) steps++;
      expect(workspace.document).toEqual({ ...start, viewports: workspace.document.viewports });
      while (store.redo());
      expect(written(workspace.document)).toBe(last);
    }),
    { numRuns: Number(process.env.RUNS ?? 60) },
  );
  expect(steps).toBeGreaterThan(300);
});
