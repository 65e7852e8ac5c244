import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { createHandler } from '../../src-main/api/handler.ts';
import type { Shell } from '../../src-main/api/shell.ts';
import { WindowApplication } from '../../src-main/api/window-application.ts';
import { bookCsv, deskRows } from '../helpers.ts';
import { scratchFolder } from '../scratch.ts';
import { open, startChild } from '../workspace/scratch.ts';

async function started(shell: Partial<Shell> = {}) {
  const folder = scratchFolder();
  const application = new WindowApplication({ shell: { name: 'loopback', ...shell }, folder, threads: 1 });
  onTestFinished(() => application.close());
  await application.openFirst();
  const handler = createHandler(application);
  const request = (route: string, method: string, body?: string) =>
    handler(new Request(`http://localhost/api/${route}`, { method, body }));
  const send = async (route: string, method: string, body?: string) => (await request(route, method, body)).json();
  const call = (name: string, input = {}) => send(`call/${name}`, 'POST', JSON.stringify(input));
  const text = bookCsv({ FX: deskRows(300, 1), Rates: deskRows(310, 2) });
  await call('imports.commit', { files: [{ id: await send('uploads?name=book.csv', 'POST', text) }] });
  const lastEntry = async () => (await call('workspace.log', { limit: 1 })).rows[0];
  return { application, folder, request, send, call, text, lastEntry };
}

test('a file that arrives in pieces is held whole, and one that is cut short is refused', async () => {
  const { application, call, text } = await started();
  const bytes = Buffer.from(text);
  const upload = async (sent: Buffer) => {
    const body = ReadableStream.from([sent.subarray(0, 100), sent.subarray(100)]);
    const init = { method: 'POST', body, duplex: 'half', headers: { 'Content-Length': String(bytes.length) } };
    return (await application.handler(new Request('http://localhost/api/uploads?name=book.csv', init))).json();
  };
  const { portfolios } = await call('imports.commit', { files: [{ id: await upload(bytes) }] });
  expect(portfolios).toMatchObject([{ status: 'unchanged' }, { status: 'unchanged' }]);
  expect(await upload(bytes.subarray(0, -30))).toMatchObject({ message: expect.stringContaining('not arrive whole') });
});

test('while a write waits for the file, the window is answered and reads the workspace', async () => {
  const { application, call, lastEntry } = await started();
  await call('session.prefer', { actor: 'Second validator' });
  const { child, started: locked } = startChild(['hold-write-lock', application.workspace.path]);
  await locked;
  const renaming = call('portfolios.update', { id: 1, name: 'Currencies' });
  expect((await call('session.state')).workspace.name).toBe('workspace');
  expect((await lastEntry()).sentence).toMatch(/^Created/);
  child.stdin.end();
  await renaming;
  expect(await lastEntry()).toMatchObject({ sentence: 'Renamed “FX” to “Currencies”.', actor: 'Second validator' });
});

test('a query that meets a commit is answered once that is over', async () => {
  const { application, call, lastEntry } = await started();
  const { child, started: locked } = startChild(['spill-and-wait', application.workspace.path]);
  await locked;
  const reading = lastEntry();
  expect((await call('session.state')).refusal).toBe(null);
  expect(await Promise.race([reading, delay(100, 'waiting')])).toBe('waiting');
  child.kill('SIGKILL');
  expect((await reading).sentence).toMatch(/^Created/);
});

