// The one table of the importer's choices. The schema, the flags, templates, questions and the window's form follow from it.
import * as z from 'zod';
import * as KINDS from './choice-kinds.ts';
import { oneOf, wholeNumber, type ChoiceInput, type ChoiceKind } from './choice-kinds.ts';
import { UNITS, type Unit } from './roles.ts';

export type { ColumnChoice } from './choice-kinds.ts';

const FORM_GROUPS = ['Signs and units', 'Forecasts', 'Days', 'Text'] as const;

export interface ChoiceEntry {
  kind: ChoiceKind;
  /** For the command line. */
  help: string;
  /** Where it is not the choice's own name. */
  flag?: string;
  /** The label and an option's label make a sentence, which also answers a question. */
  form?: [group: (typeof FORM_GROUPS)[number], label: string];
  /** No template keeps it for the bank's next file. */
  isForOneFile?: boolean;
}

const UNIT = oneOf(Object.fromEntries(UNITS.map((unit) => [unit, unit.replace('-', ' ')])) as Record<Unit, string>);
const DATED = oneOf({ outcome: 'the day it is for', origin: 'the day before' });

const TABLE = {
  /** Keyed by header, in any case, or by position as `#3`. */
  columns: {
    kind: KINDS.ROLES_BY_COLUMN,
    flag: '--column',
    help: `HEADER=ROLE[:LEVEL][@DESK][~MODEL]; repeat for more. Roles: ${KINDS.ROLE_NAMES}`,
  },
  sheets: { kind: KINDS.NAMES, flag: '--sheet', help: 'read only this sheet; repeat for more' },
  portfolioName: { kind: KINDS.NAME, help: 'the name for data without a portfolio column', isForOneFile: true },
  /** A desk that is given its own name stays apart from the one that it seems to continue. */
  deskNames: {
    kind: KINDS.NAMES_BY_DESK,
    flag: '--desk-name',
    help: 'read a desk of the file under this name, which joins two that are one; repeat for more',
  },
  pnlSign: {
    kind: oneOf({ 'profit-positive': 'a profit', 'loss-positive': 'a loss' }),
    help: 'what a positive P&L means in the file',
    form: ['Signs and units', 'Positive P&L is'],
  },
  scenarioSign: {
    kind: oneOf({ 'profit-positive': 'a profit', 'loss-positive': 'a loss' }),
    help: 'what a positive scenario means, where that differs from P&L',
    form: ['Signs and units', 'A positive scenario is'],
  },
  pnlUnit: { kind: UNIT, help: 'the unit of every P&L column', form: ['Signs and units', 'P&L is in'] },
  varSign: {
    kind: oneOf({ positive: 'positive', negative: 'negative' }),
    help: 'the sign with which the file writes VaR and ES',
    form: ['Signs and units', 'VaR is written'],
  },
  varUnit: { kind: UNIT, help: 'the unit of every VaR and ES column', form: ['Signs and units', 'VaR and ES are in'] },
  relativeAmounts: {
    kind: oneOf({ 'of-value': 'a share of the value', none: 'in another unit' }),
    help: 'whether a VaR or P&L far below the other is a share of the portfolio’s value in another column',
    form: ['Signs and units', 'A far smaller amount is'],
  },
  /** Keyed like `columns`. They outrank `pnlUnit` and `varUnit`. */
  units: {
    kind: KINDS.UNITS_BY_COLUMN,
    flag: '--unit',
    help: `one column's unit; repeat for more. Units: ${UNITS.join(', ')}`,
  },
  pitOrientation: {
    kind: oneOf({ 'high-is-loss': 'a large loss', 'high-is-profit': 'a large profit' }),
    help: 'what a high PIT or p-value means in the file',
    form: ['Signs and units', 'A high PIT is'],
  },
  pitScale: {
    kind: oneOf({ fraction: 'to 1', percent: 'to 100' }),
    help: 'whether PIT runs to 1 or to 100',
    form: ['Signs and units', 'PIT runs'],
  },
  varLevel: {
    kind: KINDS.LEVEL,
    help: 'the level of a VaR column whose header gives none',
    form: ['Forecasts', 'VaR level'],
  },
  trueVarLevel: {
    kind: KINDS.LEVEL,
    help: 'the level of the main VaR, where its header gives a wrong one',
    form: ['Forecasts', 'True VaR level'],
  },
  varMeasure: {
    kind: oneOf({ var: 'value at risk', es: 'expected shortfall' }),
    help: 'what the columns that are headed VaR hold',
    form: ['Forecasts', 'The VaR column holds'],
  },
  side: {
    kind: oneOf({ long: 'long', short: 'short' }),
    help: 'the side to test; a short position loses what the P&L column gains',
    form: ['Forecasts', 'The position is'],
  },
  esLevel: {
    kind: KINDS.LEVEL,
    help: 'the level of an ES column whose header gives none',
    form: ['Forecasts', 'ES level'],
  },
  horizon: {
    kind: wholeNumber('days', 1, 260),
    help: 'the trading days that VaR looks ahead, whatever the file says',
    form: ['Forecasts', 'Horizon in days'],
  },
  longHorizon: {
    kind: oneOf({
      scale: 'P&L is daily: scale VaR',
      overlapping: 'P&L periods overlap',
      separate: 'P&L periods do not overlap',
    }),
    help: 'for a VaR of h days: scale it by √h to daily P&L, or test h-day P&L that overlaps or is separate',
    form: ['Forecasts', 'With a longer horizon'],
  },
  varSpikes: {
    kind: oneOf({ keep: 'real', missing: 'missing values' }),
    help: 'what becomes of a VaR far beyond its usual size',
    form: ['Forecasts', 'Spikes in VaR are'],
  },
  scenarioRule: {
    kind: oneOf({ 'kth-worst': 'the k-th worst', 'next-worst': 'the next worst', interpolated: 'interpolated' }),
    help: 'how VaR is taken from scenario P&L',
    form: ['Forecasts', 'VaR from scenarios is'],
  },
  varDated: {
    kind: DATED,
    help: 'whether VaR stands on the day that it forecasts or the day when it was made',
    form: ['Days', 'VaR stands on'],
  },
  pitDated: {
    kind: DATED,
    help: 'whether PIT stands on the day of its loss or on the day before',
    form: ['Days', 'PIT stands on'],
  },
  weekends: {
    kind: oneOf({ keep: 'trading days', drop: 'left out' }),
    help: 'whether Saturdays and Sundays are trading days',
    form: ['Days', 'Weekend rows are'],
  },
  emptyWeekdays: {
    kind: oneOf({ holidays: 'holidays', outages: 'outages' }),
    help: 'what blank or absent weekdays are',
    form: ['Days', 'Weekdays without data are'],
  },
  dateOrder: {
    kind: oneOf({ 'day-first': 'the day first', 'month-first': 'the month first', 'year-first': 'the year first' }),
    help: 'how to read a date such as 01/02/03',
    form: ['Days', 'Dates have'],
  },
  dateSystem: {
    kind: oneOf({ '1900': '1900', '1904': '1904' }),
    help: 'the year from which serial dates count',
    form: ['Days', 'Serial dates count from'],
  },
  decimalMark: {
    kind: oneOf({ point: 'point', comma: 'comma' }),
    help: 'the mark before the decimals',
    form: ['Text', 'Decimal mark'],
  },
  delimiter: {
    kind: KINDS.DELIMITER,
    help: 'comma, semicolon, tab, pipe, space or any one character',
    form: ['Text', 'Separator'],
  },
  encoding: { kind: KINDS.ENCODING, help: 'text encoding, such as utf-8 or windows-1252', form: ['Text', 'Encoding'] },
  headerRow: {
    kind: wholeNumber('row', 0),
    help: 'the row of the headers, from 1; 0 if there is none',
    form: ['Text', 'Header row, 0 for none'],
  },
  someDays: {
    kind: KINDS.SWITCH,
    help: 'the file holds only some of the days, as a correction of the exceptions does',
    isForOneFile: true,
  },
  badCellsAsMissing: {
    kind: KINDS.SWITCH,
    help: 'treat unreadable cells as missing, and record that choice',
    isForOneFile: true,
  },
} satisfies Record<string, ChoiceEntry>;

