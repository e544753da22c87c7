import { spawnSync } from 'node:child_process';
import { bundleForNode } from '../../tools/bundle.mjs';

const folder = 'node_modules/.cache/casement/bench';
const PARTS = Object.fromEntries(
  ['raster', 'clipping', 'files', 'culling', 'window', 'solids', 'plate'].map((part) => [
    part,
    `test/bench/${part}.ts`,
  ]),
);
await bundleForNode(PARTS, folder, ['@napi-rs/canvas', 'playwright-core', 'manifold-3d']);

// The words name a part and some of its measurements, or some of the rasterizer's workloads.
const words = process.argv.slice(2);
const named = Object.keys(PARTS).filter((part) => words.length === 0 || words[0] === part);
for (const part of named.length > 0 ? named : ['raster']) {
  const { status } = spawnSync(process.execPath, [`${folder}/${part}.cjs`, ...words.slice(named.length)], {
    stdio: 'inherit',
  });
  process.exitCode ||= status;
}
