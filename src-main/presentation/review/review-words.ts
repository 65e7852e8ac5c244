// Opinions, signatures and issues in words.
import type { NextIssue } from '../../review/reviews/issue.ts';
import { capitalised } from '../../words.ts';
import { FITNESS_WORDS, type Fitness, type Review, type Signed } from '../../workspace/index.ts';
import type { RichCell, Status } from '../blocks.ts';

export const NAMES_ARE_NOT_AUTHENTICATED = 'Names are recorded as they were typed, and are not authenticated.';

const FITNESS_STATUS: Record<Fitness, Status> = { fit: 'green', 'fit-with-conditions': 'amber', 'not-fit': 'red' };

/** Empty without one. Pass it through `neverGreen` with its run. */
export function opinionCell(given: { opinion: Fitness } | null): RichCell {
  return given
    ? { text: capitalised(FITNESS_WORDS[given.opinion]), status: FITNESS_STATUS[given.opinion] }
    : { text: '' };
}

/** As in "Bank A, to 2027-03-31". */
export function reviewName({ institution, lastDay }: Review): string {
  return institution ? `${institution}, to ${lastDay}` : `Review to ${lastDay}`;
}

/** For a cover. A review is signed off only once both have signed. */
export function signOffText({ preparer, reviewer, lapsed }: Signed): string {
  if (preparer && reviewer) return `Signed off: prepared by ${preparer.name}, reviewed by ${reviewer.name}`;
  if (preparer) return `Prepared by ${preparer.name}; awaits review`;
  return lapsed ? 'Not signed: the review has changed since it was signed' : 'Not signed';
}

export function issueText({ reissue, replacesIssueOf }: Pick<NextIssue, 'reissue'> & Partial<NextIssue>): string {
  if (reissue === 0) return 'First issue';
  return `Reissue ${reissue}${replacesIssueOf ? `, which replaces the issue of ${replacesIssueOf.slice(0, 10)}` : ''}`;
}
