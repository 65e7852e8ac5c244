import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { openStore } from '../../src-main/workspace/file/open.ts';
import type { Workspace } from '../../src-main/workspace/index.ts';
import { Workspace as WorkspaceOnStore } from '../../src-main/workspace/workspace.ts';
import { scratchFolder } from '../scratch.ts';
import { bundledVictim, killAtRandom, Target, type Kind } from './kills.ts';
import { ACTOR, addDesk, fileOf, runOf, stretch } from './samples.ts';
import { CHILD, folderOf, fresh, furnished, open, refusal, scratchFile, startChild } from './scratch.ts';

async function expectNothingLost(workspace: Workspace, lines: string[]) {
  expect((await workspace.verify()).differences).toEqual([]);
  const imports = Map.groupBy(workspace.portfolios.list(), ({ name }) => name.split(' ')[0]);
  expect([...imports].filter(([, desks]) => desks.length !== 3)).toEqual([]);
  for (const [kind, id, hash] of lines.map((line) => line.split(' '))) {
    if (kind === 'import') expect(imports.has(id)).toBe(true);
    if (kind === 'run') expect(workspace.runs.get(Number(id)).resultHash).toBe(hash);
  }
}

describe('after a kill the workspace opens, verifies, and holds all that was acknowledged', () => {
  const target = async (kind: Kind, formats = [2]) =>
    new Target(await bundledVictim(scratchFolder()), scratchFile('workspace'), kind, '', formats);

  test.each(['import', 'run', 'withdrawal'] as const)('at random moments of the work: %s', async (kind) => {
    await killAtRandom(await target(kind), 10);
  });

  test.each([1, 2])('inside the migration from format %d, once the history’s columns are added', async (format) => {
    const victim = await target('migration', [format]);
    expect(await victim.kill({ step: 'layer_of' })).toMatchObject({ finished: false, debris: true });
  });

  test.each(['migration', 'backup', 'passphrase'] as const)('before each operation on a file: %s', async (kind) => {
    const victim = await target(kind);
    const kills = [await victim.kill({ step: 1 })];
    while (!kills.at(-1).finished) kills.push(await victim.kill({ step: kills.length + 1 }));
    expect(kills.filter(({ debris }) => debris).length).toBeGreaterThan(1);
  });
});

test.skipIf(process.platform === 'win32').each(['changed', 'copied over'])(
  'a connection in clear leaves alone the journal of a writer that crashed after the file was encrypted: %s',
  async (how) => {
    const inClear = furnished();
    if (how === 'changed') await startChild(['set-passphrase', inClear.path, ACTOR, 'secret']).finished;
    else fs.writeFileSync(inClear.path, fs.readFileSync(furnished({ passphrase: 'secret' }).path));
    const { child, started, finished } = startChild(['spill-and-wait', inClear.path, ACTOR, 'secret']);
    await started;
    child.kill('SIGKILL');
    await finished;
    const before = folderOf(inClear.path);
    expect(Object.keys(before)).toContain('book.sbw-journal');
    for (const use of [
      () => inClear.book.page(),
      () => inClear.log.head(),
      () => addDesk(inClear, 'FX'),
      () => inClear.backup(scratchFile()),
    ]) {
      expect(refusal(use).code).toBe('passphrase-needed');
    }
    inClear.close();
    expect(folderOf(inClear.path)).toEqual(before);
    expect(await open(inClear.path, { passphrase: 'secret' }).verify()).toMatchObject({
      ok: true,
      checked: { runs: 3 },
    });
  },
);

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

test.skipIf(process.platform === 'win32')(
  'when another process sets a passphrase, this one is asked for it and writes nothing',
  async () => {
    const workspace = furnished();
    await startChild(['set-passphrase', workspace.path, ACTOR, 'secret']).finished;
    expect(refusal(() => addDesk(workspace, 'FX')).code).toBe('passphrase-needed');
    workspace.close();
    expect(await open(workspace.path, { passphrase: 'secret' }).verify()).toMatchObject({
      ok: true,
      checked: { portfolios: 2 },
    });
  },
);
