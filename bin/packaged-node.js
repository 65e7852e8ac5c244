import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';

/** better-sqlite3 13 crashes on Node 20, so the package brings a Node of its own. */
export const NEEDED_NODE = 24;

/** @returns {string} The path of that Node. Exits with advice if its install script was not allowed to run. */
export function packagedNode() {
  const folder = path.dirname(createRequire(import.meta.url).resolve('node/package.json'));
  const binary = path.join(folder, 'bin', process.platform === 'win32' ? 'node.exe' : 'node');
  if (existsSync(binary)) return binary;
  console.error(
    `Spectral Backtest needs Node ${NEEDED_NODE}. Install it, or install this package again with scripts allowed.`,
  );
  return process.exit(1);
}
