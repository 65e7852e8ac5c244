import { execFile } from 'node:child_process';
import { appendFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { parse } from 'csv-parse/sync';
import { readSource, requireClean } from '../../src-main/import/index.ts';
import { rowsOf, simulatedDesk, weekdays } from '../import/fixtures.ts';

const DESKS = 500;
const DAYS = 2_500;

interface Measure {
  name: string;
  value: number;
  unit: string;
  target: string;
  met: boolean;
}

interface Run {
  seconds: number;
  peakMegabytes: number;
  rows: number;
  /** The longest wait between two reports of progress, as a share of the whole. */
  longestSilence: number;
}

export async function benchImport(): Promise<Measure[]> {
  const folder = mkdtempSync(join(tmpdir(), 'spectral-bench-'));
  try {
    const book = writeBook(join(folder, 'book.csv'), DESKS);
    const baseline = await inFreshProcess('parse', book);
    const whole = await inFreshProcess('import', book);
    const quarter = await inFreshProcess('import', writeBook(join(folder, 'quarter.csv'), DESKS / 4));
    if (whole.rows !== DESKS * DAYS) throw new Error(`The import read ${whole.rows} rows of ${DESKS * DAYS}.`);

    const name = `Import of ${DESKS} desks of ${DAYS} days`;
    return [
      atMost(
        3,
        `${name} (${whole.seconds.toFixed(1)} s), against csv-parse alone`,
        whole.seconds / baseline.seconds,
        '×',
      ),
      atMost(1_000, `${name}, peak memory`, whole.peakMegabytes, 'MB'),
      atMost(1.5, `${name}, time per row against a quarter of the rows`, whole.seconds / (4 * quarter.seconds), '×'),
      atMost(25, `${name}, longest stretch without progress`, 100 * whole.longestSilence, '%'),
    ];
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function atMost(limit: number, name: string, value: number, unit: string): Measure {
  return { name, value, unit, target: `at most ${limit} ${unit}`, met: value <= limit };
}

function writeBook(path: string, desks: number): string {
  const dates = weekdays(DAYS, '2014-01-02');
  writeFileSync(path, 'portfolio,date,pnl,var_99,pit\n');
  for (let desk = 1; desk <= desks; desk++) {
    const lines = rowsOf(simulatedDesk(desk, DAYS, dates)).map((row) => `Desk ${desk},${row.join()}\n`);
    appendFileSync(path, lines.join(''));
  }
  return path;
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
  if (task) console.log(JSON.stringify(measure(task, path)));
  else console.table(await benchImport());
}
