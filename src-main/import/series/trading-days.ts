// Which of a file's rows are days on which the model was tested.
import { isWeekend, weekdayOf } from '../../portfolio/trading-days.ts';
import { isProbabilityRole } from '../roles.ts';
import type { ReadingLog } from '../log.ts';
import {
  fieldsWith,
  frequencyOfDraft,
  pickRows,
  probabilityFields,
  isBlankIn,
  keepRows,
  pnlFields,
  rowsWhere,
  type Draft,
  type Field,
} from './draft.ts';

const [SUNDAY, FRIDAY, SATURDAY] = [0, 5, 6];
/** A desk that trades every day is idle on fewer of its weekend rows than this. */
const IDLE_AT_WEEKENDS = 0.25;

export function dropClosedDays(draft: Draft, log: ReadingLog): void {
  const frequency = frequencyOfDraft(draft);
  if (frequency !== 'daily')
    return log.sayOf(draft.name, `The rows are ${frequency}, and each is tested as one period.`);
  dropWeekends(draft, log);
  const { days } = draft;
  if (!days || log.choices.emptyWeekdays !== 'holidays') return;
  const isIdle = idleTest(draft);
  const isHoliday = (row: number): boolean =>
    isBlankIn(amountsAndPit(draft), row) ||
    (isIdle(row) && fieldsWith(draft, 'var').every(({ values }) => !values[row] || values[row] === values[row - 1]));
  const removed = keepRows(draft, (row) => !isHoliday(row));
  log.sayOf(draft.name, 'Weekdays without data are holidays, as chosen.', removed);
}

function amountsAndPit(draft: Draft): Field[] {
  const fields = draft.fields.filter(({ role }) => role !== 'exception');
  return fields.length > 0 ? fields : draft.fields;
}

/** Nothing was traded: the outcome is blank, zero, or copied from the row before. */
function idleTest(draft: Draft): (row: number) => boolean {
  const outcomes = [pnlFields(draft), probabilityFields(draft)].find((fields) => fields.length > 0);
  if (!outcomes) return (row) => isBlankIn(draft.fields, row);
  return (row) =>
    outcomes.every(
      ({ role, values }) =>
        !values[row] || values[row] === values[row - 1] || (isProbabilityRole(role) && values[row] === 0.5),
    );
}

function dropWeekends(draft: Draft, log: ReadingLog): void {
  const { days, name } = draft;
  const chosen = log.choices.weekends;
  if (!days?.some(isWeekend) || chosen === 'keep') return;
  if (chosen === 'drop') {
    return log.sayOf(
      name,
      'Weekends are not trading days, as chosen.',
      keepRows(draft, (row) => !isWeekend(days[row])),
    );
  }
  const isIdle = idleTest(draft);
  const idleShare = (weekday: number): number => {
    const rows = rowsWhere(draft, (row) => weekdayOf(days[row]) === weekday);
    return rows.filter(isIdle).length / rows.length;
  };
  const closed = [SATURDAY, SUNDAY].filter((weekday) => idleShare(weekday) >= IDLE_AT_WEEKENDS);
  // Where the week begins on Sunday, Friday is its weekend.
  if (idleShare(SUNDAY) < IDLE_AT_WEEKENDS && idleShare(FRIDAY) > 0.9 && days.length >= 20) closed.push(FRIDAY);
  const removed = keepRows(draft, (row) => !(closed.includes(weekdayOf(days[row])) && isIdle(row)));
  if (removed > 0) log.sayOf(name, 'Weekend rows without trading are not days.', removed);
  else log.sayOf(name, 'Weekend rows show trading, and are kept as days.');
}

/** Gives a blank row to each weekday that has none, so that the rules can count it. */
export function addOutages(draft: Draft, log: ReadingLog): void {
  const { days } = draft;
  if (!days || log.choices.emptyWeekdays !== 'outages' || draft.horizon > 1 || frequencyOfDraft(draft) !== 'daily')
    return;
  const rows = new Map(Array.from(days, (day, row) => [day, row]));
  const worked = new Set(Array.from(days, weekdayOf));
  const hasFridayOff = worked.has(SUNDAY) && !worked.has(FRIDAY);
  const all: number[] = [];
  for (let day = days[0]; day <= days[days.length - 1]; day++) {
    if (rows.has(day) || !isWeekend(hasFridayOff ? day + 1 : day)) all.push(day);
  }
  draft.days = Int32Array.from(all);
  pickRows(
    draft,
    all.map((day) => rows.get(day) ?? -1),
  );
  log.sayOf(draft.name, 'Weekdays without data are outages, as chosen: trading days on which the model gave nothing.');
}
