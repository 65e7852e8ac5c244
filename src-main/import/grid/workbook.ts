import { read, SSF, type CellObject, type WorkBook, type WorkSheet } from '@e965/xlsx';
import { zipSync } from 'fflate';
import { isoDate } from '../../portfolio/trading-days.ts';
import { messageOf, UserError } from '../../user-error.ts';
import { dayOfSerial } from '../cells/date.ts';
import { isZip, unpack } from './archive.ts';
import type { Cell } from './cells.ts';
import { checkSize, Grid } from './grid.ts';

const COMPOUND_FILE = 'd0cf11e0';
const MINUTES_A_DAY = 1_440;
const PARSING_SHARE = 0.9;
const CELLS_A_REPORT = 5_000;
/** For formats whose cells cannot be counted beforehand. */
const BYTES_A_CELL = 15;
const ERROR_NOT_AVAILABLE = 0x2a;

export function isBinaryWorkbook(bytes: Buffer): boolean {
  return isZip(bytes) || bytes.toString('hex', 0, 4) === COMPOUND_FILE;
}

/** Reporting systems often send an HTML table or Excel's 2003 XML under the name .xls. */
export function isMarkupWorkbook(text: string): boolean {
  return /^\s*</.test(text) && /<(\w+:)?(table|workbook)[\s>]/i.test(text);
}

export function readWorkbook(source: Buffer | string, onProgress: (fraction: number) => void): Grid[] {
  const workbook = open(source, (fraction) => onProgress(fraction * PARSING_SHARE));
  return workbook.SheetNames.map((name, index, names) => {
    onProgress(PARSING_SHARE + ((1 - PARSING_SHARE) * index) / names.length);
    const grid = new Grid(name);
    grid.dateSystem = workbook.Workbook?.WBProps?.date1904 ? '1904' : '1900';
    grid.hidden = Boolean(workbook.Workbook?.Sheets?.[index]?.Hidden);
    const sheet: WorkSheet | undefined = workbook.Sheets[name];
    // SheetJS leaves out a sheet that it cannot parse, which would lose a desk without a word.
    if (!sheet) throw new UserError(`its sheet "${name}" is damaged. Save the workbook again, or as CSV.`);
    fill(grid, sheet);
    return grid;
  });
}

function open(source: Buffer | string, onProgress: (fraction: number) => void): WorkBook {
  try {
    const content = typeof source !== 'string' && isZip(source) ? uncompressed(source) : source;
    const cellCount = cellsIn(content);
    let cellsRead = 0;
    // `raw` keeps SheetJS from guessing at text, and dates stay serials so that no time zone touches them.
    return read(content, {
      type: typeof content === 'string' ? 'string' : 'buffer',
      dense: true,
      raw: true,
      cellText: false,
      cellHTML: false,
      sheetStubs: true,
      // SheetJS has no callback for progress, but it consults this option once for each cell.
      get cellNF() {
        if (++cellsRead % CELLS_A_REPORT === 0) onProgress(Math.min(1, cellsRead / cellCount));
        return true;
      },
    });
  } catch (error) {
    if (error instanceof UserError) throw error;
    if (/password|encrypt/i.test(messageOf(error))) {
      throw new UserError('it is protected by a password. Save a copy without one.');
    }
    throw new UserError(`it is damaged, or is not a workbook (${messageOf(error)}).`);
  }
}

/** SheetJS would unpack an archive without a limit. */
function uncompressed(archive: Buffer): Buffer {
  const stored = zipSync(unpack(archive), { level: 0 });
  return Buffer.from(stored.buffer, stored.byteOffset, stored.length);
}

function cellsIn(content: Buffer | string): number {
  let count = 0;
  for (let at = content.indexOf('<c '); at >= 0; at = content.indexOf('<c ', at + 1)) count++;
  return count || content.length / BYTES_A_CELL;
}

function fill(grid: Grid, sheet: WorkSheet): void {
  const rows: (CellObject[] | undefined)[] = sheet['!data'] ?? [];
  checkSize(rows.length, 1);
  const dateFormats = new Map<string, boolean>();
  const isDateFormat = (format: string): boolean => {
    if (!dateFormats.has(format)) dateFormats.set(format, SSF.is_date(format));
    return dateFormats.get(format) === true;
  };
  for (const row of rows) {
    const cells = Array.from(row ?? [], (cell) => valueOf(cell, grid, isDateFormat));
    grid.addRow(cells.slice(0, cells.findLastIndex((cell) => cell !== '') + 1));
  }

  // A desk's name merged down its rows belongs to each of them.
  for (const { s: first, e: last } of sheet['!merges'] ?? []) {
    const column = grid.columns[first.c];
    const label = column?.at(first.r);
    if (typeof label !== 'string' || first.c !== last.c) continue;
    for (let row = first.r; row <= Math.min(last.r, grid.rowCount - 1); row++) column.set(row, label);
  }
}

function valueOf(cell: CellObject | undefined, grid: Grid, isDateFormat: (format: string) => boolean): Cell {
  if (!cell) return '';
  if (cell.t === 'e') return cell.v === ERROR_NOT_AVAILABLE ? '#N/A' : (cell.w ?? '#ERROR!');
  // A formula that was never calculated has no value, and is not a blank.
  if (cell.t === 'z' || cell.v === undefined) return cell.f ? `=${cell.f}` : '';
  if (cell.v instanceof Date) return cell.v.toISOString().slice(0, 10);
  if (typeof cell.v !== 'number') return String(cell.v);
  const day = cell.z && isDateFormat(String(cell.z)) ? dayOfSerial(cell.v, grid.dateSystem ?? '1900') : NaN;
  if (Number.isNaN(day)) return cell.v;
  // The time of day is kept, since it may be all that tells two rows apart.
  const minutes = Math.round((cell.v % 1) * MINUTES_A_DAY) % MINUTES_A_DAY;
  return minutes === 0 ? isoDate(day) : `${isoDate(day)} ${new Date(minutes * 60_000).toISOString().slice(11, 16)}`;
}
