import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { PROGRAM } from '../e2e/harness.ts';
import { records } from '../helpers.ts';
import { scratchFolder } from '../scratch.ts';

/** The built command, in a folder of its own that is also its data folder. */
export function commandLine() {
  const folder = scratchFolder();
  const variables: Record<string, string> = { SPECTRAL_BACKTEST_HOME: folder, npm_lifecycle_event: '' };
  const run = (...words: string[]) => {
    const { status, stdout, stderr } = spawnSync(process.execPath, [PROGRAM, ...words], {
      cwd: folder,
      env: { ...process.env, ...variables },
      encoding: 'utf8',
    });
    return { status, stdout, stderr };
  };
  const succeed = (...words: string[]) => {
    const outcome = run(...words);
    if (outcome.status !== 0) throw new Error(`${words.join(' ')} ended with ${outcome.status}: ${outcome.stderr}`);
    return outcome.stdout;
  };
  return {
    folder,
    variables,
    run,
    succeed,
    rows: (...words: string[]) => records(succeed(...words, '--format', 'csv')),
    write: (name: string, contents: string | Uint8Array) => fs.writeFileSync(path.join(folder, name), contents),
    read: (name: string) => fs.readFileSync(path.join(folder, name)),
  };
}
