import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { text } from 'node:stream/consumers';
import { ROOT } from './scratch.ts';

export const PROGRAM = path.join(ROOT, 'bin/spectral-backtest.js');

/** Only the process itself can tell its peak memory on every system. Threads load this too, and stay silent. */
const TELL_PEAK = `import { writeSync } from 'node:fs';
import { isMainThread } from 'node:worker_threads';
if (isMainThread) process.on('exit', () => writeSync(3, String(process.resourceUsage().maxRSS)));`;

export interface Timed {
  seconds: number;
  peakMegabytes: number;
  output: string;
}

/** A whole command as a user runs it, from the start of its process to the end. */
export async function timeCommand(words: string[], home: string, program = PROGRAM): Promise<Timed> {
  const start = performance.now();
  const child = spawn(
    process.execPath,
    ['--import', `data:text/javascript,${encodeURIComponent(TELL_PEAK)}`, program, ...words],
    {
      env: { ...process.env, SPECTRAL_BACKTEST_HOME: home, npm_lifecycle_event: '' },
      stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
    },
  );
  const [[status], output, errors, peak] = await Promise.all([
    once(child, 'exit'),
    ...child.stdio.slice(1).map((stream) => text(stream as NodeJS.ReadableStream)),
  ] as [Promise<number[]>, ...Promise<string>[]]);
  if (status !== 0) throw new Error(`${words.join(' ')} ended with ${status}: ${errors}`);
  return { seconds: (performance.now() - start) / 1000, peakMegabytes: (Number(peak) * 1024) / 1e6, output };
}
