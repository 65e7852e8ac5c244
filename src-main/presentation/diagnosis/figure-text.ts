import type { BoundedFactor } from '../../analysis/diagnosis/diagnosis.ts';
import { UNIT_EXPONENTS } from '../../import/roles.ts';
import { count, percent } from '../../words.ts';

const MONEY_UNITS: [size: number, suffix: string][] = [
  [1e9, 'bn'],
  [1e6, 'm'],
];

/** "EUR 1.3m" or "EUR 410,000", without a sign. An estimate has no more than two true digits. */
export function moneyText(amount: number, currency = ''): string {
  // A file whose amounts stay as written has a currency such as "EUR thousands".
  const [code, unit = 'units'] = currency.split(' ');
  const exponent = UNIT_EXPONENTS[unit as keyof typeof UNIT_EXPONENTS] ?? 0;
  const rounded = Number((Math.abs(amount) * 10 ** exponent).toPrecision(2));
  const [size, suffix] = MONEY_UNITS.find(([least]) => rounded >= least) ?? [1, ''];
  const digits = rounded / size >= 1000 ? count(rounded / size) : String(Number((rounded / size).toPrecision(2)));
  return `${code ? `${code} ` : ''}${digits}${suffix}`;
}

export function factorText(factor: number): string {
  return factor >= 10 ? count(factor) : factor.toFixed(2);
}

/** "between 1.14 and 1.65", or what can be said with one bound. */
export function boundsText({ low, high }: BoundedFactor): string {
  if (low === null) return 'too few days for bounds';
  if (high === null) return `at least ${factorText(low)}, with too few days for an upper bound`;
  return `between ${factorText(low)} and ${factorText(high)}`;
}

export function varName(level: number): string {
  return level === 0.99 ? 'VaR' : `${percent(level)} VaR`;
}

/** How far a multiple lies from 1, as in "25%". */
export function percentOff(multiple: number): string {
  return `${count(100 * Math.abs(multiple - 1))}%`;
}
