import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { summarize } from '../../app/editing/summary';
import { extentsOf } from '../../app/render/scene/extents';
import { open } from '../support/dxf';
import { listOf } from '../support/engine';
import { readPng, scratchFolder } from '../support/scratch';
import { near } from '../support/shapes';
import { openWindow, runtime } from '../support/window';

const { PI, sqrt } = Math;
const ofKind = (entities, wanted) => entities.filter(({ kind }) => kind === wanted);
const summaryOf = async (file) => {
  const { drawing } = await open(JSON.stringify(file));
  return summarize(drawing, extentsOf(listOf(drawing)), []);
};

describe.skipIf(!runtime)('drafting in the real window', () => {
  test('a flange is drawn by mouse and keyboard alone', async () => {
    const { page, type, tool, drawingHands, saved } = await openWindow();
    const { click, hover } = await drawingHands();
    const tip = page.locator('.cursor-tip');

    await tool('Rectangle');
    await type('-60,-60\n120');
    await page.keyboard.press('Tab');
    await type('120\n');
    await tool('Fillet');
    await page.getByRole('button', { name: 'Radius', exact: true }).click();
    await type('15\np\n');
    await click([20, 60]);

    // The middle is found by tracking from the middles of two sides.
    await tool('Circle');
    for (const middle of [
      [0, 60],
      [60, 0],
    ]) {
      await hover(middle);
      await expect.poll(() => tip.textContent()).toContain('Midpoint');
      await page.waitForTimeout(700);
    }
    await click([0, 0]);
    await type('20\n\n');
    await hover([14.1, 14.1]);
    await click([0, 0]);
    await type('45\n\n');
    await click([45, 0]);
    await type('6\n');

    await click([49.2, 4.2]);
    await tool('Polar array', 'Rectangular array');
    await hover([14.1, 14.1]);
    await click([0, 0]);
    await type('6\n\n\n');
    await click([39, 22.5]);
    await page.keyboard.press('Delete');

    await page.keyboard.press('F8');
    await tool('Polyline');
    await type('-6,10\n');
    for (const [towards, length] of [
      [[-4, 50], 16],
      [[35, 28], 12],
      [[8, -30], 16],
    ]) {
      await hover(towards);
      await type(`${length}\n`);
    }
    await type('\n');
    await page.keyboard.press('F8');
    await tool('Trim');
    await click([-6, 13], [6, 13], [0, 20]);
    await page.keyboard.press('Escape');

    await tool('Hatch');
    await click([40, 30]);
    await type('\n');
    await tool('Linear dimension');
    await click([-60, -45], [60, -45], [10, -70]);
    await tool('Diameter dimension');
    await click([49.2, 4.2], [80, 25]);
    await tool('Radius dimension', 'Diameter dimension');
    await click([-57.3, 53.6], [-80, 68]);

    const file = await saved();
    const holes = ofKind(file.entities, 'circle');
    near(
      holes.map(({ centre, radius }) => [...centre, radius]),
      [0, 1, 2, 3, 4, 5].map((i) => [45 * Math.cos((i * PI) / 3), 45 * Math.sin((i * PI) / 3), 0, 6]),
    );
    near(
      ofKind(file.entities, 'arc').map(({ centre, radius }) => [...centre, radius]),
      [[0, 0, 0, 20]],
    );
    const { dimensions, hatchArea } = await summaryOf(file);
    const keyway = 12 * 26 - 6 * sqrt(364) - 400 * Math.asin(0.3);
    expect(dimensions).toEqual(['120', 'Ø12', 'R15']);
    near(hatchArea, 120 ** 2 - (4 - PI) * 15 ** 2 - 6 * 36 * PI - 400 * PI - keyway, 1e-6);
  });

  test('each tool previews what the pointer would give, and a click gives it', async () => {
    const { page, type, menu, drawingHands, settled } = await openWindow();
    const { click, hover } = await drawingHands();
    for (const key of ['F3', 'F10']) await page.keyboard.press(key);
    await type(
      'line -60,0 60,0 \nline 0,-60 0,60 \ncircle 0,0 30\ncircle 70,-35 10\nline 50,40 50,55 \npoint 0,0\nblock B\n0,0 last \ndimlinear -60,0 0,0 -30,-65\n',
    );
    const pictures = () =>
      page.locator('.surface canvas').evaluateAll((all) => all.map((canvas) => canvas.toDataURL()));
    const [A, B, C, D] = [
      [-80, 20],
      [-60, 60],
      [-30, 45],
      [-45, 20],
    ];
    const [LINE, UPRIGHT, CIRCLE] = [
      [45, 0],
      [0, 45],
      [21.2, 21.2],
    ];
    const TOOLS = {
      line: [A, B],
      pline: [A, B],
      rectang: [A, B],
      polygon: ['5\n', A, '\n', D],
      circle: [A, B],
      'circle 2p': [A, B],
      'circle 3p': [A, B, C],
      arc: [A, B, C],
      'arc centre': [A, B, C],
      ellipse: [A, B, C],
      'ellipse arc': [A, B, C, D, B],
      spline: [A, B, C],
      ray: [A, B],
      xline: [A, B],
      hatch: [[10, 10]],
      insert: ['B\n', A, '\n\n', B],
      // The large circle's marks would lie on the two lines.
      centermark: [[77, -28]],
      leader: [A, B],
      move: [CIRCLE, '\n', A, B],
      copy: [CIRCLE, '\n', A, B],
      rotate: [LINE, '\n', A, B],
      scale: [CIRCLE, '\n0,0\nr\n30\n', B],
      mirror: [LINE, '\n', A, B],
      stretch: [[70, -9], [55, 9], '\n', A, B],
      offset: ['5\n', CIRCLE, [10, 10]],
      trim: [LINE],
      extend: [[50, 43]],
      fillet: ['r\n8\n', LINE, UPRIGHT],
      chamfer: ['d\n8\n\n', LINE, UPRIGHT],
      break: [LINE, [10, 0]],
      arrayrect: [CIRCLE, '\n2\n2\n', A, B],
      arraypolar: [CIRCLE, '\n', A, '4\n', B],
      dimlinear: [A, B, C],
      dimaligned: [A, B, C],
      dimradius: [CIRCLE, B],
      dimdiameter: [CIRCLE, B],
      dimangular: [LINE, UPRIGHT, [40, 25]],
      dimordinate: [A, B],
      dimcontinue: [[60, 0]],
      dimbaseline: [[60, 0]],
    };
    await settled();
    const [before] = await pictures();
    for (const [id, steps] of Object.entries(TOOLS)) {
      await menu(id);
      await page.locator('.prompt strong').waitFor();
      for (const step of steps.slice(0, -1)) await (typeof step === 'string' ? page.keyboard.type(step) : click(step));
      await hover([90, -70]);
      await settled();
      const [, elsewhere] = await pictures();
      await hover(steps.at(-1));
      await settled();
      expect((await pictures())[1] === elsewhere, `${id} previews`).toBe(false);
      await click(steps.at(-1));
      for (let i = 0; i < 3 && (await page.locator('.prompt strong').count()) > 0; i++)
        await page.keyboard.press(id === 'leader' && i ? 'ControlOrMeta+Enter' : 'Enter');
      await settled();
      expect([(await pictures())[0] === before, await page.locator('.log .error').allTextContents()], id).toEqual([
        false,
        [],
      ]);
      await type('u\n');
      expect((await pictures())[0] === before, `${id} is undone`).toBe(true);
    }
  }, 180_000);

  test('text is edited in place, and grips and panels change what is selected', async () => {
    const { page, type, tool, drawingHands, saved, button, drag } = await openWindow();
    const { click, pixel } = await drawingHands();
    await tool('Multi-line text');
    await click([-90, 60], [-20, 30]);
    await type('First <b>\nsecond {line}');
    await click([50, 50]);
    await type('text 0,50 6 0 Old\n\ndist 0,0\n');
    // A double click counts however soon it follows a click elsewhere that ended a command.
    await click([50, 20]);
    await page.mouse.dblclick(...pixel([6, 53]));
    await page.getByLabel('Text in the drawing').waitFor();
    await type('New name\ncircle 1/3,0 10\ncircle 40,0 10\n');

    await drag(pixel([-20, -20]), pixel([60, 20]));
    const field = (name) => page.getByRole('region', { name: 'Properties' }).getByLabel(name, { exact: true });
    await field('Radius').fill('ten');
    await page.keyboard.press('Enter');
    expect(await page.getByRole('alert').textContent()).toBe('"ten" is not a number');
    await field('Radius').fill('1cm+2');
    await page.keyboard.press('Enter');
    await page
      .getByRole('region', { name: 'Properties' })
      .getByRole('button', { name: /^Colour:/ })
      .click();
    await page.getByRole('menuitem', { name: 'Red' }).click();
    await page.locator('#command-input:focus').waitFor();
    await drag(pixel([40, 0]), pixel([0.33, -12]));
    await page.keyboard.press('Escape');

    await button('New layer').click();
    await page.getByLabel('Name', { exact: true }).fill('Walls');
    await page.keyboard.press('Enter');
    await page.getByLabel('Plots').click();
    await button('Lock 0').click();
    await type('erase all \n');
    const { entities, layers } = await saved();
    expect(entities).toMatchObject([
      { text: 'First <b>\\Psecond \\{line\\}' },
      { text: 'New name' },
      { centre: [1 / 3, 0, 0], radius: 12, colour: 1 },
      { centre: [expect.closeTo(1 / 3, 12), -12, 0], radius: 12, colour: 1 },
    ]);
    expect(layers).toMatchObject([
      { name: '0', locked: true },
      { name: 'Walls', plot: false },
    ]);
  });

  test('examples, tabs, the clipboard and the palette work, and settings and recent files outlast the window', async () => {
    const profile = scratchFolder()();
    const first = await openWindow([], profile);
    await first.button('Flange').click();
    await expect.poll(() => first.page.title()).toBe('Flange – Casement');
    for (const key of ['ControlOrMeta+a', 'ControlOrMeta+c', 'ControlOrMeta+n', 'ControlOrMeta+k'])
      await first.page.keyboard.press(key);
    await first.page.getByRole('dialog').waitFor();
    await first.type('in place\n');
    expect((await summaryOf(await first.saved())).dimensions).toContain('6× Ø13');
    expect(await first.page.locator('.tabs:not(.sheets) .tab').allTextContents()).toEqual(['Flange', '1.casement']);
    await first.type('them\n');
    await first.page.keyboard.press('F8');
    await expect
      .poll(
        () =>
          existsSync(`${profile}/settings.json`) && JSON.parse(readFileSync(`${profile}/settings.json`, 'utf8')).ortho,
      )
      .toBe(true);
    await first.stop();

    const { page, button, pixels } = await openWindow([], profile);
    await page.getByRole('button', { name: /^1\.casement/ }).click();
    await expect.poll(() => page.title()).toBe('1.casement – Casement');
    expect([await button('Ortho').getAttribute('aria-pressed'), readPng(await pixels('Top')).data[0]]).toEqual([
      'true',
      255,
    ]);
  });
});
