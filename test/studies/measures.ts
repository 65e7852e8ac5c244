// The true size of each measure's p-value, on correct forecasts of GARCH losses. Each desk has null samples of its own.
import { reliablePValue } from '../../src-main/presentation/measures/measure-leads.ts';
import { parseConfiguration } from '../../src-main/analysis/configuration/configuration.ts';
import { measureSeries } from '../helpers.ts';
import { forecastDesk } from '../analysis/measures/forecast-desk.ts';

const desks = Number(process.argv[2] ?? 3000);
const cases = [250, 750].flatMap((days) => [null, 5, 3].map((df) => ({ days, df })));
const rejections = new Map<string, number[]>();

cases.forEach(({ days, df }, column) => {
  for (let desk = 0; desk < desks; desk++) {
    const seed = column * desks + desk;
    const { measures } = measureSeries(forecastDesk(days, seed, { df }), parseConfiguration({ seed }), false);
    for (const row of measures.filter(reliablePValue)) {
      if (!rejections.has(row.measure)) rejections.set(row.measure, Array(cases.length).fill(0));
      if (reliablePValue(row).value <= 0.05) rejections.get(row.measure)[column]++;
    }
  }
});

console.log(`Correct models rejected at 5%, in percent of ${desks}\n`);
console.log(`| Measure | ${cases.map(({ days, df }) => `${days} days, ${df ? `t${df}` : 'normal'}`).join(' | ')} |`);
console.log(`|${'---|'.repeat(cases.length + 1)}`);
for (const [name, counts] of rejections) {
  console.log(`| \`${name}\` | ${counts.map((count) => ((100 * count) / desks).toFixed(1)).join(' | ')} |`);
}
