// Prints the rejection rates of the paper and its 2024 follow-up beside ours, and fails on any difference but the known one.
import {
  isKnownException,
  PAPER_SAMPLES,
  PAPER_TABLES,
  reproduceTables,
} from '../src-main/analysis/lab/paper-tables.ts';
import { Pool } from '../src-main/compute/pool.ts';

const pool = new Pool();
const rates = await reproduceTables(pool, { tables: Object.keys(PAPER_TABLES), samples: PAPER_SAMPLES, seed: 1 });
await pool.close();

console.log('table,marginal,dependence,n,test,window,cvt,paper,ours,tolerance,agrees');
for (const { table, marginal, dependence, days, test, window, cvt, printed, ours, tolerance, agrees } of rates) {
  const figures = [printed.toFixed(1), ours.toFixed(2), tolerance.toFixed(2)];
  console.log(
    [
      table,
      marginal,
      dependence,
      days,
      test.includes(',') ? `"${test}"` : test,
      window,
      cvt,
      ...figures,
      agrees ? 'yes' : 'NO',
    ].join(),
  );
}
const differing = rates.filter(({ agrees }) => !agrees);
const unexplained = differing.filter((rate) => !isKnownException(rate));
console.error(
  `${rates.length - differing.length} of ${rates.length} rates agree. ` +
    `${differing.length - unexplained.length} are LR3 on the wide window, and ${unexplained.length} others differ.`,
);
process.exitCode = unexplained.length > 0 ? 1 : 0;
