// A review's one page, for the window and the terminal.
import { mapPausing } from '../../control.ts';
import { storedConfiguration } from '../../review/legacy/configuration.ts';
import { nextIssue } from '../../review/reviews/issue.ts';
import { modelChange, reviewChanges } from '../../review/reviews/changes.ts';
import { viewReview, type ReviewedModel } from '../../review/reviews/review-view.ts';
import { whatIsLeft } from '../../review/reviews/what-is-left.ts';
import type { ListedRun } from '../../review/runs/run-view.ts';
import type { IssuedReport, Opinion, Review, Signed, Workspace } from '../../workspace/index.ts';
import type { Block, RichCell } from '../blocks.ts';
import { RULE_NAMES } from '../run/settings-text.ts';
import { neverGreen, summaryCells } from '../run/status.ts';
import { changeBlocks, changeText } from './change-blocks.ts';
import { reviewSteps, type ReviewStep } from './left-to-do.ts';
import { issueText, NAMES_ARE_NOT_AUTHENTICATED, opinionCell, reviewName, signOffText } from './review-words.ts';
import { canBeConfirmed, SOUND_REASON } from './sound-models.ts';

export interface ModelRow {
  portfolioId: number;
  name: string;
  run: ListedRun | null;
  /** The last day of its data. */
  dataTo: string;
  unexplained: number;
  opinion: Opinion | null;
  opinionBefore: Opinion | null;
  /** To start from: this review's on an earlier result, or else that of the review before. */
  offered: Opinion | null;
  confirmable: boolean;
  /** Since the review before. Empty in a first review, and where nothing has changed. */
  change: string;
  cells: Record<'verdict' | 'zone' | 'opinion' | 'opinionBefore', RichCell>;
}

export interface ReviewPage {
  review: Review;
  name: string;
  before: Review | null;
  isOpen: boolean;
  steps: ReviewStep[];
  models: ModelRow[];
  signed: Signed;
  signOff: string;
  aboutNames: string;
  /** The name of its rules. */
  rules: string;
  /** What confirming gives as the reason, unless another is written. */
  soundReason: string;
  changes: Block[];
  /** It has been issued as it now stands. */
  isIssued: boolean;
  issued: (Pick<IssuedReport, 'id' | 'at' | 'fileName'> & { issue: string })[];
}

function cellsOf({ run, runBefore, opinion, opinionBefore }: ReviewedModel): ModelRow['cells'] {
  const { verdict, zone } = run ? summaryCells(run) : { verdict: { text: 'Not run' }, zone: { text: '' } };
  return {
    verdict,
    zone,
    opinion: neverGreen(run ?? { doubts: [] }, opinionCell(opinion)),
    opinionBefore: neverGreen(runBefore ?? { doubts: [] }, opinionCell(opinionBefore)),
  };
}

export async function reviewPage(workspace: Workspace, id: number): Promise<ReviewPage> {
  const view = viewReview(workspace, id);
  const { review, before, isOpen, signed } = view;
  const left = await whatIsLeft(workspace, view);
  const unexplained = new Map(left.unexplained.map(({ portfolio, exceptions }) => [portfolio.id, exceptions]));
  const models = await mapPausing(view.models, (model): ModelRow => {
    const { portfolio, run, opinion, outdatedOpinion, opinionBefore } = model;
    const change = before && modelChange(workspace, model);
    return {
      portfolioId: portfolio.id,
      name: portfolio.name,
      run,
      dataTo: portfolio.withdrawn ? '' : workspace.versions.latest(portfolio.id).lastDay,
      unexplained: unexplained.get(portfolio.id) ?? 0,
      opinion,
      opinionBefore,
      offered: outdatedOpinion ?? opinionBefore,
      confirmable: canBeConfirmed(workspace, model),
      change: change ? changeText(change) : '',
      cells: cellsOf(model),
    };
  });
  const reports = workspace.reports.ofReview(id);
  const lastIssue = reports.at(-1)?.issue;
  return {
    review,
    name: reviewName(review),
    before,
    isOpen,
    steps: reviewSteps(review, left),
    models,
    signed,
    signOff: signOffText(signed),
    aboutNames: NAMES_ARE_NOT_AUTHENTICATED,
    rules: RULE_NAMES[storedConfiguration(review.configuration).rules],
    soundReason: SOUND_REASON,
    isIssued: lastIssue !== undefined && lastIssue?.reissue === nextIssue(workspace, review).reissue,
    changes: before && models.some(({ run }) => run) ? changeBlocks(await reviewChanges(workspace, view)) : [],
    issued: reports.map(({ id: reportId, at, fileName, issue }) => ({
      id: reportId,
      at,
      fileName,
      issue: issue ? issueText(issue) : '',
    })),
  };
}
