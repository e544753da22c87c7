import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { chromium } from 'playwright-core';
import { expect, inject, onTestFinished, test } from 'vitest';
import { open, SAMPLER } from '../support/dxf';

import { readPng, scratchFolder } from '../support/scratch';
import { handsOn } from '../support/window';

const QUIET = [
  '--disable-gpu',
  '--disable-quic',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

test.skipIf(!inject('chromium'))('in a browser the editor opens the named file, draws, saves and exports', async () => {
  const path = scratchFolder();
  const server = spawn(process.execPath, ['dist/casement.cjs', path('a.dxf', SAMPLER)], {
    env: { ...process.env, CASEMENT_ELECTRON: 'browser' },
  });
  onTestFinished(() => server.kill());
  const [url] = /http:\S+/.exec(String((await once(server.stderr, 'data'))[0]));
  expect((await fetch(new URL('/file/guess', url))).status).toBe(404);

  const browser = await chromium.launch({ executablePath: inject('chromium'), args: QUIET });
  onTestFinished(() => browser.close());
  const { page, type, button, pixels } = handsOn(await browser.newPage());
  await page.goto(url);
  await expect.poll(() => page.title()).toContain('a.dxf');
  await type('circle 5,5 30\n');
  const downloaded = async (name) => {
    const [download] = await Promise.all([page.waitForEvent('download'), button(name).click()]);
    return download.path();
  };
  page.on('dialog', (question) => question.accept());
  const { drawing } = await open(readFileSync(await downloaded('Save')));
  expect(drawing.entities.flat().at(-1).radius).toBe(30);
  const shown = readPng(await pixels('Top'));
  await button('Export').click();
  expect(readPng(await downloaded('Export…'))).toMatchObject({ width: shown.width, height: shown.height });
});
