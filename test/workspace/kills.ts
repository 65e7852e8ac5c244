// Kills a process at a random moment of its work, and checks that nothing is lost and nothing needs repair.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import readline from 'node:readline';
import { build } from 'esbuild';
import { packageFile } from '../../src-main/package-files.ts';
import { UserError } from '../../src-main/user-error.ts';
import { rekey } from '../../src-main/workspace/file/connection.ts';
import { openWorkspace, type ChainHead, type Workspace } from '../../src-main/workspace/index.ts';
import { ACTOR, furnish } from './samples.ts';

export const KINDS = ['import', 'run', 'withdrawal', 'migration', 'backup', 'passphrase'] as const;
export type Kind = (typeof KINDS)[number];

/** What victim.ts prints. `done` is printed only once it is true. */
export type Line = { begins: { passphrase: string } } | { done: { head: ChainHead; passphrase: string } };

/** Laid out as the package is. A bundle starts several times faster than the sources. */
export async function bundledVictim(root: string): Promise<string> {
  const outfile = path.join(root, 'dist/main/victim.mjs');
  const entryPoints = [path.join(import.meta.dirname, 'victim.ts')];
  await build({ entryPoints, outfile, bundle: true, platform: 'node', format: 'esm', external: ['better-sqlite3'] });
  for (const name of ['migrations', 'node_modules'])
    fs.symlinkSync(packageFile(name), path.join(root, name), 'junction');
  return outfile;
}

/** One workspace, in a folder of its own, that is killed at one kind of work again and again. An empty passphrase is none. */
export class Target {
  readonly file: string;
  private readonly script: string;
  private readonly kind: Kind;
  private passphrase: string;
  private acknowledged: ChainHead | undefined;

  /** A migration starts from each of these formats in turn. */
  private readonly formats: number[];
  private kills = 0;

  constructor(script: string, folder: string, kind: Kind, passphrase: string, formats = [1, 2]) {
    this.formats = formats;
    this.script = script;
    this.kind = kind;
    this.passphrase = passphrase;
    this.file = path.join(folder, 'book.sbw');
    if (kind === 'migration') return;
    const workspace = openWorkspace(this.file, { actor: ACTOR, create: true, passphrase });
    furnish(workspace);
    workspace.close();
  }

  /**
   * `when` is a delay in milliseconds from the work's start, or the number of the file operation that is not reached,
   * or the column after which a migration stops, or the end of the first piece of work.
   */
  async kill(
    when: { delay: number } | { step: number | string } | 'done',
  ): Promise<{ milliseconds: number; debris: boolean; finished: boolean }> {
    if (this.kind === 'migration') this.startFrom(this.formats[this.kills++ % this.formats.length]);
    const step = typeof when === 'object' && 'step' in when ? when.step : 0;
    const child = spawn(process.execPath, [this.script, this.kind, this.file, this.passphrase, String(step)], {
      stdio: ['pipe', 'pipe', 'inherit'],
    });
    const closed = once(child, 'close');
    let [start, attempted, finished] = [0, this.passphrase, false];
    for await (const text of readline.createInterface(child.stdout)) {
      const line = JSON.parse(text) as Line;
      if ('begins' in line) {
        attempted = line.begins.passphrase;
        if (start === 0 && typeof when === 'object' && 'delay' in when)
          setTimeout(() => child.kill('SIGKILL'), when.delay);
        start ||= performance.now();
      } else {
        ({ head: this.acknowledged, passphrase: this.passphrase } = line.done);
        finished = true;
        if (when === 'done' || step !== 0) child.kill('SIGKILL');
      }
    }
    const milliseconds = performance.now() - start;
    await closed;
    assert(start > 0 && (process.platform === 'win32' || child.signalCode === 'SIGKILL'), 'It failed by itself.');
    const debris = this.debris().length > 0;
    await this.check(attempted);
    return { milliseconds, debris, finished };
  }

  private startFrom(format: number): void {
    const folder = path.dirname(this.file);
    fs.rmSync(folder, { recursive: true, force: true });
    fs.mkdirSync(folder);
    fs.copyFileSync(path.join(import.meta.dirname, `../fixtures/workspaces/format-${format}.sbw`), this.file);
    if (this.passphrase) rekey(this.file, null, this.passphrase);
    this.acknowledged = undefined;
  }

  private debris(): string[] {
    return fs.readdirSync(path.dirname(this.file)).filter((name) => !name.endsWith('.sbw'));
  }

  private open(attempted: string): Workspace {
    try {
      return openWorkspace(this.file, { actor: ACTOR, passphrase: this.passphrase });
    } catch (error) {
      assert(error instanceof UserError && /passphrase/.test(error.code), error as Error);
      return openWorkspace(this.file, { actor: ACTOR, passphrase: (this.passphrase = attempted) });
    }
  }

  private async check(attempted: string): Promise<void> {
    const workspace = this.open(attempted);
    try {
      if (!workspace.encrypted) this.passphrase = '';
      assert.deepEqual((await workspace.verify(undefined, { printedHead: this.acknowledged })).differences, []);
      // Reading a version checks its hash.
      for (const { id } of this.kind === 'migration' ? workspace.portfolios.list({ includeArchived: true }) : []) {
        for (const version of workspace.versions.list(id)) workspace.versions.series(version.id);
      }
      // The victim imports and withdraws three desks at a time.
      const triples = Map.groupBy(workspace.book.page({ search: 'victim', limit: 1e6 }).rows, ({ name }) =>
        name.slice(0, -1),
      );
      for (const desks of triples.values())
        assert.deepEqual(
          desks.map(({ days }) => days),
          Array(3).fill(desks[0].days),
        );
      if (this.kind === 'backup') await this.checkBackup(workspace);
      workspace.configurations.save('It takes writes', { at: performance.now() });
      assert.deepEqual(this.debris(), []);
    } finally {
      workspace.close();
    }
  }

  private async checkBackup(workspace: Workspace): Promise<void> {
    const copy = path.join(path.dirname(this.file), 'copy.sbw');
    if (this.acknowledged || fs.existsSync(copy)) {
      const backup = openWorkspace(copy, { actor: ACTOR, passphrase: this.passphrase });
      const { differences } = await backup.verify(undefined, { printedHead: this.acknowledged });
      backup.close();
      assert.deepEqual(differences, []);
    }
    // An unfinished backup lies wherever the validator chose, and goes with the next of that name.
    workspace.backup(copy, { overwrite: true });
  }
}

/** Times the work once, and then kills at random over half as long again. Returns how many kills left files behind. */
export async function killAtRandom(target: Target, kills: number): Promise<number> {
  const { milliseconds } = await target.kill('done');
  let leftFiles = 0;
  for (let kill = 0; kill < kills; kill++) {
    if ((await target.kill({ delay: 1.5 * milliseconds * Math.random() })).debris) leftFiles++;
  }
  return leftFiles;
}
