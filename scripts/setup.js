// Installs and builds whatever is missing or stale. It writes to standard error, since results own standard output.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

const root = path.join(import.meta.dirname, '..');
const retired = path.join(root, '.retired-node');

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

/** @param {string} file */
function isInstalled(file) {
  return !path.relative(path.join(root, 'node_modules'), file).startsWith('..') && file.includes('node_modules');
}

/** npm scripts run on the Node in node_modules, which Windows will not delete while it runs. It can be moved. */
function stepAside() {
  if (!isInstalled(process.execPath)) return;
  fs.mkdirSync(retired, { recursive: true });
  fs.renameSync(process.execPath, path.join(retired, `${process.pid}-${path.basename(process.execPath)}`));
}

/** @param {string} command */
function run(command) {
  // npm itself must run on the host's Node, for the same reason.
  const folders = (process.env.PATH ?? '').split(path.delimiter).filter((folder) => !isInstalled(folder));
  const others = Object.entries(process.env).filter(([name]) => name.toUpperCase() !== 'PATH');
  const env = { ...Object.fromEntries(others), PATH: folders.join(path.delimiter) };
  const { status } = spawnSync(command, { cwd: root, env, shell: true, stdio: ['ignore', 2, 2] });
  if (status !== 0) {
    console.error(`Set-up failed at: ${command}`);
    process.exit(1);
  }
}

try {
  fs.rmSync(retired, { recursive: true, force: true });
} catch {
  // An earlier set-up still runs on it.
}
if (changedAt('node_modules/.package-lock.json') < changedAt('package-lock.json') - 2000) {
  console.error('Installing the dependencies. This happens once.');
  stepAside();
  // With scripts, npm would start node-gyp on the prebuilt SQLite packages, and that needs Python and a compiler.
  run('npm ci --include=dev --ignore-scripts --loglevel=error');
}
if (changedAt(`node_modules/node/bin/node${process.platform === 'win32' ? '.exe' : ''}`) === 0) {
  run('npm rebuild node --ignore-scripts=false --loglevel=error');
}
const sources = [
  'src-main',
  'src-renderer',
  'package-lock.json',
  'scripts/build.js',
  'scripts/build-loops.js',
  'scripts/lazy-libraries.js',
  'vite.config.js',
];
if (changedAt('dist/built') < Math.max(...sources.map(changedAt))) run('npm run --silent build');
