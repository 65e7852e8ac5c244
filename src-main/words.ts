// Numbers as they stand in sentences and reports, the same in every locale.

// The first use of `Intl` takes as long as Node's own start, so nothing here uses it before it must.
let collator: Intl.Collator | undefined;

/** Numbers count by their size, so it orders dates, and puts "day 9" before "day 10". */
export function compareLabels(a: string, b: string): number {
  return (collator ??= new Intl.Collator('en', { numeric: true })).compare(a, b);
}

export function count(value: number): string {
  if (!Number.isSafeInteger(value)) return value.toLocaleString('en-US', { maximumFractionDigits: 0 });
  return String(value).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function counted(value: number, noun: string): string {
  return `${count(value)} ${noun}${value === 1 ? '' : 's'}`;
}

/** "a, b and c", or "a, b, c and 7 more". */
export function listed(items: readonly (string | number)[], most = 10, total = items.length): string {
  const shown = items.slice(0, most);
  if (total > shown.length) return `${shown.join(', ')} and ${count(total - shown.length)} more`;
  return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}`;
}

/** A level or share with the digits that it has: 0.975 is 97.5%. */
export function percent(share: number): string {
  return `${Number((100 * share).toPrecision(10))}%`;
}

const SMALLEST_P_FOR_READERS = 0.0001;
const TINY_P = `< ${SMALLEST_P_FOR_READERS}`;
let tinyPValuesInFull = false;

/** Readers need only know that a p-value is tiny. A script that reads a piped table needs its digits. */
export function writeTinyPValuesInFull(inFull: boolean): void {
  tinyPValuesInFull = inFull;
}

function pValueInFull(value: number): string {
  return value >= SMALLEST_P_FOR_READERS || value === 0 ? value.toFixed(4) : value.toExponential(1);
}

const isTiny = (value: number): boolean => value < SMALLEST_P_FOR_READERS && !tinyPValuesInFull;

export function pValueText(value: number | null): string {
  if (value === null) return '';
  return isTiny(value) ? TINY_P : pValueInFull(value);
}

/** A simulated p-value is at its floor where no sample was as extreme, and is then an upper bound. */
interface BoundedPValue {
  value: number;
  atFloor: boolean;
}

export function simulatedText(simulated: BoundedPValue | null): string {
  if (!simulated) return '';
  return `${simulated.atFloor && !isTiny(simulated.value) ? '≤ ' : ''}${pValueText(simulated.value)}`;
}

/** For a sentence that is stored or exported. `forReaders` shortens it where it is shown. */
export function pEqualsInFull({ value, atFloor }: BoundedPValue): string {
  return `p ${atFloor ? '≤' : '='} ${pValueInFull(value)}`;
}

export function forReaders(sentence: string): string {
  return tinyPValuesInFull ? sentence : sentence.replace(/\bp [=≤] \d\.\de-\d+/g, `p ${TINY_P}`);
}

export function pEquals(simulated: BoundedPValue): string {
  return forReaders(pEqualsInFull(simulated));
}

export function statisticText(value: number | string | null, digits = 3): string {
  if (value === null) return '';
  if (typeof value === 'string') return value.replace('Infinity', '∞');
  return value.toFixed(digits);
}

export function fixed(value: number | null, digits: number): string {
  return value?.toFixed(digits) ?? '';
}

/** P&L and VaR may be amounts or returns. */
export function amountText(value: number | null): string {
  if (value === null) return '';
  return Math.abs(value) >= 1000 ? count(value) : String(Number(value.toPrecision(4)));
}

export function shortened(text: string, most = 60): string {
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
