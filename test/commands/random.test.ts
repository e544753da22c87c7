import fc from 'fast-check';
import { encode } from 'fast-png';
import { expect, test } from 'vitest';
import { unlessRefused } from '../../app/base/errors';
import { COMMANDS, findCommand } from '../../app/commands/registry';
import { changeSheet } from '../../app/commands/sheet/sheets';
import { withLayerRenamed, withoutLayer } from '../../app/editing/tables';
import { JournalWriter } from '../../app/formats/casement/journal';
import { writeCasement } from '../../app/formats/casement/write';
import { pointAt } from '../../app/geometry/curve';
import { changeLayers, makeCurrent } from '../../app/interaction/layers';
import { shownIds } from '../../app/interaction/selection';
import { DISPLAY_STYLES } from '../../app/model/camera/camera';
import { kindOf } from '../../app/model/entities/registry';
import { newLayer } from '../../app/model/records/tables';
import { ctbOf } from '../support/ctb';
import { open } from '../support/dxf';
import { listOf, renderList } from '../support/engine';
import { seeded } from '../support/random';
import { entitiesOf, interactive, scripted } from '../support/session';

const FLAT =
  'rectang 0,0 60,40\ncircle 30,20 10\nline -10,10 70,30;\narc 0,0 30,-10 60,0\nellipse 10,30 50,30 5\nspline 0,20 20,40 40,0 60,20;\nhatch 5,5;\ndimlinear 0,40 60,40 30,50\ntext 0,50 5 0 Note\n';
/** Both drawings have blocks of these names, and the inner one differs between them. */
const blocks = (radius) =>
  `layer make Bolts ltype Dashed Bolts;\ncircle 0,0 ${radius}\nblock Bolt 0,0 all;\nlayer make Plates new Spare;\ninsert Bolt 0,0 1 1 0\nline 10,0 20,0;\nblock Plate 0,0 all;\ninsert Plate 40,10 1 1 0\n`;
