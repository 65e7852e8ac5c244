import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import Sqlite from 'better-sqlite3';
import { onTestFinished } from 'vitest';
import { UserError } from '../../src-main/user-error.ts';
import { openWorkspace, type OpenOptions } from '../../src-main/workspace/index.ts';
import { scratchFolder } from '../scratch.ts';
import { ACTOR, furnish } from './samples.ts';

export function scratchFile(name = 'book.sbw') {
  return path.join(scratchFolder(), name);
}

export function open(file: string, options: Partial<OpenOptions> = {}) {
  const workspace = openWorkspace(file, { actor: ACTOR, ...options });
  onTestFinished(() => workspace.close());
  return workspace;
}

export function fresh(options: Partial<OpenOptions> = {}) {
  return open(scratchFile(), { create: true, ...options });
}

export function furnished(options: Partial<OpenOptions> = {}) {
  const workspace = fresh(options);
  furnish(workspace);
  return workspace;
}

/** Changes a file behind the application's back. */
export function plainSql(file: string, sql: string) {
  const connection = new Sqlite(file);
  connection.pragma('foreign_keys = OFF');
  connection.exec(sql);
  connection.close();
}

export function refusal(work: () => unknown): UserError {
  try {
    work();
  } catch (error) {
    if (error instanceof UserError) return error;
    throw error;
  }
  throw new Error('It was not refused.');
}

/** Every file beside this one, with its contents. */
export function folderOf(file: string) {
  const folder = path.dirname(file);
  return Object.fromEntries(
    fs.readdirSync(folder).map((name) => [name, fs.readFileSync(path.join(folder, name), 'latin1')]),
  );
}

export const CHILD = path.join(import.meta.dirname, 'child.ts');

/** Starts `child.ts`. `started` settles at its first line, and `finished` gives all its whole lines. */
export function startChild(args: string[]) {
  const child = spawn(process.execPath, [CHILD, ...args], { stdio: ['pipe', 'pipe', 'inherit'] });
  onTestFinished(() => void child.kill('SIGKILL'));
  let output = '';
  child.stdout.on('data', (chunk) => (output += chunk));
  const finished = once(child, 'close').then(() => output.split('\n').slice(0, -1));
  const printed = async (lines: number) => {
    while (output.split('\n').length <= lines && !child.stdout.closed) {
      await Promise.race([once(child.stdout, 'data'), finished]);
    }
  };
  return { child, printed, started: printed(1), finished };
}
