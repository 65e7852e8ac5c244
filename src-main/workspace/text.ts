import { UserError } from '../user-error.ts';

/** Text as it is stored: text that looks the same compares the same. */
export function tidy(text: string): string {
  return text.toWellFormed().normalize('NFC').trim();
}

export function required(text: string, what: string): string {
  const tidied = tidy(text);
  if (tidied === '') throw new UserError(`${what} cannot be empty.`);
  return tidied;
}

/** For names, in which a line break or a control character could only mislead. */
export function line(text: string): string {
  return tidy(text.replace(/\p{Cc}+/gu, ' '));
}

export function requiredLine(text: string, what: string): string {
  return required(line(text), what);
}

/** Ignores case and accents, which SQLite does only for ASCII. */
export function folded(text: string): string {
  return text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
}

/** Puts "Desk 2" before "desk 10". */
export function sortKey(text: string): string {
  return folded(text).replace(/\d+/g, (digits) => digits.padStart(12, '0'));
}

export function byName(a: string, b: string): number {
  const [left, right] = [sortKey(a), sortKey(b)];
  return left < right ? -1 : Number(left > right);
}

export function quoted(name: string): string {
  return `“${name}”`;
}
