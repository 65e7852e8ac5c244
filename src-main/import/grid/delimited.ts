import { CsvError, parse } from 'csv-parse/sync';
import type { ReadingLog } from '../log.ts';
import type { Text } from './decode.ts';
import { DELIMITER_NAMES, detectDelimiter } from './delimiter.ts';
import { checkSize, Grid } from './grid.ts';

const DECLARATION = /^"?sep=(.)"?[,;\t]*\n/i;

export function readDelimited(text: Text, log: ReadingLog, onProgress: (fraction: number) => void): Grid {
  const delimiter = log.choices.delimiter ?? DECLARATION.exec(text.start)?.[1] ?? detectDelimiter(text.start);
  log.decide('delimiter', delimiter);
  log.say(`Columns are separated by ${DELIMITER_NAMES[delimiter] ?? `"${delimiter}"`}.`);
  checkSize(text.lineCount, 1);
  const grid = new Grid(null, text.lineCount + 1);
  grid.delimiter = delimiter;

  let waiting = '';
  let triedLength = 0;
  for (const { lines, fraction } of text.pieces()) {
    const isFirst = grid.rowCount === 0 && waiting === '';
    waiting += squeezed(isFirst ? lines.replace(DECLARATION, '\n') : lines, delimiter);
    // A piece may end inside a quoted cell. It is tried again once it has doubled, which keeps the time linear.
    if (waiting.length >= 2 * triedLength) {
      if (addLines(grid, waiting, delimiter, log)) waiting = '';
      triedLength = waiting.length;
    }
    onProgress(fraction);
  }
  if (waiting !== '' && !addLines(grid, waiting, delimiter, log)) addRecords(grid, waiting, delimiter, true, log);
  return grid;
}

/** Columns that are aligned with spaces have runs of them. */
function squeezed(lines: string, delimiter: string): string {
  return delimiter === ' ' ? lines.replace(/^ +| +$/gm, '').replace(/ {2,}/g, ' ') : lines;
}

/** False, with nothing added, where a quote is still open at the end. */
function addLines(grid: Grid, lines: string, delimiter: string, log: ReadingLog): boolean {
  try {
    // Without quotes there is nothing to parse, and cutting at each delimiter is several times as fast.
    if (lines.includes('"')) addRecords(grid, lines, delimiter, false, log);
    else grid.addLines(lines, delimiter);
    return true;
  } catch (error) {
    if (error instanceof CsvError) return false;
    throw error;
  }
}

/** Where a quote never closes, quotes are read as ordinary characters. */
function addRecords(grid: Grid, lines: string, delimiter: string, isUnclosed: boolean, log: ReadingLog): void {
  const records = parse(lines, {
    delimiter,
    record_delimiter: '\n',
    relax_column_count: true,
    relax_quotes: true,
    quote: !isUnclosed,
    // Trimming is slow, and is needed only to find a quote behind padding.
    ltrim: !isUnclosed && delimiter.trim() !== '' && lines.includes(' "'),
  });
  for (const record of records) {
    const stray = record.find((cell) => isRunaway(cell, isUnclosed, delimiter));
    if (stray !== undefined) reportStrayQuote(stray, grid.rowCount + 1, log);
    grid.addRow(record);
  }
}

/** A stray quote swallows the rows up to the next one, which would otherwise vanish into a single cell. */
function isRunaway(cell: string, isUnclosed: boolean, delimiter: string): boolean {
  if (isUnclosed) return cell.split('"').length % 2 === 0;
  if (!cell.includes('\n')) return false;
  const laterLines = cell.split('\n').slice(1);
  return laterLines.some((line) => line.split(delimiter).filter((field) => /^[-+(]?\d\S*$/.test(field)).length > 1);
}

function reportStrayQuote(cell: string, row: number, log: ReadingLog): void {
  const message = 'A quotation mark is not closed on this row, so the rows after it cannot be told apart.';
  log.report({ sheet: null, row, column: '', value: cell.split('\n', 1)[0], message, canBeMissing: false });
}
