import { z } from 'zod';
import { archiveSheets, SHEET_NAMES, WORKBOOK_SHEETS, type SheetName } from '../../export/archive-sheets.ts';
import { csvFile } from '../../export/csv.ts';
import { fileNameFor } from '../../export/file-name.ts';
import { xlsxFile } from '../../export/xlsx.ts';
import { operation, holdFile, text } from '../operation.ts';
import { requireRuns, selection, selectRuns } from '../run-selection.ts';
import { reportOperations } from './reports.ts';

export const documentOperations = {
  ...reportOperations,

  'exports.picture': operation({ title: text, base64: z.base64() }, (context, { title, base64 }) =>
    holdFile(context, fileNameFor(title, 'png'), Buffer.from(base64, 'base64')),
  ),

  /** A CSV file holds one sheet, and a workbook the usual ones unless one is named. */
  'exports.make': operation(
    {
      ...selection,
      format: z.enum(['csv', 'xlsx']),
      sheet: z.enum(SHEET_NAMES).optional(),
      rollingKey: text.optional(),
    },
    (context, { format, sheet, rollingKey, ...chosen }) => {
      const { workspace } = context;
      const { portfolioIds } = chosen;
      const names: readonly SheetName[] = sheet ? [sheet] : format === 'csv' ? ['results'] : WORKBOOK_SHEETS;
      const { ids: runIds, warning } = selectRuns(workspace, chosen);
      if (!names.includes('data') || portfolioIds.length === 0) requireRuns(runIds);
      const sheets = archiveSheets(workspace, names, { runIds, portfolioIds, detailed: format === 'xlsx', rollingKey });
      const subjects = new Set(
        sheets.flatMap(({ columns, rows }) => rows.map((row) => row[columns.indexOf('portfolio')])),
      );
      const name = fileNameFor(
        [subjects.size === 1 ? [...subjects][0] : 'book', names.length === 1 ? names[0] : ''].join(' '),
        format,
      );
      const bytes = format === 'csv' ? csvFile(sheets[0]) : xlsxFile(sheets);
      return { ...holdFile(context, name, bytes), warning: sheet === 'data' ? '' : warning };
    },
  ),
};
