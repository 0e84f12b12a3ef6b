import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  root: fileURLToPath(new URL('../..', import.meta.url)),
  test: {
    include: ['test/editors/**/*.test.ts'],
    globalSetup: ['test/support/name-missing.ts'],
    fileParallelism: false,
    testTimeout: 240_000,
    // The first hook installs VS Code.
    hookTimeout: 900_000,
    expect: { poll: { timeout: 60_000, interval: 100 } },
  },
});