test('the window reads on through a change of passphrase, a lock and another workspace', async () => {
  const { application, call, folder, lastEntry } = await started();
  const { path: file } = application.workspace;
  let changed = false;
  const changing = call('workspace.passphrase', { next: 'café' }).finally(() => (changed = true));
  while (!changed) {
    expect((await lastEntry()).sentence).toMatch(/^(Created|Set the passphrase)/);
    await delay(10);
  }
  expect(await changing).toMatchObject({ backupsUnchanged: [] });
  expect((await lastEntry()).sentence).toBe('Set the passphrase.');
  expect((await call('session.state')).workspace.encrypted).toBe(true);

  await call('workspace.lock');
  expect(await call('session.state')).toMatchObject({ workspace: null, refusal: { code: 'passphrase-needed' } });
  expect((await call('workspace.log')).code).toBe('no-workspace');
  expect((await call('workspace.open', { path: file, passphrase: 'cafe' })).code).toBe('wrong-passphrase');
  await call('workspace.open', { path: file, passphrase: 'café' });
  expect((await lastEntry()).sentence).toBe('Set the passphrase.');

  const other = path.join(folder, 'other.sbw');
  await call('workspace.open', { path: other, create: 'new' });
  expect((await lastEntry()).sentence).toBe('Created the workspace.');
  expect((await call('session.state')).settings.recent).toEqual([other, file]);
});

test('a job shows its progress, and is stopped by the window or by closing', async () => {
  const { application, send } = await started();
  const { path: file } = application.workspace;
  const input = JSON.stringify({ portfolioIds: [1, 2], configuration: { simulations: 1_000_000 } });
  const start = async () => {
    const id = await send('jobs/runs.start', 'POST', input);
    let state = await send(`jobs/${id}`, 'GET');
    while (state.progress === 0) state = await send(`jobs/${id}`, 'GET');
    expect(state.status).toBe('running');
    return id;
  };
  const ending = async (id: string) => {
    for (;;) {
      const state = await send(`jobs/${id}`, 'GET');
      if (state.status !== 'running') return state.failure?.code;
    }
  };
  const first = await start();
  await send(`jobs/${first}`, 'DELETE');
  expect(await ending(first)).toBe('cancelled');
  const second = await start();
  await application.close();
  expect(await ending(second)).toBe('cancelled');
  expect((await open(file).verify()).ok).toBe(true);
});

test('files and the shell’s dialogs pass between the threads', async () => {
  const saved = path.join(scratchFolder(), 'saved.csv');
  const { call, request, text } = await started({ dialogs: { save: async () => saved, open: async () => null } });
  const { id } = await call('portfolios.source', { versionId: 1 });
  expect(await (await request(`files/${id}`, 'GET')).text()).toBe(text);
  expect((await (await request(`files/${id}`, 'GET')).json()).code).toBe('not-found');
  expect(await call('files.save', { id: (await call('portfolios.source', { versionId: 1 })).id })).toBe(saved);
  expect(fs.readFileSync(saved, 'utf8')).toBe(text);
});

test('when the work thread dies its jobs fail and say so, and another takes over', async () => {
  const { application, send, call, lastEntry } = await started();
  const id = await send(
    'jobs/runs.start',
    'POST',
    JSON.stringify({ portfolioIds: [1, 2], configuration: { simulations: 1_000_000 } }),
  );
  let state = await send(`jobs/${id}`, 'GET');
  while (state.progress === 0) state = await send(`jobs/${id}`, 'GET');
  await application.thread.terminate();
  while (state.status === 'running') state = await send(`jobs/${id}`, 'GET');
  expect(state.failure).toMatchObject({
    code: 'work-stopped',
    message: expect.stringContaining('work thread stopped'),
  });
  expect((await lastEntry()).sentence).toMatch(/^Created/);
  await call('portfolios.update', { id: 1, name: 'Currencies' });
  expect((await lastEntry()).sentence).toBe('Renamed “FX” to “Currencies”.');

  // No passphrase is kept for a new thread.
  const { path: file } = application.workspace;
  await call('workspace.passphrase', { next: 'secret' });
  await application.thread.terminate();
  expect(await call('session.state')).toMatchObject({
    workspace: null,
    refusal: { code: 'passphrase-needed', path: file },
  });
  await call('workspace.open', { path: file, passphrase: 'secret' });
  expect((await call('workspace.verify')).ok).toBe(true);
});
