import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import type { Page } from '@playwright/test';

export const PROGRAM = path.join(import.meta.dirname, '../../bin/spectral-backtest.js');

/** Starts the built application on the loopback shell, with `home` as its data folder. */
export async function startApplication(home: string, program = PROGRAM, node = process.execPath) {
  const env = { ...process.env, SPECTRAL_BACKTEST_HOME: home };
  const child = spawn(node, [program, '--no-browser'], { env, stdio: ['ignore', 'pipe', 'inherit'] });
  let output = '';
  for await (const chunk of child.stdout.iterator({ destroyOnReturn: false })) {
    output += chunk;
    if (/key=\w+\n/.test(output)) break;
  }
  const address = /http:\S+/.exec(output)?.[0];
  if (!address) throw new Error(`The application did not start: ${output}`);
  return {
    address,
    async stop() {
      if (child.exitCode !== null) return;
      child.kill();
      await once(child, 'exit');
    },
  };
}

/** As a file manager would. */
export async function dropFile(page: Page, file: string) {
  const dataTransfer = await page.evaluateHandle(
    ([name, base64]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0))], name));
      return transfer;
    },
    [path.basename(file), fs.readFileSync(file, 'base64')],
  );
  await page.dispatchEvent('main', 'drop', { dataTransfer });
}
