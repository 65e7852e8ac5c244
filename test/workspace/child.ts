// Another process on a workspace: node child.ts TASK FILE [LABEL] [PASSPHRASE]. A line is printed only once it is true.
import { readSync, writeSync } from 'node:fs';
import { UserError } from '../../src-main/user-error.ts';
import { connect } from '../../src-main/workspace/file/connection.ts';
import { openWorkspace } from '../../src-main/workspace/index.ts';
import { fileOf, runOf, stretch } from './samples.ts';

const [task, file, label, passphrase] = process.argv.slice(2);
const say = (line: string): number => writeSync(1, `${line}\n`);
const awaitParent = (): number => readSync(0, Buffer.alloc(1));

function work(rounds: number): void {
  const workspace = openWorkspace(file, { actor: label, passphrase });
  say('open');
  for (let round = 0; round < rounds; round++) {
    const name = `${label}.${round}`;
    const files = [
      fileOf(`${name} one.csv`, { [`${name} a`]: stretch(0, 100), [`${name} b`]: stretch(0, 100) }),
      fileOf(`${name} two.csv`, { [`${name} c`]: stretch(0, 100) }),
    ];
    const { portfolios } = workspace.imports.commit({ files });
    say(`import ${name}`);
    const run = workspace.runs.add(runOf(portfolios[0], {}, 10_000));
    say(`run ${run.id} ${run.resultHash}`);
  }
}

if (task === 'work') work(25);

if (task === 'work-until-full') {
  try {
    work(1000);
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    say(`${error.code} ${error.message}`);
  }
}

if (task === 'hold-write-lock' || task === 'hold-read-lock') {
  const connection = connect(file, null);
  connection.exec(task === 'hold-write-lock' ? 'BEGIN IMMEDIATE' : 'BEGIN; SELECT * FROM portfolios');
  say('locked');
  awaitParent();
}

if (task === 'spill-and-wait') {
  const connection = connect(file, passphrase ?? null);
  connection.exec(
    `PRAGMA cache_size = 1; BEGIN; DELETE FROM audit_log; UPDATE results SET result = hex(zeroblob(200000))`,
  );
  say('spilled');
  awaitParent();
}

if (task === 'read-as-nobody') {
  // Root may write anywhere, and the application's own files must be loaded before it stops being root.
  connect(file, passphrase || null).close();
  if (process.getuid?.() === 0) process.setuid?.(65534);
  const workspace = openWorkspace(file, { actor: 'Reader', passphrase, migrationsFolder: label });
  const { ok, checked } = await workspace.verify(async () => []);
  const seen = [workspace.book.page().total, workspace.runs.history().total, workspace.actions.list().length];
  say(JSON.stringify({ ok, runs: checked.runsRecomputed, seen, format: workspace.format }));
  try {
    workspace.templates.save('New', {});
  } catch (error) {
    say((error as Error).message);
  }
}

if (task === 'set-passphrase') openWorkspace(file, { actor: label }).setPassphrase(passphrase);
