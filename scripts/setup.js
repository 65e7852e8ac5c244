// Installs and builds whatever is missing or stale. It writes to standard error, since results own standard output.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

const root = path.join(import.meta.dirname, '..');

/**
 * @param {string} name A file or folder.
 * @returns {number} When anything in it last changed, or 0 if it is absent.
 */
function changedAt(name) {
  const file = path.resolve(root, name);
  const status = fs.statSync(file, { throwIfNoEntry: false });
  if (!status?.isDirectory()) return status?.mtimeMs ?? 0;
  return Math.max(status.mtimeMs, ...fs.readdirSync(file).map((entry) => changedAt(path.join(file, entry))));
}

/** @param {string} command */
function run(command) {
  const { status } = spawnSync(command, { cwd: root, shell: true, stdio: ['ignore', 2, 2] });
  if (status !== 0) {
    console.error(`Set-up failed at: ${command}`);
    process.exit(1);
  }
}

if (changedAt('node_modules/.package-lock.json') < changedAt('package-lock.json') - 2000) {
  console.error('Installing the dependencies. This happens once.');
  // With scripts, npm would start node-gyp on the prebuilt SQLite packages, and that needs Python and a compiler.
  run('npm ci --include=dev --ignore-scripts --loglevel=error');
}
if (changedAt(`node_modules/node/bin/node${process.platform === 'win32' ? '.exe' : ''}`) === 0) {
  run('npm rebuild node --ignore-scripts=false --loglevel=error');
}
const sources = ['src-main', 'src-renderer', 'package-lock.json', 'scripts/build.js', 'vite.config.js'];
if (changedAt('dist/built') < Math.max(...sources.map(changedAt))) run('npm run --silent build');