type ChoiceKey = keyof typeof TABLE;
export const CHOICES: Record<ChoiceKey, ChoiceEntry> = TABLE;
export const CHOICE_KEYS = Object.keys(TABLE) as ChoiceKey[];

const forEachChoice = <Value>(valueOf: (entry: ChoiceEntry, key: ChoiceKey) => Value): Record<ChoiceKey, Value> =>
  Object.fromEntries(CHOICE_KEYS.map((key) => [key, valueOf(CHOICES[key], key)])) as Record<ChoiceKey, Value>;

/** Every override of the importer. Whatever is left out is decided from the file. */
export const importChoicesSchema = z
  .strictObject(
    forEachChoice(({ kind }) => kind.schema) as { [Key in ChoiceKey]: (typeof TABLE)[Key]['kind']['schema'] },
  )
  .partial();

export type ImportChoices = z.infer<typeof importChoicesSchema>;
export type Choice<Key extends ChoiceKey> = NonNullable<ImportChoices[Key]>;

export const CHOICE_FLAGS = forEachChoice(({ flag }, key) => flag ?? `--${KINDS.kebab(key)}`);

export interface ChoiceField extends ChoiceInput {
  key: ChoiceKey;
  label: string;
}

/** The window's form, by group. */
export const CHOICE_FORM = FORM_GROUPS.map((group) => ({
  group,
  fields: CHOICE_KEYS.flatMap((key): ChoiceField[] => {
    const { form, kind } = CHOICES[key];
    return form?.[0] === group && kind.input ? [{ key, label: form[1], ...kind.input }] : [];
  }),
}));

/** Each option of a choice as a sentence, such as "Positive P&L is a loss". */
export function optionSentences(key: ChoiceKey): Record<string, string> {
  const { form, kind } = CHOICES[key];
  const labels = Object.entries(kind.input?.options ?? {});
  return Object.fromEntries(labels.map(([value, label]) => [value, `${form?.[1]} ${label}`]));
}

/** The choices worth keeping for a bank's next file. */
export function templateOf(choices: ImportChoices): ImportChoices {
  const kept = Object.entries(choices).filter(([key]) => !CHOICES[key as ChoiceKey]?.isForOneFile);
  const template: ImportChoices = Object.fromEntries(kept);
  // Unicode is recognised without help, and the next file may use another form of it.
  if (/^utf/i.test(template.encoding ?? '')) delete template.encoding;
  return template;
}
