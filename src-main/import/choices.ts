import { z } from 'zod';
import { COLUMN_LABELS } from '../portfolio/series.ts';

/** `pValue` is a probability whose direction its name does not give; `pit` follows the paper unless P&L disagrees. */
export const VALUE_ROLES = [
  'pit',
  'pValue',
  'pnl',
  'actualPnl',
  'hypotheticalPnl',
  'riskTheoreticalPnl',
  'var',
  'es',
  'exception',
  'scenario',
] as const;
/** Columns that say what a row is about. `measure` names what the `value` column holds on that row. */
const LABEL_ROLES = ['date', 'portfolio', 'group', 'model', 'level', 'horizon', 'measure'] as const;
export const COLUMN_ROLES = ['ignore', ...LABEL_ROLES, 'value', ...VALUE_ROLES] as const;
export type LabelRole = (typeof LABEL_ROLES)[number];
export type ValueRole = (typeof VALUE_ROLES)[number];
export type ColumnRole = (typeof COLUMN_ROLES)[number];

export const ROLE_LABELS: Record<ColumnRole, string> = {
  ignore: 'not used',
  date: 'date',
  portfolio: 'portfolio',
  group: 'group',
  model: 'model',
  level: 'confidence level',
  horizon: 'horizon',
  measure: 'name of the measure',
  value: 'value of the measure',
  ...COLUMN_LABELS,
  pValue: 'p-value',
  var: 'VaR',
  es: 'ES',
  exception: 'exception flag',
  scenario: 'scenario P&L',
};

/** The power of ten that brings an amount to plain units, or a return to a fraction. */
export const UNIT_EXPONENTS = { units: 0, thousands: 3, millions: 6, billions: 9, percent: -2, 'basis-points': -4 };
export type Unit = keyof typeof UNIT_EXPONENTS;
export const UNITS = Object.keys(UNIT_EXPONENTS) as [Unit, ...Unit[]];

export const DEFAULT_VAR_LEVEL = 0.99;
export const DEFAULT_ES_LEVEL = 0.975;

const levelSchema = z.number().gt(0.5).lt(1);
const nameSchema = z.string().trim().min(1);

const columnChoiceSchema = z.strictObject({
  role: z.enum(COLUMN_ROLES),
  /** For VaR, ES or an exception flag. Without it the level comes from the file, and then from `varLevel` or `esLevel`. */
  level: levelSchema.optional(),
  /** The desk that the column belongs to, where a file has columns for each desk. */
  portfolio: nameSchema.optional(),
  /** The model that made the forecast, where a desk has several. */
  model: nameSchema.optional(),
});

/** Every override of the importer. Whatever is left out is decided from the file. */
export const importChoicesSchema = z
  .strictObject({
    encoding: nameSchema,
    delimiter: z.string().regex(/^[^"\r\n]$/, 'A delimiter is one character, and not a quote or a line end.'),
    sheets: z.array(z.string()).min(1),
    /** Counted from 1, as a spreadsheet does. 0 says that there is no header. */
    headerRow: z.int().min(0),
    /** Keyed by header, in any case, or by position as `#3`. */
    columns: z.record(z.string(), columnChoiceSchema),
    dateOrder: z.enum(['day-first', 'month-first', 'year-first']),
    dateSystem: z.enum(['1900', '1904']),
    decimalMark: z.enum(['point', 'comma']),
    pitOrientation: z.enum(['high-is-loss', 'high-is-profit']),
    pitScale: z.enum(['fraction', 'percent']),
    pnlSign: z.enum(['profit-positive', 'loss-positive']),
    varSign: z.enum(['positive', 'negative']),
    /** For VaR columns whose header gives no level. */
    varLevel: levelSchema,
    /** For ES columns whose header gives no level. */
    esLevel: levelSchema,
    /** The unit of every P&L column. */
    pnlUnit: z.enum(UNITS),
    /** The unit of every VaR and ES column. */
    varUnit: z.enum(UNITS),
    /** The units of single columns, keyed like `columns`. They outrank `pnlUnit` and `varUnit`. */
    units: z.record(z.string(), z.enum(UNITS)),
    /** The trading days that VaR and ES look ahead, whatever the file says. */
    horizon: z.int().min(1).max(260),
    /** With a horizon of h days: P&L is daily and VaR is divided by √h, or P&L spans h days, overlapping or not. */
    longHorizon: z.enum(['scale', 'overlapping', 'separate']),
    /** Whether VaR and ES stand on the day that they forecast, or on the day when they were made. */
    varDated: z.enum(['outcome', 'origin']),
    /** The same for PIT, which otherwise stands on the day of its loss. */
    pitDated: z.enum(['outcome', 'origin']),
    emptyWeekdays: z.enum(['holidays', 'outages']),
    weekends: z.enum(['keep', 'drop']),
    /** What becomes of a VaR that is far beyond its usual size. */
    varSpikes: z.enum(['keep', 'missing']),
    /** How VaR is taken from scenario P&L. */
    scenarioRule: z.enum(['kth-worst', 'next-worst', 'interpolated']),
    /** For data that no column assigns to a portfolio. */
    portfolioName: nameSchema,
    badCellsAsMissing: z.boolean(),
  })
  .partial();

export type ImportChoices = z.infer<typeof importChoicesSchema>;
export type ColumnChoice = z.infer<typeof columnChoiceSchema>;
export type Choice<Key extends keyof ImportChoices> = NonNullable<ImportChoices[Key]>;

export const CHOICE_FLAGS: Record<keyof ImportChoices, string> = {
  encoding: '--encoding',
  delimiter: '--delimiter',
  sheets: '--sheet',
  headerRow: '--header-row',
  columns: '--column',
  dateOrder: '--date-order',
  dateSystem: '--date-system',
  decimalMark: '--decimal-mark',
  pitOrientation: '--pit-orientation',
  pitScale: '--pit-scale',
  pnlSign: '--pnl-sign',
  varSign: '--var-sign',
  varLevel: '--var-level',
  esLevel: '--es-level',
  pnlUnit: '--pnl-unit',
  varUnit: '--var-unit',
  units: '--unit',
  horizon: '--horizon',
  longHorizon: '--long-horizon',
  varDated: '--var-dated',
  pitDated: '--pit-dated',
  emptyWeekdays: '--empty-weekdays',
  weekends: '--weekends',
  varSpikes: '--var-spikes',
  scenarioRule: '--scenario-rule',
  portfolioName: '--portfolio-name',
  badCellsAsMissing: '--bad-cells-as-missing',
};

/** The choices worth keeping for a bank's next file: consent to drop cells, and a name, belong to one file. */
export function templateOf(choices: ImportChoices): ImportChoices {
  const { badCellsAsMissing, portfolioName, ...template } = choices;
  // Unicode is recognised without help, and the next file may use another form of it.
  if (/^utf/i.test(template.encoding ?? '')) delete template.encoding;
  return template;
}

export function isValueRole(role: ColumnRole): role is ValueRole {
  return (VALUE_ROLES as readonly string[]).includes(role);
}

export function hasLevel(role: ColumnRole): boolean {
  return role === 'var' || role === 'es' || role === 'exception';
}

export function isPnlRole(role: ColumnRole): boolean {
  return role === 'pnl' || role === 'actualPnl' || role === 'hypotheticalPnl' || role === 'riskTheoreticalPnl';
}

/** A role whose values have a unit. */
export function isAmountRole(role: ColumnRole): boolean {
  return isPnlRole(role) || role === 'var' || role === 'es' || role === 'scenario';
}

export function isProbabilityRole(role: ColumnRole): boolean {
  return role === 'pit' || role === 'pValue';
}
