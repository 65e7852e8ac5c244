import { isoDate } from '../../portfolio/trading-days.ts';
import { count } from '../../words.ts';
import { isNumber } from '../cells/number.ts';
import { CHOICE_FLAGS } from '../choices.ts';
import type { ReadingLog } from '../log.ts';
import type { Block } from '../table/blocks.ts';
import { columnWithRole, distinctIn, mostly, problemAt, type Column, type Table } from '../table/table.ts';
import { quoted } from '../wording.ts';

/** Up to this many repeats are slips, and each is listed. More have one cause. */
const MOST_SLIPS = 10;
const TIME_OF_DAY = /(?<!\d)\d{1,2}:\d\d|\d{8}T?\d{6}|^\d{5}[.,]\d/;

interface Repeat {
  portfolio: string;
  day: number;
  row: number;
  earlierTable: Table;
  earlierRow: number;
}

/** Rows whose portfolio already has their date. */
export class Repeats {
  readonly #byTable = new Map<Table, Map<number, Repeat>>();

  add(portfolio: string, { table, days }: Block, row: number, earlier: Block, earlierRow: number): void {
    const repeats = this.#byTable.get(table) ?? new Map<number, Repeat>();
    this.#byTable.set(table, repeats);
    if (!repeats.has(row))
      repeats.set(row, { portfolio, day: days?.[row] ?? 0, row, earlierTable: earlier.table, earlierRow });
  }

  report(log: ReadingLog): void {
    for (const [table, byRow] of this.#byTable) {
      const repeats = [...byRow.values()].sort((a, b) => a.row - b.row);
      const date = columnWithRole(table, 'date');
      const report = (repeat: Repeat, message: string): void =>
        log.report(problemAt(table, repeat.row, date, message, false));
      const telling = repeats.length > 1 ? columnsThatTellApart(table, repeats) : [];
      const time = telling.find((column) => holdsTimes(column, table));
      const label = telling.find((column) => column !== date && !holdsTimes(column, table) && isLabel(column, table));

      if (label) askAbout(label, table, log);
      else if (time && repeats.length > MOST_SLIPS) {
        report(
          repeats[0],
          `The rows are intraday: ${quoted(time.key)} gives several times on one date. A backtest needs one row a day, with the whole day’s P&L and the VaR for it.`,
        );
      } else if (repeats.length > MOST_SLIPS) {
        report(
          repeats[0],
          `${sentenceOn(repeats[0], table)} So are the dates of ${count(repeats.length - 1)} more rows, and no column tells them apart. Remove the copies, or add a portfolio column.`,
        );
      } else for (const repeat of repeats) report(repeat, sentenceOn(repeat, table));
    }
  }
}

function sentenceOn({ portfolio, day, row, earlierTable, earlierRow }: Repeat, table: Table): string {
  const [here, there] = [table.grid.placeOf(row), earlierTable.grid.placeOf(earlierRow)];
  const sheet = there.sheet === here.sheet ? '' : ` of ${quoted(there.sheet ?? '')}`;
  return `The date ${isoDate(day)} is repeated in portfolio ${quoted(portfolio)}: it is on row ${there.row}${sheet} and on row ${here.row}.`;
}

/** Those that leave the fewest rows alike come first. One that leaves most of them alike is no explanation. */
function columnsThatTellApart(table: Table, repeats: Repeat[]): Column[] {
  const within = repeats.filter(({ earlierTable }) => earlierTable === table).slice(0, 1_000);
  const told = ({ cells }: Column): number =>
    within.filter(({ row, earlierRow }) => cells.at(row) !== cells.at(earlierRow)).length;
  return table.columns
    .filter(({ role, rows }) => rows === null && (role === 'ignore' || role === 'date' || role === 'version'))
    .filter((column) => told(column) >= Math.max(1, within.length / 2))
    .sort((a, b) => told(b) - told(a));
}

function holdsTimes(column: Column, { header }: Table): boolean {
  return (
    /^(hour|stunde|heure|hora|time)$/i.test(column.header) ||
    mostly(column, header, (cell) => TIME_OF_DAY.test(String(cell)), 0.3)
  );
}

/** Amounts and row numbers differ from row to row too, but a label comes back. */
function isLabel(column: Column, { header, grid }: Table): boolean {
  const most = (grid.rowCount - header.row) / (mostly(column, header, isNumber) ? 10 : 2);
  return distinctIn(column, header, most).length <= most;
}

function askAbout({ key }: Column, table: Table, log: ReadingLog): void {
  const desk = columnWithRole(table, 'portfolio');
  const answer = (role: 'portfolio' | 'model'): NonNullable<typeof log.choices.columns> => ({
    ...log.choices.columns,
    // Two portfolio columns name a portfolio together.
    ...(desk && role === 'portfolio' && { [desk.key]: { role } }),
    [key]: { role },
  });
  log.ask({
    choice: 'columns',
    message: `${table.grid.prefix}Dates are repeated, and column ${quoted(key)} tells the rows apart. Does it name portfolios, or models of one portfolio?`,
    options: [
      { value: answer('portfolio'), label: `${key} names portfolios` },
      { value: answer('model'), label: `${key} names models` },
    ],
    flag: `${CHOICE_FLAGS.columns} "${key}=portfolio" or ${CHOICE_FLAGS.columns} "${key}=model"`,
  });
}
