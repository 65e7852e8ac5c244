// Bundles the main process with esbuild and the window with Vite, into dist/.
import fs from 'node:fs';
import path from 'node:path';
import { build as bundle } from 'esbuild';
import { build as vite } from 'vite';
import buildLoops from './build-loops.js';
import { lazyLibraries, libraryEntryPoints } from './lazy-libraries.js';
import { noticesFor } from './notices.js';

const root = path.join(import.meta.dirname, '..');
const { dependencies } = JSON.parse(fs.readFileSync(path.join(root, 'package.json'), 'utf8'));

await buildLoops();
fs.rmSync(path.join(root, 'dist'), { recursive: true, force: true });
/** @satisfies {import('esbuild').BuildOptions} */
const forNode = {
  absWorkingDir: root,
  outdir: 'dist/main',
  bundle: true,
  platform: 'node',
  target: 'node24',
  logLevel: 'warning',
  metafile: true,
};
const libraries = await bundle({
  ...forNode,
  entryPoints: libraryEntryPoints,
  format: 'cjs',
  outExtension: { '.js': '.cjs' },
});
const { metafile } = await bundle({
  ...forNode,
  entryPoints: {
    cli: 'src-main/shells/cli/index.ts',
    electron: 'src-main/shells/electron/index.ts',
    worker: 'src-main/compute/worker.ts',
    'work-thread': 'src-main/shells/work-thread.ts',
  },
  format: 'esm',
  // What is imported on demand gets files of its own, which a command or thread that does without it never reads.
  splitting: true,
  chunkNames: 'part-[name]-[hash]',
  plugins: [lazyLibraries],
  // Native modules, and packages that look for their own files, stay outside.
  external: ['electron', ...Object.keys(dependencies)],
  // Bundled CommonJS packages call require for Node's own modules.
  banner: {
    js: "import { createRequire as requireFrom } from 'node:module';\nconst require = requireFrom(import.meta.url);",
  },
});
const built = await vite({ configFile: path.join(root, 'vite.config.js'), logLevel: 'warn' });

const bundled = [
  ...Object.keys({ ...metafile.inputs, ...libraries.metafile.inputs }).map((file) => path.join(root, file)),
  ...('output' in built ? built.output : []).flatMap((chunk) => ('moduleIds' in chunk ? chunk.moduleIds : [])),
  path.join(root, 'node_modules/inter-ui/web'),
];
fs.writeFileSync(path.join(root, 'dist/THIRD-PARTY-NOTICES.txt'), noticesFor(bundled));
fs.writeFileSync(path.join(root, 'dist/built'), '');
