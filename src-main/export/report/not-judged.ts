// What the review could not judge, and why.
import { eligibilityIn, reasonText } from '../../presentation/measures/eligibility-blocks.ts';
import { exceptionsOf } from '../../analysis/measures/exception-list.ts';
import { count, counted } from '../../words.ts';
import type { Reported, ReportedBook } from './book.ts';
import { eligibleAnswer, namesOf, restsOnRemoval, unexplainedOf } from './counts.ts';

function unexplainedText(portfolios: Reported[]): string {
  const sum = (countOf: (one: Reported) => number): number =>
    portfolios.reduce((total, one) => total + countOf(one), 0);
  const [unexplained, exceptions] = [sum(unexplainedOf), sum(({ run }) => exceptionsOf(run.result).length)];
  if (unexplained === 0) return '';
  const all = `the ${counted(exceptions, 'exception')}${portfolios.length > 1 ? ' of all the portfolios together' : ''}`;
  return `The bank has yet to explain ${unexplained < exceptions ? `${count(unexplained)} of ` : ''}${all}.`;
}

/** The weightiest first. `most` names are given in each sentence. */
export function notJudged(book: ReportedBook, most: number): string[] {
  const { portfolios, review } = book;
  const whose = (some: Reported[]): string => {
    if (portfolios.length === 1) return '';
    if (some.length > 1 && some.length === portfolios.length) return ': every portfolio';
    const isEveryDesk =
      some.length > 1 && some.length === book.desks.length && some.every((one) => book.desks.includes(one));
    return `: ${isEveryDesk ? 'every desk' : namesOf(some, most)}`;
  };
  const about = (words: string, applies: (one: Reported) => unknown): string => {
    const some = portfolios.filter(applies);
    return some.length > 0 ? `${words}${whose(some)}.` : '';
  };
  const lacks = Map.groupBy(
    portfolios.filter((one) => eligibleAnswer(one) === 'unknown'),
    ({ run }) => {
      const eligibility = eligibilityIn(run.result.regulatory);
      return eligibility && reasonText(eligibility).replace(/ \(it has [\d,]+\)/, '');
    },
  );
  return [
    about('Tested on data that have since been withdrawn', ({ run }) => run.withdrawn),
    about('In doubt, as the data may have been misread', ({ run }) => !run.withdrawn && run.doubts.length),
    about('Not yet tested on newer data or decisions', ({ run }) => run.stale && !run.withdrawn),
    about('A severe loss lies outside the tested period', ({ run }) => run.leftOut?.severe.length),
    about('The verdict rests on the removal of days that look misreported or were excluded', restsOnRemoval),
    about('No verdict could be reached', ({ outcome }) => outcome === 'untested'),
    about('The current version of the model is too new to judge', ({ outcome }) => outcome === 'too-early'),
    ...book.unconfirmed,
    review ? about('Still without an opinion', ({ opinion }) => !opinion) : '',
    ...[...lacks].map(
      ([lack, some]) => `Whether a desk may stay on its model is unknown, as that ${lack}${whose(some)}.`,
    ),
    unexplainedText(portfolios),
    about('The data had to be prepared in a way that qualifies the result', ({ run }) =>
      run.result.findings.some(({ kind }) => kind.startsWith('caveat')),
    ),
    about(
      'Only exceptions could be tested, and not the shape of the tail, since the bank gave no daily probabilities',
      ({ run }) => !run.result.hasPit,
    ),
  ].filter(Boolean);
}
