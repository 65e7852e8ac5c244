// How long a window waits for an answer while the built application does long work.
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { startApplication } from '../e2e/harness.ts';
import { writeBook } from './book.ts';
import { atMost, type Row } from './row.ts';

const TARGET_SECONDS = 0.2;
const PAUSE_MILLISECONDS = 20;

type Send = (route: string, method: string, body?: string | Blob) => Promise<any>; // eslint-disable-line @typescript-eslint/no-explicit-any

/** Requests as the window sends them. */
async function connectTo(address: string): Promise<Send> {
  const welcome = await fetch(address, { redirect: 'manual' });
  const headers = { Cookie: welcome.headers.getSetCookie()[0].split(';')[0] };
  return async (route, method, body) => {
    const response = await fetch(new URL(`/api/${route}`, address), { method, body, headers });
    if (!response.ok) throw new Error(await response.text());
    return response.json();
  };
}

async function job(send: Send, name: string, input: object): Promise<void> {
  const id = await send(`jobs/${name}`, 'POST', JSON.stringify(input));
  for (;;) {
    const state = await send(`jobs/${id}`, 'GET');
    if (state.status === 'failed') throw new Error(state.failure.message);
    if (state.status === 'done') return;
  }
}

/** Asks again and again until the work has ended, and gives the longest wait in seconds. */
async function longestWait(ask: () => Promise<unknown>, work: Promise<unknown>): Promise<number> {
  let [longest, ended] = [0, false];
  const end = (): boolean => (ended = true);
  work.then(end, end);
  while (!ended) {
    const start = performance.now();
    await ask();
    longest = Math.max(longest, performance.now() - start);
    await delay(PAUSE_MILLISECONDS);
  }
  return longest / 1000;
}

export async function measureWindowWait(folder: string): Promise<Row[]> {
  // Sent from the disk, as a browser sends a file. Copying it here would hold up the measuring.
  const book = await fs.openAsBlob(writeBook(path.join(folder, 'book.csv'), 500, 2500));
  const application = await startApplication(folder);
  try {
    const send = await connectTo(application.address);
    const call = (name: string, input = {}): ReturnType<Send> => send(`call/${name}`, 'POST', JSON.stringify(input));
    const someDesks = async (count: number): Promise<number[]> =>
      (await call('book.ids', { sort: 'name' })).slice(0, count);
    const steps: Record<string, () => Promise<unknown>> = {
      'import of 1.25 million rows': async () =>
        job(send, 'imports.commit', { files: [{ id: await send('uploads?name=book.csv', 'POST', book) }] }),
      'run of 200 desks': async () =>
        job(send, 'runs.start', { portfolioIds: await someDesks(200), configuration: {} }),
      'PDF of 200 desks': async () => job(send, 'reports.make', { portfolioIds: await someDesks(200), format: 'pdf' }),
      backup: () => call('workspace.backup', { path: path.join(folder, 'copy.sbw') }),
      'passphrase change': () => call('workspace.passphrase', { next: 'correct horse' }),
    };
    const rows: Row[] = [];
    for (const [name, step] of Object.entries(steps)) {
      const work = step();
      const [answer, reading] = await Promise.all(
        ['session.state', 'book.page'].map((operation) => longestWait(() => call(operation), work)),
      );
      await work;
      rows.push(
        atMost(`Longest wait of the window, ${name}`, answer, TARGET_SECONDS, 's'),
        atMost(`The same for a page of the book, ${name}`, reading, TARGET_SECONDS, 's'),
      );
    }
    return rows;
  } finally {
    await application.stop();
  }
}
