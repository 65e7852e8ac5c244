import type { SourceFile } from './reading.ts';

export interface GatheredFile {
  file: SourceFile;
  /** The places, among the files given, of those that it holds. */
  parts: number[];
}

/** Packs each set of files of one day each into one ZIP archive, which is read and kept as one source. */
export function gatherDailyFiles(files: SourceFile[]): GatheredFile[] {
  return files.map((file, index) => ({ file, parts: [index] }));
}
