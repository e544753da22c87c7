/** Every command in the registry, by mouse, in each of the four places where one can be given. `SEED` varies the clicks. */

import { readFileSync } from 'node:fs';
import { encode } from 'fast-png';
import { expect, test } from 'vitest';
import { COMMANDS } from '../../app/commands/registry';
import { writeCasement } from '../../app/formats/casement/write';
import { inputsOf } from '../../app/interaction/script';
import { entriesOf } from '../../app/model/document/entity-table';
import { ctbOf } from './ctb';
import { open } from './dxf';
import { inspect } from './inspection';
import { seeded } from './random';
import { rehearse } from './rehearsal';
import { scratchFolder } from './scratch';
import { interactive, scripted } from './session';
import { openWindow, runtime } from './window';

const FLAT = `rectang 30,70 110,130
circle 70,100 15
line 20,150 120,150 120,60;
line 40,135 40,165;
arc 130,70 150,60 170,70
text 130,150 8 0 Label
dimlinear 30,70 110,70 70,55`;
const SOLIDS = 'box 135,90,-10 175,120,10\ncylinder 175,120,-15 12 30';
const DRAWING = `circle 0,0 4
block Bolt 0,0 last;
${FLAT}
${SOLIDS}
block Part 0,0 all;
${FLAT}
${SOLIDS}
insert Bolt 190,70 1 1 0
layer new Spare;
layout new Through
mview 20,60 400,280
layout new Paper
mview 220,130 400,270
${FLAT}
model`;

/** What is typed to get there. Something is copied too, for the commands that paste. */
const PLACES = {
  'in the model': 'copybase 0,0 40,160;',
  'on a sheet': 'layout set Paper\ncopybase 0,0 40,160;',
  "through a sheet's viewport": 'layout set Through\nmspace\ncopybase 0,0 40,160;',
  'in the block editor': 'bedit Part\ncopybase 0,0 40,160;',
};

const FILES = {
  image: { name: 'a.png', bytes: encode({ width: 1, height: 1, data: Uint8Array.of(9, 99, 199, 255) }) },
  pattern: { name: 'a.pat', bytes: Buffer.from('*A\n10,0,0,1,2,3,-1') },
  csv: { name: 'a.csv', bytes: Buffer.from('Door;Width\nD1;900') },
  plotStyle: { name: 'a.ctb', bytes: ctbOf({ 1: { lineweight: 2 } }) },
  linetype: { name: 'a.lin', bytes: Buffer.from('*A\nA,2,-1') },
  model: { name: 'a.obj', bytes: Buffer.from('v 0 0 0\nv 9 0 0\nv 0 9 0\nf 1 2 3\n') },
};

const bytesOf = (drawing) => Buffer.concat([...writeCasement(drawing)]);
const middleOf = ({ x, y, width, height }) => [x + width / 2, y + height / 2];
const hashOf = (text) => [...text].reduce((hash, letter) => (31 * hash + letter.charCodeAt(0)) | 0, 0);

/** Starts a command from its menu, or where no menu lists it from the palette. */
async function start({ menu, page }, { name, title, variants }, answers) {
  if (variants?.length !== 0) return menu([name, ...answers].join(' ').trim().toLowerCase());
  await page.getByRole('button', { name: /^Find a command/ }).click();
  await page.keyboard.insertText(name);
  await page
    .locator('.palette .menu-item')
    .filter({ has: page.getByText(title, { exact: true }) })
    .first()
    .click();
}

/** Gives false where the window has come to another prompt than the rehearsal did, as a snap can make it. */
async function perform({ mouse, keyboard }, { pixel, option, typed }, { prompt, options, done, surface }) {
  const inPicture = ([x, y]) => [surface.x + x, surface.y + y];
  if (pixel && ['point', 'entities'].includes(prompt.wants)) await mouse.click(...inPicture(pixel));
  else if (option && options[option]) await mouse.click(...middleOf(options[option]));
  else if (typed) {
    await keyboard.insertText(typed);
    await (done ? mouse.click(...middleOf(done)) : keyboard.press('Enter'));
  } else if (!pixel && !option && prompt.takesEnter) await mouse.click(...inPicture([5, 5]), { button: 'right' });
  else return false;
  return true;
}

