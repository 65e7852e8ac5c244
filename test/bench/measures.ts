import { parseConfiguration } from '../../src-main/analysis/configuration/configuration.ts';
import { periodOf } from '../../src-main/analysis/inputs.ts';
import type { Subject } from '../../src-main/analysis/measures/definition.ts';
import { evaluateAll } from '../../src-main/analysis/measures/evaluate.ts';
import { historyOf } from '../../src-main/analysis/measures/rules/history.ts';
import { MEASURES } from '../../src-main/analysis/measures/table.ts';
import { Runner } from '../../src-main/compute/runner.ts';
import { forecastDesk } from '../analysis/measures/forecast-desk.ts';
import { atMost, type Row } from './row.ts';
import { byTurns } from './turns.ts';

const ROUNDS = 9;
/** The tests of ES forecasts, the waits, DQ, the scores and the evidence. */
const FURTHER = MEASURES.slice(MEASURES.findIndex(({ name }) => name === 'dq'));

export async function benchMeasures(): Promise<Row[]> {
  const runner = new Runner(1);
  // A new seed each time, so that no null sample comes from a cache.
  let seed = 0;
  const timed = (work: (configuration) => unknown) => async () => {
    const start = performance.now();
    await work(parseConfiguration({ seed: ++seed }));
    return performance.now() - start;
  };
  const further = (series) =>
    timed((configuration) => {
      const inputs = { series, decisions: [], configuration };
      const period = periodOf(inputs);
      const subject: Subject = {
        ...period,
        level: 0.99,
        tailLevel: 0.975,
        resolution: { kind: 'continuous' },
        findings: [],
        history: historyOf(inputs, period),
      };
      return evaluateAll(FURTHER, subject, { ...configuration, stopEarly: series.days === 750 });
    });
  try {
    const series = forecastDesk(750, 1);
    const run = timed((configuration) => runner.run({ series, decisions: [], configuration }));
    const [whole, part] = await byTurns(ROUNDS, run, further(series));
    const [long, short] = await byTurns(3, further(forecastDesk(10_000, 1)), further(forecastDesk(1000, 1)));
    const times = `(${part.toFixed(0)} ms of ${whole.toFixed(0)} ms)`;
    return [
      atMost(`Run of one desk against the same less the measures from dq on ${times}`, whole / (whole - part), 1.25),
      atMost('Those measures on 10,000 days against 1,000, with all their samples', long / short, 12),
    ];
  } finally {
    await runner.close();
  }
}
