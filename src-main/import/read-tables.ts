import { UserError } from '../user-error.ts';
import { counted } from '../words.ts';
import { filesIn } from './grid/archive.ts';
import { readGrids } from './grid/read-grids.ts';
import type { ReadingLog } from './log.ts';
import { mapColumns } from './meaning/columns.ts';
import type { SourceFile } from './reading.ts';
import { dateInName, isOneDay, stack, type Part } from './table/stack.ts';
import { columnWithRole, valueColumns, type Table } from './table/table.ts';
import { quoted, stemOf } from './wording.ts';

/** A table for each sheet of a file, or of the files in an archive. Those of one day each are joined into one. */
export function readTables(file: SourceFile, log: ReadingLog, onProgress: (fraction: number) => void): Table[] {
  const members = filesIn(file.bytes);
  const found = members
    ? members.flatMap((member, index) => {
        onProgress(index / members.length);
        return tablesOfMember(member, log);
      })
    : tablesOf(file, log, onProgress).map((table) => placed(table, file.name.replace(/^.*[\\/]/, ''), false));

  const sets = Map.groupBy(found, (part) => (part.isDaily ? `${part.pattern}\n${part.sheet}` : part));
  const hasManyPatterns = new Set(found.map(({ pattern }) => pattern)).size > 1;
  return [...sets.values()].map((parts) => {
    const [{ table, pattern, sheet, date, name }] = parts;
    const label = [hasManyPatterns && pattern, sheet].filter(Boolean).join(' ') || null;
    if (!members && date === null) return table;
    if (date !== null) {
      const others = parts.length > 1 ? `, and likewise for ${counted(parts.length - 1, 'other')}` : '';
      log.say(`The date is taken from the name: ${date} for ${quoted(name)}${others}.`);
    }
    const grid = stack(parts, label);
    grid.name = stemOf(pattern) || null;
    return mapColumns(grid, pattern, log.choices);
  });
}

export function tablesOf(file: SourceFile, log: ReadingLog, onProgress: (fraction: number) => void): Table[] {
  return readGrids(file.bytes, log, onProgress)
    .map((grid) => mapColumns(grid, stemOf(file.name), log.choices))
    .filter(({ columns }) => columns.length > 0);
}

function tablesOfMember(member: SourceFile, log: ReadingLog): PlacedPart[] {
  try {
    const tables = tablesOf(member, log, () => {}).filter(({ grid }) => !grid.hidden);
    return tables.map((table) => ({
      ...placed(table, member.name, true),
      ...(tables.length === 1 && { sheet: null }),
    }));
  } catch (error) {
    if (error instanceof UserError) throw new UserError(`in ${member.name}, ${error.message}`, error.code);
    throw error;
  }
}

interface PlacedPart extends Part {
  /** The file's name without its date, which the files of one series share. */
  pattern: string;
  sheet: string | null;
  isDaily: boolean;
}

function placed(table: Table, path: string, isInArchive: boolean): PlacedPart {
  const { sheet, hidden } = table.grid;
  const name = path.replace(/(?<=.)\.[a-z]\w{0,4}$/i, '');
  const [inSheet, inFile] = [dateInName(sheet ?? ''), dateInName(name)];
  const isDated = columnWithRole(table, 'date') !== null;
  // In an archive, a day's file with a fault in it must not pass for an undated series.
  const fits = isInArchive && inFile ? isDated || valueColumns(table).length > 0 : !isDated && isOneDay(table);
  const named = fits && !hidden ? (inSheet ?? inFile) : null;
  return {
    table,
    name: named && named === inSheet ? (sheet ?? '') : path,
    date: named && !isDated ? named.date : null,
    pattern: named && inFile ? inFile.rest : name,
    sheet: named && inSheet ? inSheet.rest || null : sheet,
    isDaily: named !== null,
  };
}
