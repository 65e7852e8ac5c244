import { execFile } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { getDocumentProxy } from 'unpdf';
import { writeBook } from './book.ts';
import { atMost, seconds, type Row } from './row.ts';
import { inScratchFolder, ROOT } from './scratch.ts';

const PROGRAM = path.join(ROOT, 'bin/spectral-backtest.js');

export function benchReport(): Promise<Row[]> {
  return inScratchFolder(async (folder) => {
    const [small, large] = [await timeCommands(folder, 20), await timeCommands(folder, 200)];
    return [
      atMost(
        `PDF of 200 desks in full against running them ${seconds(large.report, large.run)}`,
        large.report / large.run,
        6,
      ),
      atMost(`PDF of 200 desks against 20 ${seconds(large.report, small.report)}`, large.report / small.report, 12),
    ];
  });
}

/** Seconds for the whole `run` and `report` commands, on desks without gaps. */
async function timeCommands(folder: string, desks: number): Promise<{ run: number; report: number }> {
  const file = (ending: string): string => path.join(folder, `${desks}.${ending}`);
  const timed = async (...words: string[]): Promise<number> => {
    const start = performance.now();
    await promisify(execFile)(process.execPath, [PROGRAM, ...words, '--workspace', file('sbw')], {
      maxBuffer: Infinity,
    });
    return (performance.now() - start) / 1000;
  };
  await timed('import', writeBook(file('csv'), desks, 750));
  const times = { run: await timed('run'), report: await timed('report', '--out', file('pdf')) };
  const { numPages } = await getDocumentProxy(new Uint8Array(fs.readFileSync(file('pdf'))));
  if (numPages < desks / 2) throw new Error(`The report on ${desks} desks has only ${numPages} pages.`);
  return times;
}
