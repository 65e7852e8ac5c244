// `npm run bench [-- GROUP…]`. docs/performance.md has the method of each row.
import { benchDiagnosis } from '../analysis/diagnosis/bench.ts';
import { benchExport } from './export.ts';
import { benchImport } from './import.ts';
import { benchJointTest } from './joint-test.ts';
import { benchMeasures } from './measures.ts';
import { benchReport } from './report.ts';
import type { Row } from './row.ts';
import { benchRuns, benchScale } from './runs.ts';
import { benchSimulator } from './simulator.ts';
import { benchWorkspace } from './workspace.ts';

const GROUPS = new Map<string, () => Promise<Row[]>>([
  ['runs', benchRuns],
  ['scale', benchScale],
  ['simulator', benchSimulator],
  ['measures', benchMeasures],
  ['book', benchJointTest],
  ['diagnosis', benchDiagnosis],
  ['import', benchImport],
  ['export', benchExport],
  ['workspace', benchWorkspace],
  ['report', benchReport],
]);

function tableOf(rows: Row[]): string {
  const lines = [{ name: 'name', value: 'value', target: 'target', met: 'met' }, ...rows];
  const width = (column: keyof Row): number => Math.max(...lines.map((line) => line[column].length));
  return lines
    .map(({ name, value, target, met }) =>
      [name.padEnd(width('name')), value.padStart(width('value')), target.padStart(width('target')), met].join('  '),
    )
    .join('\n');
}

const asked = process.argv.slice(2);
const unknown = asked.find((name) => !GROUPS.has(name));
if (unknown !== undefined) {
  console.error(`There is no group "${unknown}". Choose from ${[...GROUPS.keys()].join(', ')}.`);
  process.exit(2);
}

const rows: Row[] = [];
for (const [name, bench] of GROUPS) {
  if (asked.length > 0 && !asked.includes(name)) continue;
  console.error(`Measuring: ${name}, after ${Math.round(process.uptime())} s`);
  try {
    rows.push(...(await bench()));
  } catch (error) {
    // The other groups' minutes are not thrown away.
    console.error(error);
    rows.push({ name: `The group "${name}" failed; see above`, value: '', target: '', met: 'NO' });
  }
}
console.log(tableOf(rows));
process.exitCode = rows.some(({ met }) => met === 'NO') ? 1 : 0;
