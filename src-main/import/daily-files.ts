import { zipSync } from 'fflate';
import { UserError } from '../user-error.ts';
import { counted } from '../words.ts';
import { ReadingLog } from './log.ts';
import { tablesOf } from './read-tables.ts';
import type { SourceFile } from './reading.ts';
import { dateInName, isOneDay } from './table/stack.ts';
import { stemOf } from './wording.ts';

/** No day's file is larger, and looking into a larger one would keep the caller waiting. */
const LARGEST_DAY = 2 * 1024 * 1024;
/** The same files always make the same archive, so that importing them twice is seen. */
const PACKED_ON = new Date(2000, 0, 1);

export interface GatheredFile {
  file: SourceFile;
  /** The places, among the files given, of those that it holds. */
  parts: number[];
}

/** Packs each set of files of one day each into one ZIP archive, which is read and kept as one source. */
export function gatherDailyFiles(files: SourceFile[]): GatheredFile[] {
  const baseName = (index: number): string => files[index].name.replace(/^.*[\\/]/, '');
  const sets = Map.groupBy(files.keys(), (index) => dateInName(stemOf(files[index].name))?.rest ?? index);
  return [...sets].flatMap(([pattern, parts]) => {
    const names = parts.map(baseName);
    const isSet =
      parts.length > 1 &&
      new Set(names).size === parts.length &&
      parts.every((index) => files[index].bytes.length <= LARGEST_DAY);
    if (!isSet || !holdsOneDay(files[parts[0]])) return parts.map((index) => ({ file: files[index], parts: [index] }));
    const members = parts
      .map((index) => [baseName(index), files[index].bytes] as const)
      .sort(([a], [b]) => (a < b ? -1 : 1));
    const bytes = zipSync(Object.fromEntries(members), { level: 0, mtime: PACKED_ON });
    return [{ file: { name: `${pattern || 'Days'} (${counted(parts.length, 'file')}).zip`, bytes }, parts }];
  });
}

function holdsOneDay(file: SourceFile): boolean {
  try {
    return tablesOf(file, new ReadingLog({}), () => {}).some(isOneDay);
  } catch (error) {
    // Reading it alone will name its fault.
    if (error instanceof UserError) return false;
    throw error;
  }
}
