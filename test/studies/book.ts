// The joint test's size and power, beside the desk-by-desk adjustment.
import { benjaminiYekutieli } from '../../src-main/engine/simulation/multiplicity.ts';
import { testBook } from '../../src-main/analysis/book/book-test.ts';
import { parseConfiguration } from '../../src-main/analysis/configuration/configuration.ts';
import { Runner } from '../../src-main/compute/runner.ts';
import { bookDesks, simulatedBook } from '../analysis/book/simulated-book.ts';

const SIZE_BOOKS = 4000;
const POWER_BOOKS = 100;
const parts = process.argv.length > 2 ? process.argv.slice(2) : ['size', 'power'];

const rejects = (book) => testBook(bookDesks(book), 0.05).whole.rejected;
const rate = (count: number, books: number) => ((100 * count) / books).toFixed(1);

function size(options) {
  let rejected = 0;
  for (let seed = 0; seed < SIZE_BOOKS; seed++) if (rejects(simulatedBook(seed, options))) rejected++;
  return rate(rejected, SIZE_BOOKS);
}

async function power(runner: Runner, correlation: number) {
  const configuration = parseConfiguration({ battery: 'none' });
  let [joint, deskByDesk] = [0, 0];
  for (let seed = 0; seed < POWER_BOOKS; seed++) {
    const book = simulatedBook(seed, { correlation, volatility: 1.03 });
    if (rejects(book)) joint++;
    const pValues = [];
    const desks = book.map((series) => () => ({ series, decisions: [] }));
    await runner.runEach(desks, configuration, {}, (_, result) => pValues.push(result.verdict.pValue.value));
    if (benjaminiYekutieli(pValues).some((adjusted) => adjusted <= 0.05)) deskByDesk++;
  }
  return `joint ${rate(joint, POWER_BOOKS)}, any desk after adjustment ${rate(deskByDesk, POWER_BOOKS)}`;
}

if (parts.includes('size')) {
  console.log(`Correct books rejected at 5%, in percent of ${SIZE_BOOKS}, at correlations 0, 0.3 and 0.7`);
  for (const [desks, days] of [
    [50, 750],
    [50, 250],
    [3, 250],
  ]) {
    for (const hasPit of [true, false]) {
      const rates = [0, 0.3, 0.7].map((correlation) => size({ desks, days, hasPit, correlation }));
      console.log(`${desks} desks, ${days} days, ${hasPit ? 'PIT' : 'exceptions'}: ${rates.join(', ')}`);
    }
  }
}
if (parts.includes('power')) {
  console.log(`50 desks of 750 days that understate volatility by 3%, found in percent of ${POWER_BOOKS} books`);
  const runner = new Runner();
  for (const correlation of [0, 0.3]) console.log(`Correlation ${correlation}: ${await power(runner, correlation)}`);
  await runner.close();
}