const STARTS = [
  `${blocks(2)}${FLAT}clayer 0\nbox 10,10,0 50,30,10\ncylinder 50,30,0 10 20\nviewbase first\nmodel`,
  `units in decimal 3\n${blocks(4)}layer make Notes;\nstyle Serif times.ttf 0 1 0\ndimscale 20\ndimstyle save Large\n${FLAT}box 0,0,0 20,10,5\nlayout new Plan\nmview 30,80 200,250\ntext 20,20 5 0 Title\nmodel`,
];
const FILES = {
  image: { name: 'a.png', bytes: encode({ width: 1, height: 1, data: Uint8Array.of(9, 99, 199, 255) }) },
  pattern: { name: 'a.pat', bytes: Buffer.from('*A\n10,0,0,1,2,3,-1') },
  csv: { name: 'a.csv', bytes: Buffer.from('Door;Width\nD1;900') },
  plotStyle: { name: 'a.ctb', bytes: ctbOf({ 1: { lineweight: 2 } }) },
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

const named = (...names) => names.map(findCommand);
/** These touch the tables and the spaces, so they come up far more often than their share. */
const FAVOURED = named(
  'bedit',
  'bclose',
  'purge',
  'block',
  'insert',
  'layer',
  'layout',
  'model',
  'dimcontinue',
  'explode',
);

/** What the Layers, Properties and sheet panels can do while a command is asking. */
const PANEL_CHANGES = [
  (workspace, pick, n) =>
    workspace.update((drawing) => withLayerRenamed(drawing, pick(drawing.layers).name, `Renamed ${n}`)),
  (workspace, pick) => workspace.update((drawing) => withoutLayer(drawing, pick(drawing.layers).name)),
  (workspace, _, n) => makeCurrent(workspace, newLayer(`New ${n}`)),
  (workspace, pick, n) => changeLayers(workspace, [pick(workspace.drawing.layers)], { colour: 1 + (n % 200) }),
  (workspace, pick, n) => changeSheet(workspace, pick(workspace.drawing.sheets) ?? {}, { name: `Sheet ${n}` }),
];

/** One open drawing, with the journal that the window would keep of it. */
function editorOn(drawing) {
  const session = interactive(drawing, FILES);
  const { store } = session.workspace;
  const [writer, journal] = [new JournalWriter(), []];
  let revision: unknown;
  async function checkReopens() {
    if (store.mark > 0 || store.revision === revision) return;
    revision = store.revision;
    journal.push(...writer.recordOf(store.drawing));
    const saved = written(store.drawing);
    for (const reopened of [await open(saved), await open(Buffer.concat(journal))]) {
      expect(reopened.warnings).toEqual([]);
      expect(written(reopened.drawing)).toBe(saved);
    }
  }
  return { ...session, start: drawing, checkReopens };
}

test('after each random step the drawing and its journal reopen equal, and undoing them all restores it', async () => {
  const starts = await Promise.all(STARTS.map(async (script) => (await scripted(script)).workspace.drawing));
  const done = { steps: 0, panels: 0, pastes: 0, inBlocks: 0, purges: 0 };
  await fc.assert(
    fc.asyncProperty(fc.noShrink(fc.noBias(fc.nat())), async (seed) => {
      const random = seeded(seed);
      const pick = (list) => list[Math.floor(random(0, list.length))];
      const editors = starts.map(editorOn);
      async function run({ workspace, runner, checkReopens }, command) {
        const { revision } = workspace.store;
        await runner.start(command);
        for (let turn = 0; runner.prompt && turn < 14; turn++) {
          if (random() < 0.06) {
            const n = Math.floor(random(0, 1e6));
            done.panels += Number(!(await runner.edit('Panel', () => pick(PANEL_CHANGES)(workspace, pick, n))));
            await checkReopens();
            continue;
          }
          const input = answerFor(runner.prompt, workspace, random);
          if (typeof input !== 'string') unlessRefused(() => runner.prompt.preview?.(input));
          await runner.answer(input);
        }
        await runner.cancelAll();
        await checkReopens();
        return workspace.store.revision !== revision && workspace.store.undoLabel === command.title;
      }
      for (let i = 0; i < 25; i++) {
        const [editor, other] = random() < 0.7 === (seed % 2 === 0) ? editors : [...editors].reverse();
        if (entitiesOf(editor.workspace).length > 150) continue;
        const chance = random();
        if (chance < 0.08) {
          other.workspace.select(shownIds(other.workspace).filter(() => random() < 0.5));
          await run(other, findCommand('copyclip'));
          done.pastes += Number(await run(editor, findCommand('pasteclip')));
          continue;
        }
        const command = pick(chance < 0.4 ? FAVOURED : USABLE);
        const changed = await run(editor, command);
        done.inBlocks += Number(changed && editor.workspace.block !== undefined);
        done.purges += Number(changed && command.name === 'purge');
      }
      for (const { workspace, errors, start } of editors) {
        const { store } = workspace;
        // The integrity check guards the file. A command that trips it has a fault of its own.
        expect(errors.filter((error) => typeof error !== 'string' || /handle|still used/.test(error))).toEqual([]);
        const last = written(workspace.drawing);
        // The display list has been patched all along, and must hold what a fresh one does.
        const opsIn = ({ chunks, blocks }) =>
          [chunks, ...[...blocks].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, block]) => block.chunks)].map((some) =>
            some.map(({ ops }) => ops.length),
          );
        expect(opsIn(workspace.model.list)).toEqual(opsIn(listOf(workspace.model.drawing)));
        renderList(workspace.list, {
          ...workspace.viewports.viewOf(),
          widthPx: 60,
          heightPx: 40,
          style: DISPLAY_STYLES[seed % 5],
        });
        while (store.undo()) done.steps++;
        expect(workspace.drawing).toEqual({ ...start, viewports: workspace.drawing.viewports });
        while (store.redo());
        expect(written(workspace.drawing)).toBe(last);
      }
    }),
    { numRuns: Number(process.env.RUNS ?? 60) },
  );
  for (const [what, least] of Object.entries({ steps: 300, panels: 40, pastes: 30, inBlocks: 20, purges: 3 }))
    expect(done[what], what).toBeGreaterThan(least);
});
