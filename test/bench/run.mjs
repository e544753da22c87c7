import { spawnSync } from 'node:child_process';
import { bundleForNode } from '../../tools/bundle.mjs';

const folder = 'node_modules/.cache/casement/bench';
await bundleForNode({ raster: 'test/bench/raster.ts' }, folder, ['@napi-rs/canvas']);
process.exitCode = spawnSync(process.execPath, [`${folder}/raster.cjs`, ...process.argv.slice(2)], {
  stdio: 'inherit',
}).status;
