// How often the diagnosis names the true causes, and how often its warnings fire: the figures in docs/validation.md.
import { parseConfiguration } from '../../src-main/analysis/configuration/configuration.ts';
import { operationFindings } from '../../src-main/analysis/diagnosis/operation.ts';
import { lastQuarterOf } from '../../src-main/analysis/diagnosis/quarters.ts';
import { ratiosOf } from '../../src-main/analysis/diagnosis/ratios.ts';
import { periodOf } from '../../src-main/analysis/inputs.ts';
import { Runner } from '../../src-main/compute/runner.ts';
import {
  monthly,
  onlyPit,
  PLANTED,
  plantedDesk,
  recomputedOn,
  weekly,
  withActualPnl,
  withoutPit,
} from '../analysis/diagnosis/planted-desks.ts';

const DESKS = 120;
const WARNING_DESKS = 600;
const runner = new Runner();
const configuration = parseConfiguration({ battery: 'none', simulations: 4095, stopEarly: true });
const print = (...cells) => console.log(`| ${cells.join(' | ')} |`);
const share = (hits: boolean[], digits = 0) => ((100 * hits.filter(Boolean).length) / hits.length).toFixed(digits);
const faults = Object.keys(PLANTED).slice(2, -1) as (keyof typeof PLANTED)[];
const desksOf = (fault, count: number, options) =>
  Array.from({ length: count }, (_, i) =>
    plantedDesk(fault, 100_000 * Object.keys(PLANTED).indexOf(fault) + i, options),
  );

/** For each rejected desk, whether its causes are exactly the true ones, and whether one is false. */
async function outcomes(desks, truth: readonly string[]) {
  const found = [];
  const data = desks.map((series) => () => ({ series, decisions: [] }));
  await runner.runEach(data, configuration, {}, (_, result) => {
    if (result instanceof Error) throw result;
    const { causes } = result.diagnosis;
    if (!result.verdict.rejected) return;
    const isFalse = causes.some((cause) => !truth.includes(cause));
    found.push({ isFalse, exact: !isFalse && causes.length === truth.length });
  });
  return found;
}

const FORMS = { 'PIT, P&L and VaR': (series) => series, 'Only PIT': onlyPit, 'No PIT': withoutPit };
print('Planted', ...Object.keys(FORMS).map((form) => `${form}: rejected, exact, false`));
const all = Object.values(FORMS).map(() => []);
const shares = (found) => [share(found.map(({ exact }) => exact)), share(found.map(({ isFalse }) => isFalse))];
for (const fault of faults) {
  const desks = desksOf(fault, DESKS, { gaps: true });
  const cells = [];
  for (const [i, form] of Object.values(FORMS).entries()) {
    const found = await outcomes(desks.map(form), PLANTED[fault][0]);
    all[i].push(...found);
    cells.push(((100 * found.length) / DESKS).toFixed(0), ...shares(found));
  }
  print(fault, ...cells);
}
print('All', ...all.flatMap((found) => [((100 * found.length) / DESKS / faults.length).toFixed(0), ...shares(found)]));
await runner.close();

const warningsOn = (desks) => [
  share(
    desks.map((series) => lastQuarterOf(ratiosOf(series, 0.99, 'losses', []))?.watch),
    1,
  ),
  share(
    desks.map((series) => operationFindings(periodOf({ series }), 0.99).length > 0),
    1,
  ),
];
const trading = (desks) => desks.map((series, i) => withActualPnl(series, 0.005, i));
const sound = desksOf('correct', 5 * WARNING_DESKS, { gaps: true });
const fixed = desksOf('historical simulation of independent losses', WARNING_DESKS, { gaps: true, moving: false });
const lagging = desksOf('historical simulation of GARCH losses', WARNING_DESKS, { gaps: true, moving: false });
const few = desksOf('correct', DESKS, {});
print('Desks', 'On watch', 'With a finding');
print('Correct', ...warningsOn(trading(sound)));
print('Historical simulation of a fixed position', ...warningsOn(trading(fixed)));
print('The same under GARCH losses', ...warningsOn(lagging));
print(
  'Short by 1.5 in the last quarter',
  ...warningsOn(desksOf('short by 1.5 in the last quarter', WARNING_DESKS, { gaps: true })),
);
print(
  'A fixed position whose losses grow by half',
  ...warningsOn(
    fixed.map((series) => ({
      ...series,
      pnl: series.pnl.map((pnl, day) => (day >= series.days - 63 ? 1.5 * pnl : pnl)),
    })),
  ),
);
print('Recomputed monthly', ...warningsOn(few.map((series) => recomputedOn(series, monthly))));
print('Recomputed weekly', ...warningsOn(few.map((series) => recomputedOn(series, weekly))));
print(
  'Historical simulation recomputed monthly',
  ...warningsOn(fixed.slice(0, DESKS).map((series) => recomputedOn(series, monthly))),
);
print('Frozen for 15 days', ...warningsOn(few.map((series) => recomputedOn(series, (day) => day < 736))));
print('Fees of 5% of VaR', ...warningsOn(few.map((series, i) => withActualPnl(series, 0.05, i))));
