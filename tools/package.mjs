/**
 * Makes this system's installers in release/, or with `--dir` only the unpacked program. With CASEMENT_ELECTRON=spare it
 * makes the Linux folder round the spare runtime, which is for testing and never for release.
 */
import { cp, mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'electron-builder';
import { bundleForNode } from './bundle.mjs';

async function buildRoundSpare() {
  const work = await mkdtemp(join(tmpdir(), 'casement-'));
  try {
    await bundleForNode({ runtimes: 'main/launcher/runtimes.ts' }, work);
    const { spareElectron } = await import(pathToFileURL(join(work, 'runtimes.cjs')));
    const home = dirname((await spareElectron(resolve())).executable);
    const electronDist = join(work, 'electron');
    await cp(home, electronDist, { recursive: true, filter: (path) => path !== join(home, 'resources', 'app') });
    const electronVersion = '25.1.1';
    // It has no fuse for the file scheme, which the page is refused anyway.
    const settings = (await readFile('electron-builder.yml', 'utf8')).replace(/^ *grantFileProtocol.*\n/m, '');
    const config = join(work, 'settings.yml');
    await writeFile(
      config,
      `${settings}electronDist: ${JSON.stringify(electronDist)}\nelectronVersion: ${electronVersion}\n`,
    );
    await build({ linux: ['dir'], config });
  } finally {
    await rm(work, { recursive: true, force: true });
  }
}

await (process.env.CASEMENT_ELECTRON === 'spare' ? buildRoundSpare() : build({ dir: process.argv.includes('--dir') }));
