import { build } from 'vite';
import { notingPackages } from './licences.mjs';

/** Bundles entries for Node 18, which the spare runtime has, as CommonJS with their dependencies inside. */
export function bundleForNode(input, outDir, external = ['electron']) {
  const banner = (chunk) => (chunk.name === 'casement' ? '#!/usr/bin/env node' : '');
  const output = {
    format: 'cjs',
    entryFileNames: '[name].cjs',
    chunkFileNames: 'part-[name].cjs',
    banner,
    keepNames: true,
  };
  return build({
    configFile: false,
    logLevel: 'warn',
    plugins: [notingPackages()],
    define: { 'process.env.NODE_ENV': '"production"' },
    // Without the `node` condition fontkit gives the build that has its tables inside, and reads no files.
    ssr: { noExternal: true, external, resolve: { conditions: ['module', 'production'] } },
    build: { ssr: true, target: 'node18', outDir, emptyOutDir: false, rolldownOptions: { input, external, output } },
  });
}
