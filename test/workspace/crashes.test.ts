import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { packageFile } from '../../src-main/package-files.ts';
import { openStore } from '../../src-main/workspace/file/open.ts';
import type { Workspace } from '../../src-main/workspace/index.ts';
import { Workspace as WorkspaceOnStore } from '../../src-main/workspace/workspace.ts';
import { ACTOR, addDesk, fileOf, runOf, stretch } from './samples.ts';
import { CHILD, fresh, furnished, open, refusal, scratchFile, startChild } from './scratch.ts';

async function expectNothingLost(workspace: Workspace, lines: string[]) {
  expect((await workspace.verify()).differences).toEqual([]);
  const imports = Map.groupBy(workspace.portfolios.list(), ({ name }) => name.split(' ')[0]);
  expect([...imports].filter(([, desks]) => desks.length !== 3)).toEqual([]);
  for (const [kind, id, hash] of lines.map((line) => line.split(' '))) {
    if (kind === 'import') expect(imports.has(id)).toBe(true);
    if (kind === 'run') expect(workspace.runs.get(Number(id)).resultHash).toBe(hash);
  }
}

/** Laid out as the package is. A bundle starts several times faster than the sources, which counts a hundred times over. */
async function bundledChild() {
  const root = scratchFile('package');
  const outfile = path.join(root, 'dist/main/child.mjs');
  await build({
    entryPoints: [CHILD],
    outfile,
    bundle: true,
    minify: true,
    platform: 'node',
    format: 'esm',
    external: ['better-sqlite3'],
  });
  for (const name of ['migrations', 'node_modules'])
    fs.symlinkSync(packageFile(name), path.join(root, name), 'junction');
  return outfile;
}

test('after each of 100 kills the workspace verifies, each import is whole or absent, and all that was acknowledged is there', async () => {
  const script = await bundledChild();
  let killedInsideTransaction = 0;
  // Ten kills to a file, because verifying takes longer as it grows.
  const killTenTimes = async () => {
    const file = scratchFile();
    open(file, { create: true }).close();
    const acknowledged: string[] = [];
    for (let kill = 0; kill < 10; kill++) {
      const { child, printed, finished } = startChild(['work-until-killed', file, `kill${kill}`], script);
      // Aimed in turn at the first import, the first run and what follows, however fast the machine is.
      await printed(1 + (kill % 3));
      await setTimeout(Math.random() * 25);
      child.kill('SIGKILL');
      acknowledged.push(...(await finished));
      expect(child.signalCode).toBe('SIGKILL');
      if (fs.existsSync(`${file}-journal`)) killedInsideTransaction++;
      const workspace = open(file);
      await expectNothingLost(workspace, acknowledged);
      workspace.close();
    }
    expect(acknowledged.some((line) => line.startsWith('run'))).toBe(true);
  };
  for (let pair = 0; pair < 5; pair++) await Promise.all([killTenTimes(), killTenTimes()]);
  expect(killedInsideTransaction).toBeGreaterThan(0);
});

test('a wrong passphrase after a crash does not spoil the recovery', async () => {
  const workspace = furnished({ passphrase: 'right' });
  const head = workspace.log.head();
  workspace.close();
  const before = fs.readFileSync(workspace.path);
  const { child, started, finished } = startChild(['spill-and-wait', workspace.path, ACTOR, 'right']);
  await started;
  child.kill('SIGKILL');
  await finished;
  expect(fs.readFileSync(workspace.path).equals(before)).toBe(false);
  expect(fs.readFileSync(`${workspace.path}-journal`).includes('Rates desk')).toBe(false);

  expect(refusal(() => open(workspace.path, { passphrase: 'wrong' })).code).toBe('wrong-passphrase');
  expect(await open(workspace.path, { passphrase: 'right' }).verify()).toMatchObject({ ok: true, head });
});

