// The libraries that read files are large, and loading them would slow every command's start. Reading a file cannot wait
// for an import, so each is bundled by itself, and required when one of its names is first used.
import { createRequire } from 'node:module';

const LIBRARIES = ['@e965/xlsx', 'iconv-lite', 'chardet'];
const filter = new RegExp(`^(${LIBRARIES.join('|')})$`);

/** @param {string} library */
const bundleName = (library) => `library-${library.replace(/^@.*\//, '')}`;

/** Their own bundles, which must be CommonJS to be loaded in the middle of a call. */
export const libraryEntryPoints = Object.fromEntries(LIBRARIES.map((library) => [bundleName(library), library]));

/** @param {string} library */
function standIn(library) {
  const names = Object.keys(createRequire(import.meta.url)(library)).filter((name) => name !== 'default');
  return `
    let library;
    for (const name of ${JSON.stringify(names)}) {
      const get = () => (library ??= require('./${bundleName(library)}.cjs'))[name];
      Object.defineProperty(exports, name, { enumerable: true, get });
    }`;
}

/** @type {import('esbuild').Plugin} */
export const lazyLibraries = {
  name: 'lazy-libraries',
  setup(build) {
    build.onResolve({ filter }, ({ path }) => ({ path, namespace: 'lazy' }));
    build.onResolve({ filter: /^\.\/library-/, namespace: 'lazy' }, ({ path }) => ({ path, external: true }));
    build.onLoad({ filter, namespace: 'lazy' }, ({ path }) => ({ contents: standIn(path) }));
  },
};
