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
] as const;
export const COLUMN_ROLES = ['ignore', 'date', 'portfolio', ...VALUE_ROLES] as const;
export type ValueRole = (typeof VALUE_ROLES)[number];
export type ColumnRole = (typeof COLUMN_ROLES)[number];

export const ROLE_LABELS: Record<ColumnRole, string> = {
  ignore: 'not used',
  date: 'date',
  portfolio: 'portfolio',
  ...COLUMN_LABELS,
  pValue: 'p-value',
  var: 'VaR',
};

export const DEFAULT_VAR_LEVEL = 0.99;

const levelSchema = z.number().gt(0.5).lt(1);
const nameSchema = z.string().trim().min(1);

const columnChoiceSchema = z.strictObject({
  role: z.enum(COLUMN_ROLES),
  /** For a VaR column. Without it the level comes from the header, and then from `varLevel`. */
  level: levelSchema.optional(),
  /** The desk that the column belongs to, where a file has columns for each desk. */
  portfolio: nameSchema.optional(),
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
  return role !== 'ignore' && role !== 'date' && role !== 'portfolio';
}

export function isProbabilityRole(role: ColumnRole): boolean {
  return role === 'pit' || role === 'pValue';
}
