// What is left of a review, in the order in which to do it.
import { viewReview } from '../../review/reviews/review-view.ts';
import { whatIsLeft, type WhatIsLeft } from '../../review/reviews/what-is-left.ts';
import { count, counted, listed } from '../../words.ts';
import type { Portfolio, Review, Workspace } from '../../workspace/index.ts';
import { actionsOfInstitution } from '../../review/actions/actions-on.ts';

export interface ReviewStep {
  key: 'data' | 'runs' | 'doubts' | 'exceptions' | 'opinions' | 'signatures';
  title: string;
  /** A step waits while an earlier one leaves it nothing to judge. */
  state: 'done' | 'left' | 'waiting';
  /** What is left, or else what has been done. */
  sentence: string;
  /** Those that it concerns. */
  portfolioIds: number[];
}

const NAMES = 3;

const names = (portfolios: Portfolio[]): string =>
  listed(
    portfolios.map(({ name }) => name),
    NAMES,
  );
const about = (words: string, portfolios: Portfolio[]): string =>
  portfolios.length > 0 ? `${words}: ${names(portfolios)}.` : '';

function signaturesLeft({ unsigned, signaturesLapsed }: WhatIsLeft): string {
  if (signaturesLapsed) return 'The review has changed since it was signed, and needs both signatures again.';
  return unsigned.length > 0 ? `Not signed by ${unsigned.map((role) => `the ${role}`).join(' or ')}.` : '';
}

export function reviewSteps({ lastDay }: Review, left: WhatIsLeft): ReviewStep[] {
  const { portfolios, shortOfData, notRun, stale, inDoubt, exceptions, withoutOpinion } = left;
  const unexplained = left.unexplained.reduce((sum, one) => sum + one.exceptions, 0);
  const withUnexplained = left.unexplained.map(({ portfolio }) => portfolio);
  const [hasData, hasRuns] = [portfolios > 0, portfolios > notRun.length];
  const step = (
    key: ReviewStep['key'],
    title: string,
    concerned: Portfolio[],
    toDo: string,
    done: string | false,
  ): ReviewStep => ({
    key,
    title,
    state: toDo ? 'left' : done ? 'done' : 'waiting',
    sentence: toDo || done || (hasData ? 'After the runs.' : 'After the data.'),
    portfolioIds: concerned.map(({ id }) => id),
  });
  return [
    step(
      'data',
      'Data',
      shortOfData,
      hasData ? about(`The data end before ${lastDay}`, shortOfData) : 'No data have been imported.',
      `Imported for ${counted(portfolios, 'portfolio')}.`,
    ),
    step(
      'runs',
      'Runs',
      [...notRun, ...stale],
      [about('Not run in this review', notRun), about('Run before newer data or decisions', stale)]
        .filter(Boolean)
        .join(' '),
      hasData && 'Every portfolio has been run.',
    ),
    step('doubts', 'Doubts', inDoubt, about('In doubt', inDoubt), hasData && 'No file is in doubt.'),
    step(
      'exceptions',
      'Exceptions',
      withUnexplained,
      about(`${count(unexplained)} of ${counted(exceptions, 'exception')} unexplained`, withUnexplained),
      hasRuns && (exceptions > 0 ? 'Every exception is explained.' : 'There are none.'),
    ),
    step(
      'opinions',
      'Opinions',
      withoutOpinion,
      about('Without an opinion', withoutOpinion),
      hasData && 'Every model has one.',
    ),
    step('signatures', 'Signatures', [], signaturesLeft(left), 'Signed by the preparer and the reviewer.'),
  ];
}

/** What to know before issuing a report on the whole review, or on some of its portfolios. */
export async function reviewWarnings(workspace: Workspace, review: Review, portfolioIds?: number[]): Promise<string[]> {
  const left = await whatIsLeft(workspace, viewReview(workspace, review.id), portfolioIds);
  const unstated = actionsOfInstitution(workspace, review.institution).filter(
    ({ scope, status }) => scope === 'unstated' && status === 'open',
  );
  return [
    ...reviewSteps(review, left).flatMap(({ state, sentence }) => (state === 'left' ? [sentence] : [])),
    ...(unstated.length > 0 && workspace.book.institutions().length > 1
      ? [`Printed for every bank, until you say whose it is: action ${listed(unstated.map(({ id }) => id))}.`]
      : []),
  ];
}
