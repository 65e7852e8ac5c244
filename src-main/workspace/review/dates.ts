import { dayOfIsoDate, isoDate } from '../../portfolio/trading-days.ts';
import { UserError } from '../../user-error.ts';
import { quoted } from '../text.ts';

/** Refuses 31 June too, which a parser would take for 1 July. */
export function requiredDate(text: string, what: string): string {
  if (/^\d{4}-/.test(text) && dayOfIsoDate(text) > 0 && isoDate(dayOfIsoDate(text)) === text) return text;
  throw new UserError(`${what} ${quoted(text)} is not a date. Write it as 2027-03-31.`);
}
