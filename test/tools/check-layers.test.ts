import { spawnSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../support/scratch';

test.each([
  ['app/clip/a.ts', "import { b } from '../geometry/b';", ''],
  ['app/clip/a.ts', "import type { B } from '../raster/b';", 'raster comes after clip'],
  ['app/model/text/a.ts', "export { b } from '../solid/b';", 'model/solid comes after model/text'],
  ['app/editing/a.ts', "await import('../formats/b');", 'formats comes after editing'],
  ['app/loose.ts', '', 'lies in no layer'],
  ['renderer/editor/a.ts', "import { b } from '../state/b';", 'state comes after editor'],
])('%s with "%s"', (file, source, fault) => {
  const folder = scratchFolder();
  for (const name of ['app', 'renderer', dirname(file)]) mkdirSync(folder(name), { recursive: true });
  folder(file, source);
  const { status, stderr } = spawnSync(process.execPath, ['tools/check-layers.mjs', folder()], { encoding: 'utf8' });
  expect(status).toBe(fault ? 1 : 0);
  expect(stderr).toContain(fault);
});
