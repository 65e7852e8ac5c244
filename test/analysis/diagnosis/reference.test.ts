import fs from 'node:fs';
import path from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { parseConfiguration } from '../../../src-main/analysis/configuration/configuration.ts';
import { Runner } from '../../../src-main/compute/runner.ts';
import { diagnosisSheet } from '../../../src-main/export/diagnosis-sheets.ts';
import { examined, KEPT, lacksShared, recordsIn, seriesIn, SHARED } from '../../helpers.ts';

const runner = new Runner(1);
afterAll(() => runner.close());

const NO_SCREEN = { battery: 'none', screen: { enabled: false } };

function rowOf(result) {
  const { columns, rows } = diagnosisSheet([{ name: '', institution: '', run: null, result, rank: 1 }]);
  return Object.fromEntries(columns.map((column, i) => [column, rows[0][i]]));
}

function expectFigures(root: string, folders: string[]) {
  const byFile = Map.groupBy(recordsIn(path.join(root, 'diagnosis.csv')), ({ file }) => file);
  const files = [...byFile.keys()].flatMap((name) => folders.map((folder) => path.join(root, folder, `${name}.csv`)));
  const present = files.filter((file) => fs.existsSync(file));
  for (const file of present) {
    const row = rowOf(examined(seriesIn(file), { ...NO_SCREEN, tests: [{ name: 'ZU' }] }));
    for (const { measure, value } of byFile.get(path.basename(file, '.csv'))) {
      expect(Math.abs(Number(row[measure] ?? NaN) - Number(value)), `${file}: ${measure}`).toBeLessThanOrEqual(
        1e-8 * Math.abs(Number(value)),
      );
    }
  }
  return present.length;
}

test('every figure agrees with the independent implementation', () => {
  expect(expectFigures(KEPT, ['planted', 'peers'])).toBe(10);
});

describe.skipIf(lacksShared('the diagnosis on market prices'))('on market prices', () => {
  test('every figure agrees too', () => expect(expectFigures(SHARED, ['market'])).toBe(3));
});

test.each(recordsIn(path.join(KEPT, 'causes.csv')))(
  '$file is given its causes and date',
  async ({ file, causes, since }) => {
    const series = seriesIn(path.join(KEPT, 'planted', `${file}.csv`));
    const configuration = parseConfiguration({ ...NO_SCREEN, simulations: 3999 });
    const row = rowOf(await runner.run({ series, decisions: [], configuration }));
    expect([row.causes, row.since ?? '']).toEqual([causes, since]);
  },
);
