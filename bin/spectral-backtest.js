#!/usr/bin/env node
// Plain JavaScript, because the host's Node may be too old for anything else in the package.
import { spawn } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { NEEDED_NODE, packagedNode } from './packaged-node.js';

if (Number.parseInt(process.versions.node) >= NEEDED_NODE) {
  await import('./start.js');
} else {
  const child = spawn(
    packagedNode(),
    [fileURLToPath(new URL('launched.js', import.meta.url)), ...process.argv.slice(2)],
    {
      stdio: 'inherit',
      env: { ...process.env, SPECTRAL_BACKTEST_LAUNCHER: String(process.pid) },
    },
  );
  // A Windows console tells the child itself, and there `kill` would end it before it could store its work.
  for (const signal of /** @type {const} */ (['SIGINT', 'SIGTERM', 'SIGHUP']))
    process.on(signal, () => process.platform === 'win32' || child.kill(signal));
  child.on('error', ({ message }) => {
    console.error(`Node ${NEEDED_NODE} could not be started (${message}). Install it on this computer.`);
    process.exit(1);
  });
  child.on('exit', (status) => process.exit(status ?? 1));
}