test('a full disk gives a clear error, loses nothing, and work goes on once there is room', async () => {
  const store = openStore(scratchFile(), { actor: ACTOR, create: true });
  const workspace = new WorkspaceOnStore(store);
  const desk = addDesk(workspace, 'FX');
  const head = workspace.log.head();
  const request = { files: [fileOf('big.csv', { Small: stretch(0, 5), Large: stretch(0, 5000) })] };
  store.connection.pragma(`max_page_count = ${Number(store.connection.pragma('page_count', { simple: true })) + 4}`);

  for (const work of [() => workspace.imports.commit(request), () => workspace.runs.add(runOf(desk, {}, 40_000))]) {
    expect(refusal(work)).toMatchObject({ code: 'disk-full', message: expect.stringContaining('is full') });
  }
  expect(await workspace.verify()).toMatchObject({ ok: true, head, checked: { portfolios: 1, runs: 0 } });

  store.connection.pragma('max_page_count = 1000000');
  workspace.imports.commit(request);
  expect(await workspace.verify()).toMatchObject({ ok: true, checked: { portfolios: 3 } });
  workspace.close();
});

test.skipIf(process.platform === 'win32')(
  'a write that the operating system refuses halfway loses nothing',
  async () => {
    const workspace = fresh();
    const limited = ['-c', 'ulimit -f 1001; exec "$@"', 'sh', process.execPath, CHILD];
    const lines = execFileSync('sh', [...limited, 'work-until-full', workspace.path, 'full'], { encoding: 'utf8' })
      .trim()
      .split('\n');
    expect(lines.at(-1)).toMatch(/^disk-full .*Everything saved before is safe/);
    expect(lines.length).toBeGreaterThan(3);
    await expectNothingLost(open(workspace.path), lines);
  },
);

test('two processes write to one file while a third verifies it, and the chain stays whole', async () => {
  const workspace = fresh();
  const children = ['left', 'right'].map((label) => startChild(['work', workspace.path, label]));
  await Promise.all(children.map(({ started }) => started));
  while (children.some(({ child }) => child.exitCode === null && child.signalCode === null)) {
    expect((await workspace.verify()).differences).toEqual([]);
  }
  const lines = (await Promise.all(children.map(({ finished }) => finished))).flat();
  await expectNothingLost(workspace, lines);
  expect(workspace.runs.history().total).toBe(50);
});

test('a file that another process is writing can be read, and a write is refused in plain words', async () => {
  const workspace = furnished({ busyTimeoutMs: 20 });
  const { child, started, finished } = startChild(['hold-write-lock', workspace.path]);
  await started;
  expect(workspace.book.page().total).toBe(2);
  expect(refusal(() => addDesk(workspace, 'FX'))).toMatchObject({
    code: 'busy',
    message: expect.stringContaining('another window or command'),
  });
  child.stdin.end();
  await finished;
  expect(addDesk(workspace, 'FX').portfolioId).toBe(3);
});

test('a commit or a new passphrase that a reader holds up is refused, and leaves the workspace as it was', async () => {
  const workspace = furnished({ busyTimeoutMs: 20 });
  const head = workspace.log.head();
  const { child, started, finished } = startChild(['hold-read-lock', workspace.path]);
  await started;
  expect(refusal(() => addDesk(workspace, 'FX')).code).toBe('busy');
  expect(refusal(() => workspace.setPassphrase('secret')).code).toBe('busy');
  child.stdin.end();
  await finished;
  expect(workspace.encrypted).toBe(false);
  expect(await workspace.verify()).toMatchObject({ ok: true, head });
  expect(fs.readdirSync(path.dirname(workspace.path))).toEqual(['book.sbw']);
});

test('when another process sets a passphrase, this one is asked for it and writes nothing', async () => {
  const workspace = furnished();
  await startChild(['set-passphrase', workspace.path, ACTOR, 'secret']).finished;
  expect(refusal(() => addDesk(workspace, 'FX')).code).toBe('passphrase-needed');
  workspace.close();
  expect(await open(workspace.path, { passphrase: 'secret' }).verify()).toMatchObject({
    ok: true,
    checked: { portfolios: 2 },
  });
});
