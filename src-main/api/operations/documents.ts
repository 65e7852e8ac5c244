import * as z from 'zod';
import { ArchiveSheets, SHEET_NAMES, WORKBOOK_SHEETS, type SheetName } from '../../export/archive-sheets.ts';
import { exportFile } from '../../export/export-file.ts';
import { fileNameFor } from '../../export/file-name.ts';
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
    async (context, { format, sheet, rollingKey, ...chosen }, control) => {
      const { workspace } = context;
      const { portfolioIds } = chosen;
      const names: readonly SheetName[] = sheet ? [sheet] : format === 'csv' ? ['results'] : WORKBOOK_SHEETS;
      const { ids: runIds, warning } = selectRuns(workspace, chosen);
      if (!names.includes('data') || portfolioIds.length === 0) requireRuns(runIds);
      const archive = new ArchiveSheets(workspace, { runIds, portfolioIds, detailed: format === 'xlsx', rollingKey });
      const { name, bytes, warnings } = await exportFile(archive, names, format, control);
      const unrun = sheet === 'data' ? '' : warning;
      return { ...holdFile(context, name, bytes), warning: [unrun, ...warnings].filter(Boolean).join('\n') };
    },
  ),
};
