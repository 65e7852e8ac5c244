import path from 'node:path';
import { Command } from 'commander';
import { packageFile } from '../../package-files.ts';
import { launch } from '../launch.ts';
import { hasDisplay } from '../loopback/app-window.ts';
import { electronBinary } from './electron-binary.ts';

/** False if Electron cannot run here, as where a policy blocks it or its sandbox is not allowed. */
function ranElectron(binary: string, workspace: string | undefined): Promise<boolean> {
  const { ELECTRON_RUN_AS_NODE, ...env } = process.env;
  const flags = [
    ...(workspace ? [`--workspace=${path.resolve(workspace)}`] : []),
    ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
  ];
  return launch(binary, [packageFile(), ...flags], { stdio: 'inherit', env }).ended;
}

export function openCommand(): Command {
  return new Command('open')
    .description('open the window; this is what runs when no command is given')
    .option('--workspace <file>', 'the workspace to open, or to make if it is not there')
    .option('--loopback', 'use a browser window even where Electron is available')
    .option('--no-browser', 'print the address and open no window')
    .action(async (options: { workspace?: string; loopback?: boolean; browser: boolean }) => {
      if (!options.loopback && options.browser) {
        const binary = hasDisplay() ? await electronBinary() : null;
        if (binary && (await ranElectron(binary, options.workspace))) return;
        console.error('Electron is not available here, so the application opens in a browser window.');
      }
      const { runLoopback } = await import('../loopback/index.ts');
      await runLoopback(options);
    });
}
