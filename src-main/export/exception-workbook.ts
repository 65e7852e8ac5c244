// The list of exceptions that goes to a bank. review/exceptions/answer-rows.ts reads it back.
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { GUIDE_SHEET } from '../review/exceptions/answers.ts';
import { CAUSE_MEANINGS, CAUSE_NAMES } from '../review/exceptions/causes.ts';
import { lossMultiple } from '../analysis/measures/exception-list.ts';
import type { BookException } from '../review/exceptions/exceptions.ts';
import { referenceOf } from '../review/exceptions/reference.ts';
import { CAUSES } from '../workspace/index.ts';
import { byName } from '../workspace/text.ts';
import { sheetOf, type Sheet } from './sheets.ts';
import { xlsxFile } from './xlsx.ts';

const GUIDE: Sheet = {
  name: GUIDE_SHEET,
  columns: ['Subject', 'Guidance'],
  rows: [
    ['What to fill in', 'For each exception, choose a cause and say what happened.'],
    ['What you may change', 'Sort, filter or split the list, but keep each row whole.'],
    ['What to send back', 'This workbook or a CSV. Leave open rows blank.'],
    ...CAUSES.map((cause) => [CAUSE_NAMES[cause], CAUSE_MEANINGS[cause]]),
  ],
};

const LIST_PART = 'xl/worksheets/sheet1.xml';
const ANSWER_WIDTHS = { Cause: 20, Explanation: 70 };

/** SheetJS writes no drop-down list and no frozen row, so they are put into its XML. */
function asForm(workbook: Uint8Array, { columns, rows }: Sheet): Uint8Array {
  const parts = unzipSync(workbook);
  const letter = String.fromCharCode(65 + columns.indexOf('Cause'));
  const choices =
    `<dataValidations count="1"><dataValidation type="list" allowBlank="1" showErrorMessage="1" sqref="${letter}2:${letter}${rows.length + 1}">` +
    `<formula1>"${Object.values(CAUSE_NAMES).join()}"</formula1></dataValidation></dataValidations>`;
  const frozen = '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>';
  let xml = strFromU8(parts[LIST_PART])
    .replace(/<autoFilter [^>]*\/>/, `$&${choices}`)
    .replace(/(<sheetView [^>]*)\/>/, `$1>${frozen}</sheetView>`);
  for (const [column, width] of Object.entries(ANSWER_WIDTHS)) {
    xml = xml.replace(new RegExp(`(<col min="${columns.indexOf(column) + 1}"[^>]* width=")[^"]*`), `$1${width}`);
  }
  return zipSync({ ...parts, [LIST_PART]: strToU8(xml) });
}

export function exceptionWorkbook(exceptions: BookException[]): Uint8Array {
  const list = sheetOf<BookException>(
    'Exceptions',
    {
      Reference: ({ portfolio, day }) => referenceOf(portfolio, day),
      Institution: ({ portfolio }) => portfolio.institution,
      Portfolio: ({ portfolio }) => portfolio.name,
      Date: ({ day }) => day,
      ...(exceptions.some(({ onActual }) => onActual) && {
        'P&L': ({ onActual }) => (onActual ? 'Actual only' : null),
      }),
      Loss: ({ loss }) => loss,
      VaR: ({ valueAtRisk }) => valueAtRisk,
      'Loss / VaR': (exception) => Number(lossMultiple(exception)?.toFixed(2)) || null,
      ...(exceptions.some(({ isBlank }) => isBlank) && {
        Note: ({ isBlank }) => (isBlank ? 'P&L or VaR is blank, so the rules count the day' : null),
      }),
      Cause: ({ cause }) => cause && CAUSE_NAMES[cause],
      Explanation: ({ text }) => text || null,
    },
    exceptions.toSorted((a, b) => byName(a.portfolio.name, b.portfolio.name)),
  );
  return asForm(xlsxFile([list, GUIDE]), list);
}
