/** One line of the table. */
export interface Row {
  name: string;
  value: string;
  target: string;
  met: 'yes' | 'NO' | 'skipped';
}

const figure = (value: number): string => (value < 100 ? value.toFixed(value < 10 ? 2 : 1) : value.toFixed(0));

export function atMost(name: string, value: number, limit: number, unit = '×'): Row {
  return { name, value: `${figure(value)} ${unit}`, target: `≤ ${limit} ${unit}`, met: value <= limit ? 'yes' : 'NO' };
}

export function atLeast(name: string, value: number, limit: number): Row {
  return { name, value: `${figure(value)} ×`, target: `≥ ${limit} ×`, met: value >= limit ? 'yes' : 'NO' };
}

export function holds(name: string, value: boolean): Row {
  return { name, value: value ? 'yes' : 'no', target: 'yes', met: value ? 'yes' : 'NO' };
}

export function skipped(name: string, reason: string): Row {
  return { name: `${name}: ${reason}`, value: '', target: '', met: 'skipped' };
}

/** The two times behind a ratio, for a row's name. */
export function seconds(numerator: number, denominator: number): string {
  return `(${numerator.toFixed(1)} s, ${denominator.toFixed(1)} s)`;
}
