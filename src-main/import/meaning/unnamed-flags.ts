import { listed } from '../../words.ts';
import { readFlag } from '../cells/flag.ts';
import { CHOICE_FLAGS, type ColumnChoice } from '../choices.ts';
import type { ReadingLog } from '../log.ts';
import { sampleOf, type Column, type Table } from '../table/table.ts';
import { quoted } from '../wording.ts';
import { holdsFlags } from './columns.ts';
import { levelIn } from './terms.ts';

/** Asks about columns that hold rare marks, in a table with nothing else to count. Returns whether it has any. */
export function offerFlags({ columns, header, grid }: Table, log: ReadingLog): boolean {
  const isRare = (column: Column): boolean =>
    sampleOf(column, header, 2_000).filter((cell) => readFlag(cell) === 1).length < Math.min(2_000, grid.rowCount) / 3;
  const flags = columns.filter(
    (column) => column.role === 'ignore' && !column.isChosen && holdsFlags(column, header) && isRare(column),
  );
  if (flags.length === 0) return false;

  const answer = (own: Column[], whose?: 'model' | 'portfolio'): Record<string, ColumnChoice> => ({
    ...log.choices.columns,
    ...Object.fromEntries(own.map(({ key }) => [key, { role: 'exception', ...(whose && { [whose]: key }) }])),
  });
  const areLevels = new Set(flags.map(({ header: name }) => levelIn(name) ?? 0.99)).size === flags.length;
  const together = areLevels
    ? [{ value: answer(flags), label: 'Each is for a level of one model' }]
    : [
        { value: answer(flags, 'model'), label: 'Each is a model’s' },
        { value: answer(flags, 'portfolio'), label: 'Each is a desk’s' },
      ];
  const isOne = flags.length === 1;
  log.ask({
    choice: 'columns',
    message: `${grid.prefix}There is no VaR or PIT, but ${listed(
      flags.map(({ key }) => quoted(key)),
      12,
    )} may ${isOne ? 'be an exception flag. Is it?' : 'be exception flags. Which are to be counted?'}`,
    options: [
      ...(isOne ? [] : together),
      ...flags
        .slice(0, 12)
        .map((flag) => ({ value: answer([flag]), label: `${isOne ? 'Count' : 'Only'} ${flag.key}` })),
    ],
    flag: `${CHOICE_FLAGS.columns} "${flags[0].key}=exception"${isOne ? '' : ', or for each of them "HEADER=exception~MODEL" or "HEADER=exception@DESK"'}`,
  });
  return true;
}
