import { listed } from '../../words.ts';
import { CHOICE_FLAGS, type ColumnChoice } from '../choices.ts';
import { DEFAULT_VAR_LEVEL } from '../roles.ts';
import type { ReadingLog } from '../log.ts';
import type { QuestionOption } from '../reading.ts';
import { choiceFor, fieldOf, valueColumns, type Column, type Table } from '../table/table.ts';
import { quoted } from '../wording.ts';

/** The field for which a column competes, at the level that it will be given if it states none. */
export function contestedField(column: Column, log: ReadingLog): string {
  return fieldOf(column, column.level ?? (column.role === 'var' ? (log.choices.varLevel ?? DEFAULT_VAR_LEVEL) : null));
}

/** Leaves one column for each field of each portfolio, and asks where the headers do not say which. */
export function settleRivals(table: Table, log: ReadingLog): void {
  const groups = Map.groupBy(valueColumns(table), (column) =>
    [column.portfolio, column.model, contestedField(column, log)].join('\n'),
  );
  for (const rivals of groups.values()) {
    let likeliest = preferring(rivals, (column) => column.isChosen);
    if (!likeliest[0].isChosen) {
      likeliest = preferring(likeliest, ({ meaning }) => meaning.qualifier === '');
      // A backtest sets a day's P&L against the forecast made on the day before.
      likeliest = preferring(likeliest, ({ role, meaning }) => meaning.day === (isForecast(role) ? 'previous' : null));
      likeliest = preferring(likeliest, ({ meaning }) => meaning.day !== 'next');
      likeliest = preferring(likeliest, ({ role }) => role === 'pit');
      // No result rests on a flag or on ES alone, so a choice between them is not worth a question.
      const isSpare =
        ['exception', 'es'].includes(rivals[0].role) && valueColumns(table).some(({ role }) => role === 'var');
      if (isSpare && likeliest.length > 1) likeliest = [];
    }
    keepOne(rivals, likeliest, contestedField(rivals[0], log), table, log);
  }
}

function isForecast(role: Column['role']): boolean {
  return role === 'var' || role === 'es';
}

export function preferring(columns: Column[], test: (column: Column) => boolean): Column[] {
  return columns.some(test) ? columns.filter(test) : columns;
}

export function keepOne(rivals: Column[], likeliest: Column[], what: string, table: Table, log: ReadingLog): void {
  if (likeliest.length > 1) {
    const answer = (choiceOf: (column: Column) => ColumnChoice): QuestionOption['value'] => ({
      ...log.choices.columns,
      ...Object.fromEntries(likeliest.map((column) => [column.key, choiceOf(column)])),
    });
    log.ask({
      choice: 'columns',
      message: `${table.grid.prefix}Columns ${listed(likeliest.map(({ key }) => quoted(key)))} could each be the ${what}. Which is it?${what === 'date' ? ' It will date every value in its row.' : ''}`,
      options: likeliest.map((kept) => ({
        label: kept.key,
        value: answer((column) => (column === kept ? choiceFor(column) : { role: 'ignore' })),
      })),
      flag: `${CHOICE_FLAGS.columns} "HEADER=ignore" for each of the others`,
    });
  }
  for (const column of rivals) if (column !== likeliest[0]) column.role = 'ignore';
}
