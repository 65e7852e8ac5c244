import path from 'node:path';
import { svelte } from '@sveltejs/vite-plugin-svelte';
import { defineConfig } from 'vite';

const root = path.join(import.meta.dirname, 'src-renderer');

export default defineConfig({
  root,
  plugins: [svelte()],
  build: {
    outDir: '../dist/renderer',
    emptyOutDir: true,
    // Inlined fonts would break the content security policy.
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 1000,
    rolldownOptions: {
      input: ['index.html', 'print.html'].map((page) => path.join(root, page)),
      checks: { pluginTimings: false },
    },
  },
});
