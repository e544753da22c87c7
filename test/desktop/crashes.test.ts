/** Kills, full disks and read-only folders at seeded moments. `CRASHES=200` gives the long run. */

import { spawnSync } from 'node:child_process';
import { chmodSync, existsSync, mkdirSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { writeCasement } from '../../app/formats/casement/write';
import { openDrawing } from '../../app/formats/open';
import { entriesOf } from '../../app/model/document/entity-table';
import { Journals } from '../../main/desktop/journals';
import { sourceOf } from '../../main/files';
import { scattered } from '../bench/scatter';
import { runShell } from '../support/in-electron';
import { seeded } from '../support/random';
import { scratchFolder } from '../support/scratch';
import { openWindow, runtime } from '../support/window';

const ROUNDS = Number(process.env.CRASHES ?? 3);
const BASE = 12_000;
const original = Buffer.concat([...writeCasement(scattered(BASE))]);
const hasOwnDisks = spawnSync('unshare', ['-rm', 'mount', '-t', 'tmpfs', 'none', 'test']).status === 0;

/** Command n draws a circle of radius n. It fails unless the file is whole, and holds the first so many. */
async function commandsIn(path) {
  const entities = Array.from(
    entriesOf((await openDrawing(await sourceOf(path))).drawing.entities),
    ([, entity]) => entity,
  );
  const count = entities.length - BASE;
  expect(entities.slice(BASE).map(({ radius }) => radius)).toEqual(Array.from({ length: count }, (_, i) => i + 1));
  expect(count).toBeGreaterThanOrEqual(0);
  return count;
}

async function command({ page }, n) {
  await page.keyboard.type(`c 0,0 ${n}\n`);
  await page
    .locator('.log div', { hasText: new RegExp(`: ${n}$`) })
    .last()
    .waitFor();
}

describe.skipIf(!runtime)('at seeded moments', () => {
  test(
    'a kill leaves the file wholly old or new, and recovery has every acknowledged command',
    async () => {
      const [path, profile] = [scratchFolder(), scratchFolder()];
      const file = path('a.casement', original);
      const random = seeded(8);
      let [left, inFile, done] = [[], 0, 0];
      const tally = { recovered: 0, saved: 0 };
      for (let round = 0; round < ROUNDS; round++) {
        const window = await openWindow([file], profile());
        await window.page.getByText('Opened a.casement').waitFor();
        await window.answer({ button: 'Discard' });
        const offers = (name) => window.page.getByRole('dialog').getByRole('button', { name: `${name} a.casement` });
        for (let count = left.length; count > 1; count--) {
          await offers('Discard').first().click();
          await expect.poll(() => offers('Discard').count()).toBe(count - 1);
        }
        if (left.length > 0) await offers('Recover').click();
        if (left.length > 0) await window.page.getByText('Recovered a.casement').waitFor();
        await window.answer({ button: 'Replace' });

        let acknowledged = done;
        const [saves, choose] = [[inFile], seeded(round)];
        const working = (async () => {
          for (let n = done + 1; ; n++) {
            await command(window, n);
            if (choose() < 0.6) {
              saves.push(n);
              await window.page.keyboard.press('ControlOrMeta+s');
            }
            await window.kept();
            acknowledged = n;
          }
        })().catch(() => {});
        // On a slow machine every kill could come before the first command, and then nothing would have been tested.
        if (round === ROUNDS - 1) await expect.poll(() => acknowledged).toBeGreaterThan(0);
        await sleep(random(100, 2000));
        await window.kill();
        await working;

        const now = await commandsIn(file);
        expect(now).toBeGreaterThanOrEqual(inFile);
        expect(now === inFile || now >= saves[1]).toBe(true);
        if (existsSync(`${file}.bak`)) await commandsIn(`${file}.bak`);
        left = await new Journals(profile('recovery')).left();
        done = left.length > 0 ? await commandsIn(left.at(-1).journalPath) : now;
        expect(done, `round ${round}`).toBeGreaterThanOrEqual(acknowledged);
        tally.recovered += Number(left.length > 0);
        tally.saved += Number(now > inFile);
        inFile = Math.min(now, done);
      }
      console.log(
        `${ROUNDS} kills, ${done} commands; a journal was left ${tally.recovered} times, and a new file ${tally.saved} times`,
      );
      expect(done).toBeGreaterThan(0);
    },
    ROUNDS * 30_000,
  );

  test.skipIf(!hasOwnDisks)(
    'a full disk or a read-only folder is named, and the file and the drawing stay whole',
    async () => {
      const [path, profile] = [scratchFolder(), scratchFolder()];
      const [disk, file] = [path('disk'), path('disk/a.casement')];
      for (const folder of [disk, profile('recovery')]) mkdirSync(folder);
      // The two small disks exist only for the window that is started here.
      const starter = path(
        'start',
        `#!/bin/sh
exec unshare -rm sh -c 'mount -t tmpfs -o size=8m none "${disk}" && mount -t tmpfs -o size=8m none "${profile('recovery')}" && cp "${path('a.casement', original)}" "${disk}" && exec "$@"' sh "${runtime.executable}" "$@"\n`,
      );
      chmodSync(starter, 0o755);
      const window = await openWindow([file], profile(), starter);
      const { page, electron, button } = window;
      const shell = (line) => electron.evaluate(runShell, line);
      const fill = (folder, freeBytes) =>
        shell(`cd "${folder}"; cat /dev/zero >filler 2>/dev/null; truncate -s -${freeBytes} filler`);
      const copied = async (from) => shell(`cp ${from} "${path('copy')}"`).then(() => commandsIn(path('copy')));
      await page.getByText('Opened a.casement').waitFor();

      const random = seeded(9);
      for (let n = 1; n <= 2 * ROUNDS; n++) {
        await command(window, n);
        await (n % 2
          ? fill(disk, Math.floor(random(0, 0.95 * original.length)))
          : shell(`rm "${disk}/filler"; mount -o remount,bind,ro "${disk}"`));
        await page.keyboard.press('ControlOrMeta+s');
        expect(await page.getByRole('dialog').textContent()).toContain(
          n % 2 ? 'the disk is full' : 'the disk is read-only',
        );
        await button('OK').click();
        await window.kept();
        expect([await copied(`"${file}"`), await copied(`"${profile('recovery')}"/*.journal`)]).toEqual([0, n]);
        expect(await shell(`ls -A "${disk}" | grep -v filler; mount -o remount,bind,rw "${disk}"`)).toBe(
          'a.casement\n',
        );
      }

      await fill(profile('recovery'), 0);
      await window.type('move all \n0,0 0,0.5\nu\n');
      await page.getByText(/A crash would lose the latest changes.*the disk is full/).waitFor();
      await shell(`rm "${profile('recovery')}/filler"`);
      await command(window, 2 * ROUNDS + 1);
      await window.kept();
      expect(await copied(`"${profile('recovery')}"/*.journal`)).toBe(2 * ROUNDS + 1);
      await page.keyboard.press('ControlOrMeta+s');
      await page.getByText('Saved a.casement').waitFor();
      expect(await copied(`"${file}"`)).toBe(2 * ROUNDS + 1);
    },
    60_000 + ROUNDS * 10_000,
  );
});
