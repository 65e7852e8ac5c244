import { execFile } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { writeBook } from './book.ts';
import { atMost, seconds, type Row } from './row.ts';
import { inScratchFolder, ROOT } from './scratch.ts';

const PROGRAM = path.join(ROOT, 'bin/spectral-backtest.js');

export function benchReport(): Promise<Row[]> {
  return inScratchFolder(async (folder) => {
    const [small, large] = [await timeReport(folder, 20), await timeReport(folder, 200)];
    return [atMost(`PDF report of 200 desks against 20 ${seconds(large, small)}`, large / small, 12)];
  });
}

/** Seconds for the whole `report` command, on a workspace with one run of each desk. */
async function timeReport(folder: string, desks: number): Promise<number> {
  const file = (ending: string): string => path.join(folder, `${desks}.${ending}`);
  const command = (...words: string[]): Promise<unknown> =>
    promisify(execFile)(process.execPath, [PROGRAM, ...words, '--workspace', file('sbw')], { maxBuffer: Infinity });
  await command('import', writeBook(file('csv'), desks, 750));
  await command('run');
  const start = performance.now();
  await command('report', '--out', file('pdf'));
  const elapsed = (performance.now() - start) / 1000;
  if (fs.readFileSync(file('pdf')).toString('latin1', 0, 5) !== '%PDF-') throw new Error('The report is no PDF.');
  return elapsed;
}
