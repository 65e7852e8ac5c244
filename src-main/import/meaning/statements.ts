// What a file says of all its rows: above them, under them, or on every one of them.
import { isValue } from '../table/header.ts';
import { distinctIn, titlesOf, valueColumns, type Table } from '../table/table.ts';
import { OTHER_SETTING } from './vocabulary.ts';

export interface Statement {
  text: string;
  /** For a message, such as "the title". */
  where: string;
}

const LONGEST_NOTES = 100;
const FILE_NAME = /file|path/i;
/** Other footers are summaries, such as "Exception rate 2%". */
const ABOUT_FORECAST =
  /\bva?r\b|value.at.risk|[ck]onfiden|confian|hori[sz]on|holding|haltedauer|détention|overlap|po[sz]iti[vf]|n[eé]gati[vf]|\bsigns?\b|vorzeichen|shortfall|\bes\b|measure|\bc?var\b|amounts|currency|loss(?:es)?\b\D*$/i;

function footersOf(table: Table): string[] {
  const { grid, header, columns } = table;
  const dates = columns.filter(({ role }) => role === 'date');
  const marks = dates.length > 0 ? dates : valueColumns(table);
  const footers: string[] = [];
  for (let row = grid.rowCount - 1; row >= header.row && !marks.some(({ cells }) => isValue(cells.at(row))); row--) {
    footers.push(grid.row(row).join(' ').trim());
  }
  // Where no row was seen to be a day, none is a footer.
  return footers.length < grid.rowCount - header.row ? footers.filter((text) => ABOUT_FORECAST.test(text)) : [];
}

function constantsOf({ columns, header }: Table): Statement[] {
  return columns.flatMap((column) => {
    if (column.role !== 'ignore' || column.isChosen) return [];
    if (OTHER_SETTING.test(column.header) || FILE_NAME.test(column.header)) return [];
    const cells = distinctIn(column, header, 3);
    return cells.length === 1 && !isValue(cells[0])
      ? [{ text: String(cells[0]), where: `column "${column.key}"` }]
      : [];
  });
}

export function statementsOf(table: Table): Statement[] {
  return [
    ...titlesOf(table).map((text) => ({ text, where: 'the title' })),
    ...footersOf(table).map((text) => ({ text, where: 'a note under the data' })),
    ...constantsOf(table),
  ];
}

/** A sheet without data may describe the others. */
export function notesOn({ grid }: Table): Statement[] {
  const rows = grid.rowCount > LONGEST_NOTES ? [] : Array.from({ length: grid.rowCount }, (_, row) => grid.row(row));
  return rows.map((cells) => ({ text: cells.join(' ').trim(), where: `sheet "${grid.sheet}"` }));
}
