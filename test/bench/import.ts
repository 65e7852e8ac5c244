import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { parse } from 'csv-parse/sync';
import { readSource, requireClean } from '../../src-main/import/index.ts';
import { writeBook } from './book.ts';
import { withTrials } from './bundle.ts';
import { atMost, seconds, type Row } from './row.ts';

const DESKS = 500;
const DAYS = 2_500;

interface Run {
  seconds: number;
  peakMegabytes: number;
  rows: number;
  /** The longest wait between two reports of progress, as a share of the whole. */
  longestSilence: number;
}

export function benchImport(): Promise<Row[]> {
  return withTrials(async (run, folder) => {
    const book = writeBook(join(folder, 'book.csv'), DESKS, DAYS);
    const baseline = await inFreshProcess('parse', book);
    const whole = await inFreshProcess('import', book);
    const quarter = await inFreshProcess('import', writeBook(join(folder, 'quarter.csv'), DESKS / 4, DAYS));
    if (whole.rows !== DESKS * DAYS) throw new Error(`The import read ${whole.rows} rows of ${DESKS * DAYS}.`);
    const onWorker = await run('read', book);

    const name = 'Import of 1.25 million rows';
    return [
      atMost(
        `${name} against csv-parse alone ${seconds(whole.seconds, baseline.seconds)}`,
        whole.seconds / baseline.seconds,
        1.5,
      ),
      atMost(`${name}, peak memory`, whole.peakMegabytes, 500, 'MB'),
      atMost(`${name}, time per row against a quarter of them`, whole.seconds / (4 * quarter.seconds), 1.5),
      atMost(`${name}, longest stretch without progress`, 100 * whole.longestSilence, 25, '%'),
      atMost(
        `${name}, longest stall of the caller ${seconds(onWorker.longestStall, onWorker.seconds)}`,
        (100 * onWorker.longestStall) / onWorker.seconds,
        5,
        '%',
      ),
    ];
  });
}

/** A process of its own has a peak memory of its own, and no garbage from the run before. */
async function inFreshProcess(task: 'parse' | 'import', path: string): Promise<Run> {
  const { stdout } = await promisify(execFile)(process.execPath, [import.meta.filename, task, path]);
  return JSON.parse(stdout);
}

/** Processor time, unlike the clock, does not grow when other work shares the machine. */
function processorSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

function measure(task: string, path: string): Run {
  const bytes = readFileSync(path);
  const times = [processorSeconds()];
  let rows: number;
  if (task === 'parse') rows = parse(bytes).length - 1;
  else {
    const reading = readSource({ name: path, bytes }, {}, () => times.push(processorSeconds()));
    requireClean(reading);
    rows = reading.portfolios.reduce((sum, { series }) => sum + series.days, 0);
  }
  const seconds = processorSeconds() - times[0];
  const longestSilence = Math.max(0, ...times.slice(1).map((time, index) => time - times[index])) / seconds;
  return { seconds, rows, longestSilence, peakMegabytes: (process.resourceUsage().maxRSS * 1024) / 1e6 };
}

if (process.argv[1] === import.meta.filename) {
  const [task, path] = process.argv.slice(2);
  console.log(JSON.stringify(measure(task, path)));
}
