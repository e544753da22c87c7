/** Builds everything into dist/. */
import { chmod, copyFile, mkdir, rm, writeFile } from 'node:fs/promises';
import { build } from 'vite';
import { buildKernel } from './build-kernel.mjs';
import { bundleForNode } from './bundle.mjs';
import { licenceText, noteUsed, notingPackages } from './licences.mjs';

const WEIGHTS = {
  regular: '400Regular',
  bold: '700Bold',
  italic: '400Regular_Italic',
  'bold-italic': '700Bold_Italic',
};

const FONTS = [
  ...Object.entries(WEIGHTS).flatMap(([face, weight]) => [
    [face, 'arimo', 'Arimo', weight],
    [`serif-${face}`, 'tinos', 'Tinos', weight],
  ]),
  ['mono', 'cousine', 'Cousine', WEIGHTS.regular],
  ['chinese', 'noto-sans-sc', 'NotoSansSC', WEIGHTS.regular],
  ['arabic', 'noto-sans-arabic', 'NotoSansArabic', WEIGHTS.regular],
  ['devanagari', 'noto-sans-devanagari', 'NotoSansDevanagari', WEIGHTS.regular],
  ['thai', 'noto-sans-thai', 'NotoSansThai', WEIGHTS.regular],
  ['korean', 'noto-sans-kr', 'NotoSansKR', WEIGHTS.regular],
];

await rm('dist', { recursive: true, force: true });
await build({
  configFile: false,
  logLevel: 'warn',
  root: 'renderer',
  plugins: [notingPackages()],
  // Manifold imports this only under Node.
  // acad-ts looks its classes up by their names.
  worker: {
    format: 'es',
    plugins: () => [notingPackages()],
    rolldownOptions: { external: ['node:module'], output: { keepNames: true } },
  },
  build: {
    target: 'chrome114',
    outDir: '../dist/web',
    emptyOutDir: true,
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 2000,
    rolldownOptions: { external: ['node:module'], checks: { moduleLevelDirective: false } },
  },
});
await writeFile('dist/web/kernel.wasm', await buildKernel());
await writeFile('dist/web/kernel-traced.wasm', await buildKernel(true));
await copyFile('node_modules/manifold-3d/manifold.wasm', 'dist/web/manifold.wasm');
// Open CASCADE is under the LGPL, so it stays in files of its own, which a user can replace.
const OPEN_CASCADE = 'node_modules/replicad-opencascadejs/dist/replicad_single';
noteUsed(OPEN_CASCADE, true);
await copyFile(`${OPEN_CASCADE}.js`, 'dist/web/opencascade.mjs');
await copyFile(`${OPEN_CASCADE}.wasm`, 'dist/web/opencascade.wasm');
await mkdir('dist/web/fonts');
for (const [face, folder, family, weight] of FONTS) {
  noteUsed(`node_modules/@expo-google-fonts/${folder}`);
  await copyFile(
    `node_modules/@expo-google-fonts/${folder}/${weight}/${family}_${weight}.ttf`,
    `dist/web/fonts/${face}.ttf`,
  );
}
await bundleForNode(
  {
    casement: 'main/cli/index.ts',
    'band-worker': 'main/cli/band-worker.ts',
    'open-worker': 'main/cli/open-worker.ts',
    desktop: 'main/desktop/index.ts',
  },
  'dist',
);
// A sandboxed preload script cannot load other files, so it is bundled alone.
await bundleForNode({ preload: 'main/desktop/preload.ts' }, 'dist');
for (const name of ['@fontsource-variable/inter', 'assemblyscript']) noteUsed(`node_modules/${name}`);
await writeFile('dist/THIRD-PARTY-LICENCES.txt', await licenceText());
await chmod('dist/casement.cjs', 0o755);
