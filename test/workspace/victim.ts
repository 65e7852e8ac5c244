// Does one kind of work until it is killed: node victim.ts KIND FILE PASSPHRASE STEP. See kills.ts.
import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import Sqlite from 'better-sqlite3';
import { openWorkspace, type Workspace } from '../../src-main/workspace/index.ts';
import type { Kind, Line } from './kills.ts';
import { ACTOR, fileOf, runOf, stretch } from './samples.ts';

const [kind, file, given, step] = process.argv.slice(2) as [Kind, string, string, string];
let passphrase = given;

const say = (line: Line): number => fs.writeSync(1, `${JSON.stringify(line)}\n`);

function acknowledged(next: string, work: () => Workspace): void {
  say({ begins: { passphrase: next } });
  const head = work().log.head();
  passphrase = next;
  say({ done: { head, passphrase } });
}

function dieBeforeFileOperation(number: number): void {
  let count = 0;
  for (const name of ['renameSync', 'rmSync', 'fsyncSync'] as const) {
    const real = fs[name] as (...parameters: unknown[]) => void;
    fs[name] = (...parameters: unknown[]): void => {
      if (++count === number) process.kill(process.pid, 'SIGKILL');
      real(...parameters);
    };
  }
}

/** Dies inside the migration's transaction, just after the statements that add this column. */
function dieAfterAdding(column: string): void {
  const { exec } = Sqlite.prototype;
  Sqlite.prototype.exec = function (sql: string) {
    exec.call(this, sql);
    if (!this.memory && sql.includes(column)) process.kill(process.pid, 'SIGKILL');
    return this;
  };
}

function importTriple(workspace: Workspace, name: string, from: number): void {
  const days = stretch(from, from + 300);
  workspace.imports.commit({
    files: [
      fileOf(`${name} ${from} one.csv`, { [`${name} a`]: days, [`${name} b`]: days }),
      fileOf(`${name} ${from} two.csv`, { [`${name} c`]: days }),
    ],
  });
}

/** Each prepares one piece of work, and returns it. */
const WORK: Record<Exclude<Kind, 'migration'>, (workspace: Workspace, next: string) => () => unknown> = {
  import: (workspace) => () => importTriple(workspace, `victim ${randomUUID()}`, 0),
  run: (workspace) => () =>
    workspace.runs.addMany(Array(3).fill(runOf({ portfolioId: 1, dataVersionId: 1 }, {}, 40_000))),
  withdrawal(workspace) {
    const name = `victim ${randomUUID()}`;
    importTriple(workspace, name, 0);
    const importIds = workspace.imports.last();
    importTriple(workspace, name, 200);
    return () => workspace.imports.withdraw({ importIds }, 'The wrong file.');
  },
  backup: (workspace) => () => workspace.backup(path.join(path.dirname(file), 'copy.sbw'), { overwrite: true }),
  passphrase: (workspace, next) => () => (next ? workspace.setPassphrase(next) : workspace.removePassphrase()),
};

const open = (): Workspace => openWorkspace(file, { actor: ACTOR, passphrase });
/** Set, changed and removed in turn. */
const nextPassphrase = (): string => ({ '': 'first', first: 'second' })[passphrase] ?? '';

if (kind === 'migration') {
  if (Number.isNaN(Number(step))) dieAfterAdding(step);
  else dieBeforeFileOperation(Number(step));
  acknowledged(passphrase, open);
  fs.readSync(0, Buffer.alloc(1));
} else {
  const workspace = open();
  dieBeforeFileOperation(Number(step));
  for (;;) {
    const next = kind === 'passphrase' ? nextPassphrase() : passphrase;
    const work = WORK[kind](workspace, next);
    acknowledged(next, () => (work(), workspace));
  }
}
