// Sets each forecast against the P&L of the very days that it was made for.
import { CHOICE_FLAGS } from '../choices.ts';
import { isPnlRole } from '../roles.ts';
import type { ReadingLog } from '../log.ts';
import { quoted } from '../wording.ts';
import {
  probabilityFields,
  forecastAmounts,
  isBlankIn,
  keepRows,
  pnlFields,
  rowsWhere,
  type Draft,
  type Field,
} from './draft.ts';

export interface Horizon {
  days: number;
  treatment: 'none' | 'scale' | 'overlapping' | 'separate';
}

/** Asks where the file has a forecast over several days and does not show what its P&L spans. */
export function decideHorizon(draft: Draft, log: ReadingLog): Horizon {
  const { horizon, longHorizon } = log.choices;
  const stating = draft.fields.filter((field) => (field.horizon ?? 1) > 1);
  const days = horizon ?? stating[0]?.horizon ?? 1;
  if (days === 1) {
    if (stating.length > 0) log.say('The horizon is one day, as chosen, although the file states a longer one.');
    else if (longHorizon)
      log.say('No horizon above one day is stated or chosen, so the choice for a longer one does nothing.');
    return { days, treatment: 'none' };
  }
  if (longHorizon) return { days, treatment: longHorizon };
  if (rowsAreApart(draft, days)) return { days, treatment: 'separate' };

  const source = stating.find(({ role }) => !isPnlRole(role)) ?? stating[0];
  const options = [
    { value: 'scale', label: `P&L is daily: divide VaR by √${days}` },
    { value: 'overlapping', label: `P&L spans ${days} days and overlaps: test one row in ${days}` },
    { value: 'separate', label: `P&L spans ${days} days and does not overlap` },
  ].filter(
    ({ value }) =>
      value !== 'scale' ||
      (forecastAmounts(draft).length > 0 && !pnlFields(draft).some(({ column }) => column.horizon === days)),
  );
  const cause = source
    ? `The file gives ${quoted(source.column.key)} a ${days}-day horizon`
    : `The horizon is ${days} days`;
  log.ask({
    choice: 'longHorizon',
    message: `${cause}, so it cannot be tested day by day as it stands. If P&L is daily, VaR can be scaled by the square root of ${days}. If P&L spans ${days} days and overlaps, one row in ${days} can be tested.`,
    options: [...options, { choice: 'horizon', value: 1, label: 'The horizon is really one day' }],
    flag: `${CHOICE_FLAGS.longHorizon} ${options.map(({ value }) => value).join('|')}, or ${CHOICE_FLAGS.horizon} 1 if it is really one day`,
  });
  return { days, treatment: 'none' };
}

function rowsAreApart({ days }: Draft, horizon: number): boolean {
  if (!days || days.length < 3) return false;
  const steps = days.slice(1).map((day, row) => day - days[row]);
  return steps.filter((step) => step >= horizon + 2 * Math.floor(horizon / 5)).length >= 0.8 * steps.length;
}

/** Moves a forecast that is dated by the day when it was made to the day that it is for. */
export function dateByOutcome(draft: Draft, { days, treatment }: Horizon, log: ReadingLog): void {
  const { varDated, pitDated, emptyWeekdays } = log.choices;
  // Where the P&L is the next day's too, the row is already a pair.
  const isPaired = pnlFields(draft).some(({ column }) => column.meaning.day === 'next');
  const isEarly = ({ column }: Field): boolean =>
    varDated ? varDated === 'origin' : column.meaning.day === 'next' && !isPaired;
  const early = [...forecastAmounts(draft).filter(isEarly), ...(pitDated === 'origin' ? probabilityFields(draft) : [])];
  if (early.length === 0) return;

  const open = rowsWhere(draft, (row) => emptyWeekdays === 'outages' || !isBlankIn(draft.fields, row));
  const lag = treatment === 'overlapping' ? days : 1;
  if (lag === 1 && draft.days && open.length > 0) {
    const unmoved = draft.fields.filter((field) => !early.includes(field));
    draft.edges = { first: oneRow(draft, unmoved, open[0]), last: oneRow(draft, early, open[open.length - 1]) };
  }
  const moveOn = (values: Float64Array): void => {
    for (let at = open.length - 1; at >= 0; at--) values[open[at]] = at >= lag ? values[open[at - lag]] : NaN;
  };
  // A version belongs to the forecast on its row.
  if (draft.versions) moveOn(draft.versions.values);
  for (const { values, role, column } of early) {
    moveOn(values);
    const name = role === 'scenario' ? 'Scenario P&L' : `Column ${quoted(column.key)}`;
    const reason = column.meaning.day === 'next' && !varDated ? 'as its header says' : 'as chosen';
    log.say(
      `${name} is dated by the day before its outcome, ${reason}, so each value is moved ${lag > 1 ? `${lag} trading days on` : 'to the next trading day'}.`,
    );
  }
  keepRows(draft, (row) => row >= (open[lag] ?? 0));
}

function oneRow(draft: Draft, fields: Field[], row: number): Draft {
  const own = fields.map((field) => ({ ...field, values: field.values.slice(row, row + 1) }));
  return { ...draft, days: draft.days?.slice(row, row + 1) ?? null, fields: own, versions: null, witnesses: [] };
}

export function scaleToOneDay(draft: Draft, { days, treatment }: Horizon, log: ReadingLog): void {
  if (treatment !== 'scale') return;
  const long = forecastAmounts(draft).filter(({ horizon }) => horizon !== 1 || log.choices.horizon !== undefined);
  for (const { values } of long)
    values.forEach((value, day) => Number.isNaN(value) || (values[day] = value / Math.sqrt(days)));
  if (long.length === 0) return;
  log.caveat(
    draft.name,
    'scaled',
    `The ${days}-day forecast is divided by √${days} to test it against daily P&L, as chosen. That is exact only for independent, normal P&L with no drift, so the result is of the scaled forecast and not of the bank’s own.`,
  );
}

/** Overlapping periods share their losses, so exceptions would cluster under any model. */
export function thinOverlap(draft: Draft, { days, treatment }: Horizon, log: ReadingLog): void {
  if (treatment === 'overlapping') {
    keepRows(draft, (row) => row % days === 0);
    log.caveat(
      draft.name,
      'overlapping',
      `P&L spans ${days} days and overlaps, so one row in ${days} is tested, from the first. Each tested day is a period of ${days} days, and the tests have that much less power.`,
    );
  } else if (treatment === 'separate') {
    log.caveat(draft.name, 'horizon', `Each row is a period of ${days} trading days, and the periods do not overlap.`);
  }
}
