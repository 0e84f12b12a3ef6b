import os from 'node:os';
import path from 'node:path';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    // test/editors needs real editors, so `npm run test:editors` runs it.
    include: ['test/**/*.test.{ts,js,mjs}'],
    exclude: ['test/editors/**'],
    globalSetup: 'test/support/name-missing.ts',
    testTimeout: 120_000,
    hookTimeout: 120_000,
    env: { STRFIT_CACHE_DIR: path.join(os.tmpdir(), `strfit-test-cache-${process.getuid?.() ?? 'user'}`) },
  },
});
