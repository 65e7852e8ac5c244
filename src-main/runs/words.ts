// Numbers as they stand in sentences and reports, the same in every locale.
import type { SimulatedPValue } from '../engine/null-distribution.ts';

const WHOLE = new Intl.NumberFormat('en-US', { maximumFractionDigits: 0 });
const LIST = new Intl.ListFormat('en-GB');

export function count(value: number): string {
  return WHOLE.format(value);
}

export function counted(value: number, noun: string): string {
  return `${count(value)} ${noun}${value === 1 ? '' : 's'}`;
}

export function listed(items: string[], most = 10): string {
  return LIST.format(items.length > most ? [...items.slice(0, most), `${count(items.length - most)} more`] : items);
}

/** A level or share with the digits that it has: 0.975 is 97.5%. */
export function percent(share: number): string {
  return `${Number((100 * share).toPrecision(10))}%`;
}

export function pValueText(value: number | null): string {
  if (value === null) return '';
  return value >= 0.0001 || value === 0 ? value.toFixed(4) : value.toExponential(1);
}

export function simulatedText(simulated: Pick<SimulatedPValue, 'value' | 'atFloor'> | null): string {
  return simulated ? `${simulated.atFloor ? '≤ ' : ''}${pValueText(simulated.value)}` : '';
}

export function pEquals(simulated: SimulatedPValue): string {
  return `p ${simulated.atFloor ? '≤' : '='} ${pValueText(simulated.value)}`;
}

export function statisticText(value: number | string | null, digits = 3): string {
  if (value === null) return '';
  if (typeof value === 'string') return value.replace('Infinity', '∞');
  return value.toFixed(digits);
}

/** P&L and VaR may be amounts or returns. */
export function amountText(value: number | null): string {
  if (value === null) return '';
  return Math.abs(value) >= 1000 ? count(value) : String(Number(value.toPrecision(4)));
}

export function shortened(text: string, most: number): string {
  const letters = [...text];
  return letters.length > most
    ? `${letters
        .slice(0, most - 1)
        .join('')
        .trimEnd()}…`
    : text;
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** Stored times are ISO instants in UTC. */
export function timeText(instant: string): string {
  return `${instant.slice(0, 10)} ${instant.slice(11, 16)} UTC`;
}
