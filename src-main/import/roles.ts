// What a column can be, and the units and levels that its values can have.
import { ACTUAL_PIT_LABEL, COLUMN_LABELS } from '../portfolio/series.ts';

/** `pValue` is a probability whose direction its name does not give; `pit` follows the paper unless P&L disagrees. */
export const VALUE_ROLES = [
  'pit',
  'pValue',
  'actualPit',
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
const LABEL_ROLES = ['date', 'portfolio', 'group', 'model', 'version', 'level', 'horizon', 'measure'] as const;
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
  version: 'model version',
  level: 'confidence level',
  horizon: 'horizon',
  measure: 'name of the measure',
  value: 'value of the measure',
  ...COLUMN_LABELS,
  pValue: 'p-value',
  actualPit: ACTUAL_PIT_LABEL,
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
  return role === 'pit' || role === 'pValue' || role === 'actualPit';
}
