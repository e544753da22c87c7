import { defineConfig } from 'vitest/config';

export default defineConfig(({ mode }) => ({
  test: {
    // Installing takes minutes and the registry, so it has a command of its own.
    include: [mode === 'install' ? 'test/install/*.test.ts' : 'test/!(install)/**/*.test.ts'],
    globalSetup: 'test/support/display.ts',
    setupFiles: ['test/support/seed.ts', 'test/support/booleans.ts'],
    testTimeout: 90_000,
    hookTimeout: 90_000,
    expect: { poll: { timeout: 15_000 } },
  },
}));
