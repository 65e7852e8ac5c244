import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { Command } from 'commander';
import { packageFile } from '../../package-files.ts';
import { hasDisplay } from '../loopback/app-window.ts';
import { runLoopback } from '../loopback/index.ts';

const DOWNLOAD_MILLISECONDS = 180_000;
const RETRY_AFTER_MILLISECONDS = 7 * 24 * 3600 * 1000;

/** Electron fetches its binary on first use. A network that blocks it is not asked again for a week. */
function electronBinary(): string | null {
  try {
    const folder = path.dirname(createRequire(import.meta.url).resolve('electron'));
    const [pointer, attempt] = ['path.txt', '.download-tried'].map((name) => path.join(folder, name));
    const lastTried = fs.statSync(attempt, { throwIfNoEntry: false })?.mtimeMs ?? 0;
    if (!fs.existsSync(pointer) && Date.now() - lastTried > RETRY_AFTER_MILLISECONDS) {
      fs.writeFileSync(attempt, '');
      spawnSync(process.execPath, [path.join(folder, 'install.js')], {
        stdio: 'ignore',
        timeout: DOWNLOAD_MILLISECONDS,
      });
    }
    const binary = path.join(folder, 'dist', fs.readFileSync(pointer, 'utf8'));
    return fs.existsSync(binary) ? binary : null;
  } catch {
    return null;
  }
}

/** False if Electron cannot run here, as where its sandbox is not allowed. */
async function ranElectron(binary: string, workspace: string | undefined): Promise<boolean> {
  const { ELECTRON_RUN_AS_NODE, ...env } = process.env;
  const flags = [
    ...(workspace ? [`--workspace=${path.resolve(workspace)}`] : []),
    ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
  ];
  const child = spawn(binary, [packageFile(), ...flags], { stdio: 'inherit', env });
  const [status, signal] = await once(child, 'exit').catch(() => [1, null]);
  return status === 0 || signal === 'SIGINT' || signal === 'SIGTERM';
}

export function openCommand(): Command {
  return new Command('open')
    .description('open the window; this is what runs when no command is given')
    .option('--workspace <file>', 'the workspace to open, or to make if it is not there')
    .option('--loopback', 'use a browser window even where Electron is available')
    .option('--no-browser', 'print the address and open no window')
    .action(async (options: { workspace?: string; loopback?: boolean; browser: boolean }) => {
      if (!options.loopback && options.browser) {
        const binary = hasDisplay() ? electronBinary() : null;
        if (binary && (await ranElectron(binary, options.workspace))) return;
        console.error('Electron is not available here, so the application opens in a browser window.');
      }
      await runLoopback(options);
    });
}
