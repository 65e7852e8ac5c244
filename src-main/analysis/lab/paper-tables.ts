import { PAPER_ARMA } from '../../engine/simulation/true-model.ts';
import { parseConfiguration } from '../configuration/configuration.ts';
import { share, type Control } from '../../control.ts';
import type { Pool } from '../../compute/pool.ts';
import { runStudy } from './power-lab.ts';
import { batteryTests } from '../configuration/test-plan.ts';
import followUp from './follow-up-rates.json' with { type: 'json' };
import paper from './paper-rates.json' with { type: 'json' };

export const PAPER_SAMPLES = 65536;

export const PAPER_TABLES: Record<string, string> = {
  '2': 'Size and power of the unconditional Z-tests',
  'S.1': 'Discrete tests with three and five levels',
  'S.2': 'The effect of sample length',
  'S.3': 'Likelihood-ratio tests beside Z-tests',
  'S.4': 'Size of the conditional tests',
  'S.5': 'Power of the conditional tests under ARMA dependence',
  'follow-up': 'Unbounded and folded tests, from the authors’ 2024 follow-up',
};

export interface ReproducedRate {
  table: string;
  marginal: string;
  dependence: string;
  days: number;
  test: string;
  window: string;
  cvt: string;
  /** In percent, as are the next two. */
  printed: number;
  ours: number;
  /** 4.5 standard errors of a difference of two estimates, plus the paper's rounding. */
  tolerance: number;
  agrees: boolean;
}

const batteryFor = (table: string): string => (table === 'follow-up' ? 'unbounded' : 'full');

/** Simulates each setting once, however many of the tables share it. */
export async function reproduceTables(
  pool: Pool,
  { tables, samples, seed }: { tables: string[]; samples: number; seed: number },
  control: Control = {},
): Promise<ReproducedRate[]> {
  const wanted = [...paper.settings, ...followUp.settings].filter(({ table }) => tables.includes(table));
  const groups = [
    ...Map.groupBy(wanted, ({ table, marginal, dependence, days }) =>
      [batteryFor(table), marginal, dependence, days].join(),
    ).values(),
  ];
  const rates: ReproducedRate[] = [];
  for (const [index, group] of groups.entries()) {
    const { marginal, dependence, days } = group[0];
    const full = parseConfiguration({ battery: batteryFor(group[0].table), family: 'bounded', seed });
    const omit = batteryTests(full)
      .map(({ key }) => key)
      .filter((key) => group.every((setting) => !(key in setting.rates)));
    const model = {
      degreesOfFreedom: marginal === 'normal' ? null : Number(marginal.slice(1)),
      volatility: 1,
      arma: dependence === 'arma' ? PAPER_ARMA : null,
    };
    const { rows } = await runStudy(
      pool,
      { configuration: { ...full, omit }, model, days: [days], samples, pValues: 'asymptotic', withSize: false },
      share(control, index / groups.length, (index + 1) / groups.length),
    );
    for (const { table, rates: printedRates } of group) {
      for (const [key, printed] of Object.entries(printedRates) as [string, number][]) {
        const [test, window, cvt] = key.split(' ');
        const ours = rows.find((row) => row.key === key)?.power[0] ?? NaN;
        const tolerance = 4.5 * Math.sqrt(printed * (100 - printed) * (1 / samples + 1 / PAPER_SAMPLES)) + 0.05;
        const agrees = Math.abs(ours - printed) <= tolerance;
        rates.push({ table, marginal, dependence, days, test, window, cvt, printed, ours, tolerance, agrees });
      }
    }
  }
  return rates.sort((a, b) => tables.indexOf(a.table) - tables.indexOf(b.table));
}

/** The one difference from the paper that is known and not explained. */
export function isKnownException({ test, window }: ReproducedRate): boolean {
  return test === 'LR3' && window === 'wide';
}
