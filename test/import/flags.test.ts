import { Command } from 'commander';
import { expect, test } from 'vitest';
import { CHOICE_FLAGS } from '../../src-main/import/index.ts';
import { addImportFlags, choicesFromFlags } from '../../src-main/shells/cli/data/import-flags.ts';

function choicesOf(...words: string[]) {
  const command = addImportFlags(new Command().option('--seed <n>').exitOverride());
  return choicesFromFlags(command.parse(words, { from: 'user' }).opts());
}

test('every choice has a flag', () => {
  const flags = addImportFlags(new Command()).options.map(({ long }) => long);
  expect(flags.sort()).toEqual(Object.values(CHOICE_FLAGS).sort());
});

test("without import flags nothing is chosen, so a template's choices stand", () => {
  expect(choicesOf('--seed', '1')).toEqual({});
});

test('flags become choices', () => {
  const words = '--delimiter tab --sheet A --sheet B --header-row 0 --var-level 2.5% --date-order day-first';
  expect(choicesOf(...words.split(' '), '--bad-cells-as-missing')).toEqual({
    delimiter: '\t',
    sheets: ['A', 'B'],
    headerRow: 0,
    varLevel: 0.975,
    dateOrder: 'day-first',
    badCellsAsMissing: true,
  });
});

test('a column flag gives a role, a level and a desk', () => {
  expect(choicesOf('--column', 'q=var:97.5@Rates', '--column', 'a=b=actual-pnl').columns).toEqual({
    q: { role: 'var', level: 0.975, portfolio: 'Rates' },
    'a=b': { role: 'actualPnl' },
  });
});

test.each([
  ['--column', 'q=quantile'],
  ['--column', 'q=pnl:99'],
  ['--header-row', 'two'],
  ['--delimiter', '::'],
])('%s %s is refused by the name of the flag', (flag, value) => {
  expect(() => choicesOf(flag, value)).toThrow(flag);
});
