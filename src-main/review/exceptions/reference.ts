// A reference ties a row that went to the bank to its exception, whatever becomes of its name and date on the way.
import type { Portfolio } from '../../workspace/index.ts';
import { sha256 } from '../../workspace/ledger/hash.ts';

/** Outlasts a change of name, and means nothing in another workspace, where the id would be another desk's. */
export function portfolioCode({ id, createdAt }: Portfolio): string {
  return sha256(`${id} ${createdAt}`).slice(0, 10).toUpperCase();
}

/** Begins with letters, so that no spreadsheet takes it for a number or a date. */
export function referenceOf(portfolio: Portfolio, day: string): string {
  return `EX-${portfolioCode(portfolio)}-${day.replace('day ', 'N').replaceAll('-', '')}`;
}

export function parseReference(text: string): { code: string; day: string } | null {
  const parts = /^EX-([\dA-F]{10})-(?:N(\d+)|(\d{4})(\d\d)(\d\d))$/.exec(text.toUpperCase());
  if (!parts) return null;
  const [, code, number, year, month, day] = parts;
  return { code, day: number ? `day ${number}` : `${year}-${month}-${day}` };
}
