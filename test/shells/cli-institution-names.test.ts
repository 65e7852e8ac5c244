import { expect, test } from 'vitest';
import { bookCsv, deskRows } from '../helpers.ts';
import { commandLine } from './command.ts';

test('case and spacing make no other bank, in any alphabet and for any command', () => {
  const { rows, succeed, write } = commandLine();
  const days = deskRows(260, 1, { volatility: 1.5 });
  write('rates.csv', bookCsv({ Rates: days }));
  write('fx.csv', bookCsv({ FX: days }));
  const asTyped = ['--institution', 'crédit   zürich'];

  succeed('review', 'start', '--institution', 'CRÉDIT  ZÜRICH', '--to', String(days.at(-1)[0]));
  succeed('import', 'rates.csv', '--institution', 'Crédit Zürich');
  succeed('import', 'fx.csv', '--institution', 'Birch');
  succeed('run');
  succeed('action', 'add', 'Hire a validator', '--institution', 'CRÉDIT ZÜRICH');
  succeed('assumptions', ...asTyped, '--confirm', 'dating');

  const run = rows('history').find(({ portfolio }) => portfolio === 'Rates').run;
  const expectOneBank = () => {
    expect(rows('review', 'show', ...asTyped)).toMatchObject([{ portfolio: 'Rates', run }]);
    for (const command of ['list', 'history'])
      expect(rows(command, ...asTyped)).toMatchObject([{ portfolio: 'Rates' }]);
    expect(rows('assumptions', ...asTyped).find(({ assumption }) => assumption === 'dating').confirmed).toBe('yes');
    const log = succeed('log', ...asTyped);
    for (const words of ['Started the review', 'rates.csv', 'Hire a validator']) expect(log).toContain(words);
    expect(log).not.toContain('fx.csv');
  };
  expectOneBank();
  succeed('portfolio', 'Rates', '--set-institution', 'CRÉDIT   Zürich');
  expectOneBank();
  expect(succeed('verify')).toContain('The workspace verifies');
});
