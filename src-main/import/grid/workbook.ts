import { read, SSF, type CellObject, type WorkBook, type WorkSheet } from '@e965/xlsx';
import { unzipSync, zipSync } from 'fflate';
import { isoDate } from '../../portfolio/trading-days.ts';
import { messageOf, UserError } from '../../user-error.ts';
import { dayOfSerial } from '../cells/date.ts';
import { LIMITS, megabytes } from '../limits.ts';
import { checkSize, Grid, type Cell } from './grid.ts';

const ZIP = '504b0304';
const COMPOUND_FILE = 'd0cf11e0';
const ERROR_NOT_AVAILABLE = 0x2a;

export function isBinaryWorkbook(bytes: Buffer): boolean {
  return [ZIP, COMPOUND_FILE].includes(bytes.toString('hex', 0, 4));
}

/** Reporting systems often send an HTML table or Excel's 2003 XML under the name .xls. */
export function isMarkupWorkbook(text: string): boolean {
  return /^\s*</.test(text) && /<(\w+:)?(table|workbook)[\s>]/i.test(text);
}

export function readWorkbook(source: Buffer | string): Grid[] {
  const workbook = open(source);
  return workbook.SheetNames.map((name, index) => {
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

function open(source: Buffer | string): WorkBook {
  // `raw` keeps SheetJS from guessing at text, and dates stay serials so that no time zone touches them.
  const options = { dense: true, raw: true, cellNF: true, cellText: false, cellHTML: false, sheetStubs: true };
  try {
    if (typeof source === 'string') return read(source, { ...options, type: 'string' });
    return read(source.toString('hex', 0, 4) === ZIP ? unpacked(source) : source, { ...options, type: 'buffer' });
  } catch (error) {
    if (error instanceof UserError) throw error;
    if (/password|encrypt/i.test(messageOf(error))) {
      throw new UserError('it is protected by a password. Save a copy without one.');
    }
    throw new UserError(`it is damaged, or is not a workbook (${messageOf(error)}).`);
  }
}

/** fflate unpacks no more than an archive declares, so an archive that understates its size gains nothing. */
function unpacked(archive: Buffer): Buffer {
  let size = 0;
  unzipSync(archive, {
    filter: ({ originalSize }) => {
      size += originalSize;
      return false;
    },
  });
  if (size > LIMITS.unpackedBytes) {
    throw new UserError(
      `it unpacks to ${megabytes(size)}, over the limit of ${megabytes(LIMITS.unpackedBytes)}. Save it as CSV.`,
    );
  }
  const stored = zipSync(unzipSync(archive), { level: 0 });
  return Buffer.from(stored.buffer, stored.byteOffset, stored.length);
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
    const label = column?.[first.r];
    if (typeof label === 'string' && first.c === last.c) column.fill(label, first.r, last.r + 1);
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
  return Number.isNaN(day) ? cell.v : isoDate(day);
}
