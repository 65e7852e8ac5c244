import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readSource, requireClean } from '../../src-main/import/index.ts';
import { importFileOf } from '../../src-main/review/data/stored-reading.ts';
import { examined } from '../helpers.ts';
import { cleanDesk } from '../portfolio/simulated-desks.ts';
import { fileOf, stretch } from './samples.ts';
import { fresh, open, scratchFile } from './scratch.ts';

const DAYS = 48;
const DESKS = [16, 32].map((seed) => cleanDesk('GARCH', 'clustered', DAYS + 1, seed));
const SPELLINGS = [
  ['FX Options', 'Rates & Credit'],
  ['FX OPTIONS', 'rates and credit'],
  ['fx-options', 'Rates_Credit'],
];

/** Days `from` up to `to` of a book whose second model begins on the day `added`. Its low VaR gives exceptions. */
function bookFile({ from, to, spelling = 0, error = 0 }, { added, byOrigin }, name) {
  const rows = DESKS.flatMap(({ pnl, valueAtRisk }, desk) =>
    Array.from({ length: to - from }, (_, row) => from + row).flatMap((day) =>
      (day < added ? ['HS'] : ['HS', 'EWMA']).map((model, place) => {
        const limit = Math.round(valueAtRisk[0].values[day + Number(byOrigin)] / (2 + place)) + error;
        return [SPELLINGS[spelling][desk], model, DESKS[0].dates[day], pnl[day] + error, limit].join();
      }),
    ),
  );
  const bytes = Buffer.from(['desk,model,date,pnl,var_99', ...rows].join('\n'));
  const choices = byOrigin ? ({ varDated: 'origin' } as const) : {};
  const reading = readSource({ name, bytes }, choices);
  requireClean(reading);
  return importFileOf(bytes, reading, { choices });
}

const history = fc.record({
  cuts: fc.uniqueArray(fc.integer({ min: 2, max: DAYS - 1 }), { minLength: 1, maxLength: 5 }),
  dailyFrom: fc.option(fc.integer({ min: 2, max: DAYS - 6 })),
  files: fc.array(fc.record({ overlap: fc.constantFrom(0, 0, 1, 9, DAYS), spelling: fc.nat(2), turn: fc.nat(99) }), {
    minLength: 12,
    maxLength: 12,
  }),
  book: fc.oneof(
    fc.record({ added: fc.nat(DAYS), byOrigin: fc.constant(false) }),
    fc.constant({ added: DAYS, byOrigin: true }),
  ),
  wrong: fc.record({
    from: fc.nat(DAYS - 8),
    turn: fc.nat(99),
    fate: fc.constantFrom('withdrawn', 'corrected', 'corrected and withdrawn'),
  }),
});

test('a history cut into files in any way gives the data and the counts of the one clean file', async () => {
  const workspace = fresh();
  let [trial, exceptions] = [0, 0];
  const bookOf = (institution: string) =>
    workspace.book
      .ids({ institution, sort: 'name' })
      .map((id) => workspace.versions.series(workspace.versions.latest(id).id));
  const importing = (institution: string, file) => {
    workspace.imports.commit({ files: [file], institution, corrects: true }, { acceptRestatements: true });
    return workspace.imports.last();
  };

  const property = fc.property(history, ({ cuts, dailyFrom, files, book, wrong }) => {
    const [whole, cut] = [`Whole ${++trial}`, `Cut ${trial}`];
    const daily = dailyFrom === null ? [] : [0, 1, 2, 3, 4].map((day) => dailyFrom + day);
    const ends = [...new Set([...cuts, ...daily, DAYS])].sort((a, b) => a - b);
    const [first, ...later] = ends.map((to, at) => ({
      ...files[at],
      to,
      from: Math.max(0, (ends[at - 1] ?? 0) - files[at].overlap),
    }));
    const mistake = { from: wrong.from, to: wrong.from + 8, turn: wrong.turn, error: 1000 };
    workspace.together(() => {
      importing(whole, bookFile({ from: 0, to: DAYS }, book, 'clean.csv'));
      let importIds = [];
      for (const [at, part] of [first, ...[...later, mistake].sort((a, b) => a.turn - b.turn)].entries()) {
        const made = importing(cut, bookFile(part, book, `${at}.csv`));
        if (part === mistake) importIds = made;
      }
      if (wrong.fate !== 'withdrawn')
        importing(cut, bookFile({ ...mistake, error: 0, spelling: 1 }, book, 'corrected.csv'));
      if (wrong.fate !== 'corrected') workspace.imports.withdraw({ importIds }, 'The wrong file.');
    });
    const [clean, pieced] = [bookOf(whole), bookOf(cut)];
    expect(pieced).toEqual(clean);
    const [expected, counted] = [clean, pieced].map(([series]) => examined(series).regulatory);
    expect(counted).toEqual(expected);
    exceptions += pieced[0].pnl.filter((pnl, day) => -pnl > pieced[0].valueAtRisk[0].values[day]).length;
  });
  fc.assert(property, { seed: 24, numRuns: Number(process.env.HISTORIES ?? 25) });
  expect(exceptions).toBeGreaterThan(trial);
  expect((await workspace.verify()).differences).toEqual([]);
});

