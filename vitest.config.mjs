import { availableParallelism } from 'node:os';
import { configDefaults, defineConfig } from 'vitest/config';
import { WINDOWS_AT_ONCE } from './test/support/display.ts';

const project = (name, include, maxWorkers, options = {}) => ({
  test: {
    name,
    include,
    maxWorkers,
    // Projects with as many workers share one queue, so that no core waits for the end of another project.
    sequence: { groupOrder: maxWorkers },
    setupFiles: ['test/support/seed.ts', 'test/support/solid-kernel.ts'],
    // What is installed must not change what a test sees.
    env: { CASEMENT_SYSTEM_FONTS: '' },
    testTimeout: 180_000,
    hookTimeout: 90_000,
    expect: { poll: { timeout: 15_000 } },
    ...options,
  },
});

const within = (folders) => [`test/${folders}/**/*.test.ts`];
/** These replace a module, and so need a process of their own. The other tests in Node load the program once. */
const MOCKING = ['test/main/locked-files.test.ts'];

export default defineConfig(({ mode }) => ({
  test: {
    globalSetup: 'test/support/display.ts',
    // Installing takes minutes and the registry, so it has a command of its own.
    projects:
      mode === 'install'
        ? [project('install', within('install'), 1)]
        : [
            project('node', within('!(install|desktop|every-command)'), availableParallelism(), {
              exclude: [...configDefaults.exclude, ...MOCKING],
              isolate: false,
            }),
            project('mocking', MOCKING, availableParallelism()),
            project('window', within('desktop'), WINDOWS_AT_ONCE),
            project('every command', within('every-command'), WINDOWS_AT_ONCE),
          ],
  },
}));
