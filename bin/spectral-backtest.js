#!/usr/bin/env node
// Plain JavaScript, because the host's Node may be too old for anything else in the package.
import { spawn } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { NEEDED_NODE, packagedNode } from './packaged-node.js';

const program = new URL('../dist/main/cli.js', import.meta.url);

if (Number.parseInt(process.versions.node) >= NEEDED_NODE) {
  await import(program.href);
} else {
  const child = spawn(packagedNode(), [fileURLToPath(program), ...process.argv.slice(2)], { stdio: 'inherit' });
  for (const signal of /** @type {const} */ (['SIGINT', 'SIGTERM', 'SIGHUP']))
    process.on(signal, () => child.kill(signal));
  child.on('exit', (status) => process.exit(status ?? 1));
}