test('forty one-day files, and withdrawing the first, add what they hold and not the whole history again', async () => {
  const workspace = fresh();
  const desks = (from: number, to: number) =>
    Object.fromEntries(['A', 'B', 'C'].map((name) => [name, stretch(from, to)]));
  workspace.imports.commit({ files: [fileOf('history.csv', desks(0, 2500))] });
  const before = fs.statSync(workspace.path).size;
  workspace.together(() => {
    for (let day = 2500; day < 2540; day++)
      workspace.imports.commit({ files: [fileOf(`${day}.csv`, desks(day, day + 1))] });
  });
  const [{ notes }] = workspace.imports.withdraw({ importIds: [2] }, 'The wrong file.');
  expect(notes).toEqual(['The 39 later files stay in force.']);
  // A whole series is over 90,000 bytes.
  expect((fs.statSync(workspace.path).size - before) / (3 * 40)).toBeLessThan(3000);
  expect(workspace.versions.latest(1).days).toBe(2539);
  expect(workspace.versions.series(workspace.versions.list(1).find(({ number }) => number === 41).id)).toEqual(
    stretch(0, 2540),
  );
});

test.each([1, 2])(
  'the versions of format %d keep their data and hashes under new files and withdrawals',
  async (format) => {
    const file = scratchFile();
    fs.copyFileSync(path.join(import.meta.dirname, `../fixtures/workspaces/format-${format}.sbw`), file);
    const workspace = open(file);
    const portfolios = workspace.portfolios.list().map(({ id }) => workspace.portfolios.get(id));
    const old = portfolios.flatMap(({ id }) => workspace.versions.list(id));
    const contents = () => old.map(({ id }) => [workspace.versions.get(id).dataHash, workspace.versions.series(id)]);
    const before = contents();
    const dated = portfolios.filter(({ id }) => /^\d/.test(workspace.versions.latest(id).lastDay));
    for (const { id, name, institution } of dated) {
      const { days, horizon } = workspace.versions.series(workspace.versions.latest(id).id);
      const files = [fileOf(`${id}.csv`, { [name]: stretch(5000, 5003, horizon ? { horizon } : {}) })];
      expect(workspace.imports.commit({ files, institution }).portfolios).toMatchObject([
        { portfolioId: id, days: days + 3 },
      ]);
      const { importId } = workspace.versions.inForce(id).at(-1);
      workspace.imports.withdraw({ importIds: [importId], portfolioIds: [id] }, 'The wrong file.');
      expect(workspace.versions.series(workspace.versions.latest(id).id).dates.slice(-3)).toEqual(
        stretch(5000, 5003).dates,
      );
    }
    expect(dated.length).toBeGreaterThan(1);
    expect(contents()).toEqual(before);
    expect((await workspace.verify()).differences).toEqual([]);
  },
);
