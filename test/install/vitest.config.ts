import { defineConfig } from 'vitest/config';
import { provideBrowser } from '../browser.ts';

await provideBrowser();

export default defineConfig({ test: { include: ['test/install/*.check.ts'], testTimeout: 1_200_000 } });
