import { availableParallelism } from 'node:os';
import path from 'node:path';
import { defineConfig } from 'vitest/config';
import { provideBrowser } from './test/browser.ts';

await provideBrowser();
// The tests start hundreds of commands and threads, which then need not each compile the same code.
process.env.NODE_COMPILE_CACHE ??= path.join(import.meta.dirname, 'node_modules/.cache/node');

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    globalSetup: 'scripts/build-loops.js',
    // By default one core is left idle, which on two cores doubles the time.
    maxWorkers: Math.min(8, availableParallelism()),
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
