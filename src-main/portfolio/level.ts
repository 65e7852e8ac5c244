import { UserError } from '../user-error.ts';

/** Reads a VaR level however it is written: 0.99, 99, 99%, 0.01 and 1% are all 0.99. */
export function parseLevel(text: string | number): number {
  const level = levelOrNull(String(text));
  if (level === null) {
    throw new UserError(`"${text}" is not a VaR level. Write it as 0.99, 99 or 99%, or by its tail as 0.01 or 1%.`);
  }
  return level;
}

export function levelOrNull(text: string): number | null {
  const match = /^(\d+(?:[.,]\d+)?|[.,]\d+)\s*(%?)$/.exec(text.trim());
  if (!match) return null;
  const number = Number(match[1].replace(',', '.'));
  // A bare 1 or 5 could as well be a horizon in days, so only a percent sign makes it a tail.
  if (!match[2] && number >= 1 && number <= 50) return null;
  const fraction = match[2] || number > 1 ? number / 100 : number;
  const level = Number(Math.max(fraction, 1 - fraction).toFixed(12));
  return level > 0.5 && level < 1 ? level : null;
}