/** Each place has a test file of its own, so that they run side by side. */
export function testEveryCommand(place) {
  const route = PLACES[place];
  test.skipIf(!runtime)(`every command by mouse ${place}`, { timeout: 900_000 }, async () => {
    const folder = scratchFolder();
    const { drawing: document } = (await scripted(DRAWING)).workspace;
    const path = folder('drawing.casement', bytesOf(document));
    const window = await openWindow([path]);
    const { page, menu, answer } = window;
    await expect.poll(() => page.title()).toBe('drawing.casement – Casement');
    await window.settled();
    await window.type(`${route}\n`);
    const editor = await inspect(page);
    const faults = await editor.faults();
    const view = await editor.view();

    let chosen = path;
    const files = new Proxy(FILES, {
      get(all, kind) {
        chosen = folder(all[kind].name, all[kind].bytes);
        return all[kind];
      },
    });
    async function fresh() {
      const session = interactive(document, files);
      const { workspace } = session;
      for (const each of [workspace.modelViewports, workspace.sheetViewports])
        each.measure = () => ({ widthPx: view.widthPx, heightPx: view.heightPx });
      workspace.modelViewports.arrange(1);
      if (!place.includes('sheet')) workspace.viewports.setCamera(workspace.viewports.active.id, view.camera);
      await session.type(...Array.from(inputsOf(route), ({ text }) => text));
      expect(session.errors).toEqual([]);
      return session;
    }

    async function play(command, answers, steps) {
      await editor.restore();
      await start(window, command, answers);
      const nextState = () =>
        editor.nextState().catch((cause) => Promise.reject(new Error(`In ${command.name.toUpperCase()}`, { cause })));
      let state = await nextState();
      for (const step of steps) {
        if (!state.prompt || state.crash || !(await perform(page, step, state))) break;
        state = await nextState();
      }
      expect(state.crash, command.name).toBeUndefined();
      const ended = !state.running;
      if (state.running) {
        await page.keyboard.press('Escape');
        state = await nextState();
        expect.soft(state.running, `${command.name} after Esc`).toBe(false);
        if (state.running) await window.button('Select').click();
      }
      if (state.covered) {
        await page.keyboard.press('Escape');
        await page.locator('[role=dialog], .start').waitFor({ state: 'detached' });
      }
      if (state.elsewhere) {
        await page.getByRole('button', { name: /^(• )?drawing\.casement$/ }).click();
        await window.settled();
      }
      expect
        .soft(
          state.errors.filter((text) => text.startsWith('Something went wrong')),
          command.name,
        )
        .toEqual([]);
      return { ...state, completed: ended && state.errors.length === 0 };
    }

    async function expectToSaveAndReopen({ name }) {
      await menu('qsave');
      await editor.nextState();
      expect.soft(await page.title(), name).toBe('drawing.casement – Casement');
      const { drawing } = await open(readFileSync(path));
      const tables = [drawing.entities, ...drawing.sheets.map(({ entities }) => entities)];
      expect
        .soft(
          tables.map((table) => [...entriesOf(table)].length),
          name,
        )
        .toEqual(await editor.entityCounts());
    }

    const [completed, changed] = [[], []];
    for (const command of COMMANDS) {
      const random = seeded(Number(process.env.SEED ?? 1) + hashOf(place + command.name));
      chosen = ['open', 'saveas'].includes(command.name) ? path : folder(`${command.name}.out`);
      const { answers, steps } = await rehearse(command, fresh, random);
      await answer({ path: chosen, button: 'Cancel' });
      // One run is left half way by Esc. A command that switches something on runs twice, and so switches it off again.
      if (steps.length > 0 || command.transparent)
        await play(command, answers, steps.slice(0, Math.floor(random(0, Math.min(steps.length, 4)))));
      const state = await play(command, answers, steps);
      if (state.changed) await expectToSaveAndReopen(command);
      if (state.completed) completed.push(command.name);
      if (state.completed && state.changed) changed.push(command.name);
    }
    console.info(
      `${place}: of ${COMMANDS.length} commands ${completed.length} ended well, and ${changed.length} changed the drawing`,
    );
    // The rest are refused here, as VIEWSECTION is in the model, or were led elsewhere by a snap.
    expect.soft(completed.length).toBeGreaterThan(0.8 * COMMANDS.length);
    expect.soft(changed.length).toBeGreaterThan(0.5 * COMMANDS.length);
    expect.soft(changed).toEqual(expect.arrayContaining(['line', 'move', 'text', 'mtext', 'leader', 'textedit']));
    expect(await faults()).toEqual([]);

    await answer({ path: folder('copy.casement', readFileSync(path)) });
    await menu('open');
    await expect.poll(() => page.title()).toBe('copy.casement – Casement');
    await window.settled();
  });
}
