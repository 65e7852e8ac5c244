import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { Application } from '../../src-main/api/application.ts';
import { createHandler } from '../../src-main/api/handler.ts';
import { Jobs } from '../../src-main/api/jobs.ts';
import { UserError } from '../../src-main/user-error.ts';
import { bookCsv, deskRows, ROOT } from '../helpers.ts';
import { scratchFolder } from '../scratch.ts';
import { commandLine } from '../shells/command.ts';
import { upgraded } from '../../src-main/review/legacy/upgrade-run.ts';

async function started(folder = scratchFolder(), workspace?: string) {
  const application = new Application({ shell: { name: 'loopback' }, folder });
  onTestFinished(() => application.close());
  await application.openFirst(workspace);
  const handler = createHandler(application);
  const send = async (route: string, method: string, body?: string) =>
    (await handler(new Request(`http://localhost/api/${route}`, { method, body }))).json();
  const call = (name: string, input = {}) => send(`call/${name}`, 'POST', JSON.stringify(input));
  const importText = async (text: string) =>
    call('imports.commit', { files: [{ id: await send('uploads?name=book.csv', 'POST', text) }] });
  return { application, handler, folder, send, call, importText };
}

const QUICK = { battery: 'none', simulations: 499 };

test('verify recomputes a run, and names a result that its data do not give even though its hash is sound', async () => {
  const { application, call, importText } = await started();
  await importText(bookCsv({ FX: deskRows(300, 1) }));
  await call('runs.start', { portfolioIds: [1], configuration: QUICK });
  await call('days.decide', {
    portfolioId: 1,
    day: '2023-01-04',
    decision: 'exclude',
    reason: 'Decided after the run',
  });
  expect(await call('workspace.verify')).toMatchObject({ ok: true, checked: { runsRecomputed: 1 } });

  const run = upgraded(application.workspace.runs.get(1));
  run.result.tests[1].pValue *= 1.000001;
  application.workspace.runs.add(run);
  expect((await call('workspace.verify')).differences).toMatchObject([
    { kind: 'recomputed', message: expect.stringMatching(/Run 2.*χ² p-value of ZU wide none/) },
  ]);
});

test('every run of each kept workspace recomputes, and can be shown and reported', async () => {
  const kept = path.join(ROOT, 'test/fixtures/workspaces');
  for (const name of fs.readdirSync(kept)) {
    const folder = scratchFolder();
    fs.copyFileSync(path.join(kept, name), path.join(folder, name));
    const { call } = await started(folder, path.join(folder, name));
    expect((await call('workspace.verify')).differences).toEqual([]);
    const { rows } = await call('runs.history');
    expect(rows.length).toBeGreaterThan(2);
    for (const { id, portfolioName } of rows) {
      expect((await call('runs.view', { id })).content.banner.sentence).toMatch(/model|version|verdict/);
      expect((await call('reports.preview', { runIds: [id] })).report.subject).toBe(portfolioName);
    }
  }
});

test('how a file was read stays a finding of its portfolio and runs, also after a rename', async () => {
  const { call, importText } = await started();
  await importText(
    bookCsv({ FX: deskRows(300, 1).map(([date, pnl, forecast, pit]) => [date, pnl, forecast, (1 - pit).toFixed(9)]) }),
  );
  await call('portfolios.update', { id: 1, name: 'Currencies' });
  await call('runs.start', { portfolioIds: [1], configuration: QUICK });
  expect((await call('runs.get', { id: 1 })).result.findings).toMatchObject([
    { kind: 'pit-turned', severity: 'warning' },
  ]);
  expect((await call('portfolios.data', { id: 1 })).findings.rows).toHaveLength(1);
});

test('cancelling a book’s run keeps the desks that had finished', async () => {
  const { call, send, importText } = await started();
  await importText(
    bookCsv(Object.fromEntries(Array.from({ length: 30 }, (_, i) => [`Desk ${i}`, deskRows(300 + i, i)]))),
  );
  const id = await send(
    'jobs/runs.start',
    'POST',
    JSON.stringify({ portfolioIds: await call('book.ids'), configuration: { simulations: 20_000 } }),
  );
  let state = await send(`jobs/${id}`, 'GET');
  while (state.progress < 0.1) state = await send(`jobs/${id}`, 'GET');
  await send(`jobs/${id}`, 'DELETE');
  while (state.status === 'running') state = await send(`jobs/${id}`, 'GET');
  expect(state.failure.code).toBe('cancelled');
  const { total } = await call('runs.history');
  expect(total > 0 && total < 30).toBe(true);
});

test('a last workspace that has gone is reported and not made anew, and a refused one leaves the open one open', async () => {
  const first = await started();
  const [file, text] = ['bank.sbw', 'notes.sbw'].map((name) => path.join(first.folder, name));
  await first.call('workspace.open', { path: file, create: 'new' });
  fs.writeFileSync(text, 'These are only notes, and long enough to be taken for a header.');
  expect((await first.call('workspace.open', { path: text })).code).toBe('not-a-workspace');
  expect((await first.call('session.state')).workspace.path).toBe(file);
  await first.application.closeWorkspace();
  fs.rmSync(file);

  const second = await started(first.folder);
  expect(await second.call('session.state')).toMatchObject({
    workspace: null,
    refusal: { code: 'not-found', path: file },
  });
  expect(fs.existsSync(file)).toBe(false);
});

test('a window opens its workspace again after a command has set a passphrase', async () => {
  const { call, importText, application } = await started();
  await importText(bookCsv({ FX: deskRows(30, 1) }));
  const { path: file } = application.workspace;
  const cli = commandLine();
  cli.variables.SPECTRAL_BACKTEST_NEW_PASSPHRASE = 'correct horse';
  cli.succeed('passphrase', 'set', '--workspace', file);
  expect((await call('workspace.open', { path: file })).code).toBe('passphrase-needed');
  expect((await call('workspace.open', { path: file, passphrase: 'wrong' })).code).toBe('wrong-passphrase');
  expect((await call('session.state')).refusal.code).toBe('passphrase-needed');
  await call('workspace.open', { path: file, passphrase: 'correct horse' });
  expect(await call('book.ids')).toEqual([1]);
});

test('a failure to store is reported as that, even in a job that was cancelled', async () => {
  const jobs = new Jobs();
  const id = jobs.start(({ signal }) =>
    once(signal, 'abort').then(() => Promise.reject(new UserError('The disk is full.', 'disk-full'))),
  );
  jobs.cancel(id);
  expect(await jobs.poll(id)).toMatchObject({ status: 'failed', failure: { code: 'disk-full' } });
});

test('the handler serves the window’s own files and nothing else, under a policy that allows no other origin', async () => {
  const { handler, call } = await started();
  const get = (address: string) => handler(new Request(`http://localhost${address}`));
  const page = await get('/');
  expect(page.headers.get('Content-Security-Policy')).toContain("default-src 'self'");
  expect(page.headers.get('Cache-Control')).toBe('no-store');
  expect([
    page.status,
    (await get('/..%2fmain%2fcli.js')).status,
    (await get('/assets/..%5c..%5cbuilt')).status,
  ]).toEqual([200, 404, 404]);
  expect([(await call('constructor')).code, (await call('portfolios.get', { id: 'one' })).code]).toEqual([
    'not-found',
    'bad-input',
  ]);
});
