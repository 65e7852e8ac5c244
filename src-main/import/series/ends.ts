// A series runs from the model's first forecast to the last whose outcome is known.
import { doubted } from '../../portfolio/findings/doubts.ts';
import { finding } from '../../portfolio/findings/finding.ts';
import { counted } from '../../words.ts';
import type { ReadingLog } from '../log.ts';
import { fieldsWith, probabilityFields, isBlankIn, keepRows, lengthOf, pnlFields, type Draft } from './draft.ts';

/** P&L may be signed off this many days after its forecast was made. */
const LONGEST_DELAY = 3;

interface Rows {
  hasForecast: (row: number) => boolean;
  hasOutcome: (row: number) => boolean;
}

export function trimEnds(draft: Draft, hasOtherModels: boolean, log: ReadingLog): void {
  const made = fieldsWith(draft, 'var', 'pit', 'pValue');
  const forecasts = made.length > 0 ? made : fieldsWith(draft, 'exception');
  const outcomes = [...pnlFields(draft), ...probabilityFields(draft)];
  const rows: Rows = {
    // A model that is not ready yet may write a VaR of zero.
    hasForecast: (row) =>
      forecasts.some(({ role, values }) => (role === 'var' ? Boolean(values[row]) : !Number.isNaN(values[row]))),
    hasOutcome: (row) => !isBlankIn(outcomes.length > 0 ? outcomes : forecasts, row),
  };
  let last = lengthOf(draft) - 1;
  while (last >= 0 && !(rows.hasForecast(last) && rows.hasOutcome(last))) last--;
  if (last < 0) return;
  let first = 0;
  while (!rows.hasForecast(first)) first++;

  // Where bad cells were made missing, a short blank end is more likely one of them.
  const isBadCell = (count: number): boolean => count === 0 || (log.excusedCount > 0 && count <= LONGEST_DELAY);
  if (!isBadCell(lengthOf(draft) - 1 - last)) trimAfter(last, draft, rows, hasOtherModels, log);
  if (isBadCell(first)) return;
  const removed = keepRows(draft, (row) => row >= first);
  log.sayOf(draft.name, 'The rows before the model’s first forecast are its warm-up, and are not days.', removed);
}

function trimAfter(last: number, draft: Draft, rows: Rows, hasOtherModels: boolean, log: ReadingLog): void {
  const later = Array.from({ length: lengthOf(draft) - 1 - last }, (_, index) => last + 1 + index);
  const waiting = later.filter(rows.hasForecast);
  // P&L that goes on without a forecast is an outage, unless another model took over.
  const unforecast = hasOtherModels ? [] : later.filter(rows.hasOutcome);
  const cut = (end: number, sentence: string): void => {
    const removed = keepRows(draft, (row) => row <= end);
    if (removed > 0) log.sayOf(draft.name, sentence, removed);
  };

  if (waiting.length > Math.max(LONGEST_DELAY, draft.horizon)) {
    const message = `The last ${counted(waiting.length, 'forecast')} have no P&L. They are kept as days without one, which the Basel rules count as exceptions. If their P&L is still to come, end the period before them.`;
    log.flag(draft.name, doubted(finding('pnl-stops', 'warning', message), 'P&L stops before the forecasts do', []));
    cut(Math.max(...waiting, ...unforecast), 'Blank rows at the end are not days.');
  } else if (waiting.length > 0) {
    cut(unforecast.at(-1) ?? last, 'A last forecast that has no P&L yet is not a day.');
  } else if (hasOtherModels) {
    cut(last, 'The rows after the model’s last forecast are not its days.');
  } else if (log.choices.emptyWeekdays !== 'outages') {
    cut(unforecast.at(-1) ?? last, 'Blank rows at the end are not days.');
  }
}
