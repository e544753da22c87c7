import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

const project = (name, folders, maxWorkers, groupOrder) => ({
  test: {
    name,
    include: [`test/${folders}/**/*.test.ts`],
    maxWorkers,
    sequence: { groupOrder },
    setupFiles: ['test/support/seed.ts', 'test/support/booleans.ts'],
    // What is installed must not change what a test sees.
    env: { CASEMENT_SYSTEM_FONTS: '' },
    testTimeout: 180_000,
    hookTimeout: 90_000,
    expect: { poll: { timeout: 15_000 } },
  },
});

export default defineConfig(({ mode }) => ({
  test: {
    globalSetup: 'test/support/display.ts',
    // Installing takes minutes and the registry, so it has a command of its own. The windows go one at a time, since
    // they share a display and its clipboard. Those that try every command use neither its focus nor its clipboard.
    projects:
      mode === 'install'
        ? [project('install', 'install', 1, 0)]
        : [
            project('node', '!(install|desktop|every-command)', availableParallelism(), 0),
            project('window', 'desktop', 1, 1),
            project('every command', 'every-command', Math.min(availableParallelism(), 2), 2),
          ],
  },
}));
