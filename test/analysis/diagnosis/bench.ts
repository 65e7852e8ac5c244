// The diagnosis's rows in `npm run bench`.
import { parseConfiguration } from '../../../src-main/analysis/configuration/configuration.ts';
import { causesOf } from '../../../src-main/analysis/diagnosis/causes.ts';
import { diagnosisFigures, evidenceIn } from '../../../src-main/analysis/diagnosis/figures.ts';
import { operationFindings } from '../../../src-main/analysis/diagnosis/operation.ts';
import { lastQuarterOf, quartersOf } from '../../../src-main/analysis/diagnosis/quarters.ts';
import { ratiosOf } from '../../../src-main/analysis/diagnosis/ratios.ts';
import { periodOf } from '../../../src-main/analysis/inputs.ts';
import { Runner } from '../../../src-main/compute/runner.ts';
import type { Series } from '../../../src-main/portfolio/series.ts';
import { atMost, type Row } from '../../bench/row.ts';
import { plantedDesk } from './planted-desks.ts';

const BOOK_DESKS = 200;

function diagnose(series: Series, rejected: boolean): void {
  const [period, ratios] = [periodOf({ series }), ratiosOf(series, 0.99, 'losses', [])];
  const evidence = evidenceIn(ratios);
  diagnosisFigures(evidence, { labels: period.labels, level: 0.99, tail: 'losses', versions: [] });
  lastQuarterOf(ratios);
  quartersOf(series, 0.99, ratios);
  operationFindings(period, 0.99);
  if (rejected) causesOf(evidence, { reaction: false, shape: true, counts: null, resolution: { kind: 'continuous' } });
}

/** Processor time, which other load on the machine hardly changes. */
async function secondsOf(work: () => unknown): Promise<number> {
  const before = process.cpuUsage();
  await work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1e6;
}

async function addedToRun(name: string, desks: Series[]): Promise<Row> {
  const [runner, rejected] = [new Runner(1), []];
  const data = desks.map((series) => () => ({ series, decisions: [] }));
  const whole = await secondsOf(() =>
    runner.runEach(data, parseConfiguration({}), {}, (i, result) => {
      if (result instanceof Error) throw result;
      rejected[i] = result.verdict.rejected;
    }),
  );
  await runner.close();
  const own = await secondsOf(() => desks.forEach((series, i) => diagnose(series, rejected[i])));
  return atMost(
    `What the diagnosis adds to ${name} (${own.toFixed(2)} s of ${whole.toFixed(2)} s)`,
    (100 * own) / (whole - own),
    25,
    '%',
  );
}

export async function benchDiagnosis(): Promise<Row[]> {
  const book = Array.from({ length: BOOK_DESKS }, (_, i) =>
    plantedDesk(i % 4 ? 'correct' : 'short by 1.25', 2 * i, { gaps: true }),
  );
  const rows = [
    await addedToRun('a run of one rejected desk', book.slice(0, 1)),
    await addedToRun(`${BOOK_DESKS} desks`, book),
  ];
  const timeAt = async (days: number): Promise<number> => {
    const [series, rounds] = [plantedDesk('short by 1.25', 2, { days }), 300_000 / days];
    return (await secondsOf(() => Array.from({ length: rounds }, () => diagnose(series, true)))) / rounds;
  };
  const [short, long, longest] = [await timeAt(750), await timeAt(7500), await timeAt(75_000)];
  return [
    ...rows,
    atMost('Diagnosis of 7,500 days against 750', long / short, 12),
    atMost('Diagnosis of 75,000 days against 7,500', longest / long, 12),
  ];
}
