import { folded } from '../../workspace/text.ts';
import type { BookException } from './exceptions.ts';

export interface RepeatedText {
  institution: string;
  text: string;
  /** Different dates. One event can hit many desks, and one text for those is no repetition. */
  days: number;
  exceptions: BookException[];
}

const MANY_DAYS = 3;

/** Case, punctuation and a changed date or amount do not make another explanation. */
const gistOf = (text: string): string => (folded(text).match(/\p{L}+/gu) ?? [text]).join(' ');

/** Texts that one institution has given for many days, and so explain none of them. The most used come first. */
export function repeatedTexts(all: BookException[]): RepeatedText[] {
  const groups = Map.groupBy(
    all.filter(({ text }) => text !== ''),
    ({ portfolio, text }) => `${portfolio.institution}\n${gistOf(text)}`,
  );
  return [...groups.values()]
    .map((exceptions) => ({
      institution: exceptions[0].portfolio.institution,
      text: exceptions[0].text,
      days: new Set(exceptions.map(({ day }) => day)).size,
      exceptions,
    }))
    .filter(({ days }) => days >= MANY_DAYS)
    .sort((a, b) => b.days - a.days);
}
