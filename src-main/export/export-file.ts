import type { Control } from '../control.ts';
import { count } from '../words.ts';
import type { ArchiveSheets, SheetName } from './archive-sheets.ts';
import { csvPieces } from './csv.ts';
import { fileNameFor } from './file-name.ts';
import { gatherPieces, lazily, MOST_ROWS } from './long-sheet.ts';
import { xlsxPieces } from './xlsx.ts';

export type ExportFormat = 'csv' | 'xlsx';

function pastLastRow(sheet: string, rows: number, format: ExportFormat): string {
  const fact = `The sheet ${sheet} has ${count(rows)} rows, and Excel holds ${count(MOST_ROWS)} under a header`;
  return format === 'xlsx'
    ? `${fact}. It goes on in “${sheet} 2”, from the start of a portfolio.`
    : `${fact}. The file has them all, but Excel would open only the first. An XLSX export goes on in a second sheet.`;
}

/** Only the finished bytes are held. A CSV file has the first sheet alone. */
export async function exportFile(
  archive: ArchiveSheets,
  names: readonly SheetName[],
  format: ExportFormat,
  { signal, onProgress }: Control,
): Promise<{ name: string; bytes: Uint8Array; warnings: string[] }> {
  const portfolios = names.flatMap((name) => archive.portfoliosIn(name));
  const lengths = names.map(() => 0);
  let done = 0;
  const sheets = names.map((name, i) => {
    const sheet = archive.sheet(name);
    const parts = lazily(sheet.parts, (rows) => {
      lengths[i] += rows.length;
      onProgress?.(++done / portfolios.length);
      return rows;
    });
    return { ...sheet, parts };
  });
  const bytes = await gatherPieces(format === 'csv' ? csvPieces(sheets[0]) : xlsxPieces(sheets), signal);
  const tooLong = sheets.flatMap(({ name }, i) =>
    lengths[i] > MOST_ROWS ? pastLastRow(name, lengths[i], format) : [],
  );
  const subject = new Set(portfolios).size === 1 ? portfolios[0] : 'book';
  const name = fileNameFor([subject, names.length === 1 ? names[0] : ''].join(' '), format);
  return { name, bytes, warnings: [...archive.warnings(names), ...tooLong] };
}
