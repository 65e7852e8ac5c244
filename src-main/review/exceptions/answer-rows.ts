// Finds the answers in a file that a bank has returned, however it was rearranged or saved.
import { dayOfSerial, readWrittenDate, serialOf } from '../../import/cells/date.ts';
import type { Cell, Grid } from '../../import/grid/grid.ts';
import { readGrids } from '../../import/grid/read-grids.ts';
import type { SourceFile } from '../../import/index.ts';
import { ReadingLog } from '../../import/log.ts';
import { isoDate } from '../../portfolio/trading-days.ts';
import { UserError } from '../../user-error.ts';

export interface AnswerRow {
  /** The file, sheet and row, for messages. */
  place: string;
  reference: string;
  portfolio: string;
  institution: string;
  /** The days that the date could mean: more than one if it could be day or month first. */
  days: string[];
  cause: string;
  text: string;
}

export interface AnswerRows {
  rows: AnswerRow[];
  /** About parts of the file that hold something and were not read. */
  passedOver: string[];
}

/** In the order tried. `figures` are columns that we sent and need not read back. */
const HEADERS = {
  reference: /^ref(erence)?$/,
  portfolio: /^(portfolio|desk)( name)?$/,
  institution: /^(institution|bank)$/,
  date: /^(exception )?(date|day)$/,
  figures: /^(p l|loss|var|excess|pit|multiple|loss var|run|severe|note)$/,
  cause: /^(bank s |bank |root |exception )?(cause|category)\b/,
  text: /^(bank s |bank |our )?(explanation|comment|commentary|answer|response|reason|remark)s?\b(?! (by|date|from|on))/,
};

type Role = keyof typeof HEADERS;

const HEADER_WITHIN_ROWS = 30;
const NO_ANSWER = /^([-–—?.]*|#?n\/?a|tb[acd]|pending|#[a-z]+[!?])$/i;

function roleOf(header: Cell): Role | undefined {
  const words = (
    String(header)
      .toLowerCase()
      .match(/\p{L}+/gu) ?? []
  ).join(' ');
  return (Object.keys(HEADERS) as Role[]).find((role) => HEADERS[role].test(words));
}

function isHeader(cells: Cell[]): boolean {
  const roles = new Set(cells.map(roleOf));
  return (roles.has('reference') || roles.has('date')) && (roles.has('cause') || roles.has('text'));
}

/** Without the apostrophe by which a CSV keeps text from being run as a formula. */
function textOf(cell: Cell = ''): string {
  return String(cell)
    .replace(/^'(?=[-=+@])/, '')
    .replace(/(_x000D_|\r)\n?/g, '\n');
}

/** Each row's possible days, under those orders of day and month that fit the whole column. */
function daysIn(cells: Cell[], grid: Grid): string[][] {
  const readings = cells.map((cell) => {
    const serial = dayOfSerial(serialOf(cell), grid.dateSystem ?? '1900');
    return Number.isNaN(serial) ? readWrittenDate(cell) : [serial, serial, serial];
  });
  const dated = readings.filter((days) => days.some(Number.isFinite));
  const fits = [0, 1, 2].map((order) => dated.every((days) => Number.isFinite(days[order])));
  return readings.map((days, row) => {
    const undated = /^day \d+$/i.exec(String(cells[row]));
    if (undated) return [undated[0].toLowerCase()];
    const possible = days.filter((day, order) => Number.isFinite(day) && (fits[order] || !fits.includes(true)));
    return [...new Set(possible)].map(isoDate);
  });
}

function answersIn(grid: Grid, headerRow: number, place: string): AnswerRows {
  const headers = grid.row(headerRow);
  const roles = headers.map(roleOf);
  const columns = grid.columns.map((column) => column.slice(headerRow + 1));
  const first = (role: Role): Cell[] => columns[roles.indexOf(role)] ?? [];
  const answered = (role: Role, row: number): string[] => [
    ...new Set(
      columns
        .flatMap((column, i) => (roles[i] === role ? [textOf(column[row])] : []))
        .filter((text) => !NO_ANSWER.test(text)),
    ),
  ];
  const days = daysIn(first('date'), grid);
  const rows = columns[0].flatMap((_, row): AnswerRow[] => {
    const cells = grid.row(headerRow + 1 + row);
    if (cells.every((cell) => cell === '') || cells.every((cell, i) => cell === headers[i])) return [];
    return [
      {
        place: `${place}, row ${headerRow + row + 2}`,
        reference: textOf(first('reference')[row]),
        portfolio: textOf(first('portfolio')[row]),
        institution: textOf(first('institution')[row]),
        days: days[row] ?? [],
        cause: answered('cause', row).join(' / '),
        text: answered('text', row).join('\n'),
      },
    ];
  });
  const passedOver = headers.flatMap((header, i) =>
    roles[i] === undefined && columns[i].some((cell) => cell !== '')
      ? [
          `${place}: column ${header === '' ? i + 1 : `"${header}"`} was not read. If it holds answers, head it "Explanation".`,
        ]
      : [],
  );
  return { rows, passedOver };
}

function gridsOf({ name, bytes }: SourceFile): Grid[] {
  const log = new ReadingLog({});
  let grids: Grid[];
  try {
    grids = readGrids(bytes, log, () => {});
  } catch (error) {
    throw error instanceof UserError ? new UserError(`${name} cannot be read: ${error.message}`) : error;
  }
  const problem = log.problems.at(0);
  if (problem) throw new UserError(`${name}, row ${problem.row}: ${problem.message}`);
  return grids;
}

/** `guide` names the sheet of instructions that we sent with the list. */
export function readAnswerRows(file: SourceFile, guide: string): AnswerRows {
  const grids = gridsOf(file).filter((grid) => grid.columns.length > 0);
  const sheets = grids.map((grid) => {
    const place = grids.length > 1 ? `${file.name}, sheet "${grid.sheet}"` : file.name;
    const header = grid.widths.slice(0, HEADER_WITHIN_ROWS).findIndex((_, row) => isHeader(grid.row(row)));
    if (header >= 0) return { found: true, ...answersIn(grid, header, place) };
    const passedOver = grid.sheet === guide ? [] : [`${place} was not read, as it is not headed like the list.`];
    return { found: false, rows: [], passedOver };
  });
  if (!sheets.some(({ found }) => found)) {
    throw new UserError(
      `${file.name} holds no answers. It needs a header with Cause or Explanation, and with Reference or with Portfolio and Date.`,
    );
  }
  return { rows: sheets.flatMap(({ rows }) => rows), passedOver: sheets.flatMap(({ passedOver }) => passedOver) };
}
