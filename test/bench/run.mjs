import { spawnSync } from 'node:child_process';
import { bundleForNode } from '../../tools/bundle.mjs';

const folder = 'node_modules/.cache/casement/bench';
const PARTS = { raster: 'test/bench/raster.ts', solids: 'test/bench/solids.ts' };
await bundleForNode(PARTS, folder, ['@napi-rs/canvas']);

// The words name a part, or some of the rasterizer's workloads.
const words = process.argv.slice(2);
const named = Object.keys(PARTS).filter((part) => words.length === 0 || words[0] === part);
for (const part of named.length > 0 ? named : ['raster']) {
  const { status } = spawnSync(process.execPath, [`${folder}/${part}.cjs`, ...words.slice(named.length)], {
    stdio: 'inherit',
  });
  process.exitCode ||= status;
}
