import { dayOfIsoDate, isWeekend } from '../../portfolio/trading-days.ts';
import type { Portfolio, Role, Workspace } from '../../workspace/index.ts';
import { openDoubts } from '../data/open-doubts.ts';
import { isExplained } from '../exceptions/causes.ts';
import { bookExceptions } from '../exceptions/exceptions.ts';
import type { ReviewedModel, ReviewView } from './review-view.ts';

export interface WhatIsLeft {
  /** How many the review covers. */
  portfolios: number;
  /** Their data stop before the review's last day. */
  shortOfData: Portfolio[];
  notRun: Portfolio[];
  /** They have newer data or decisions than their run. */
  stale: Portfolio[];
  inDoubt: Portfolio[];
  exceptions: number;
  /** By portfolio, where there are any. */
  unexplained: { portfolio: Portfolio; exceptions: number }[];
  withoutOpinion: Portfolio[];
  unsigned: Role[];
  /** The review has changed since it was signed. */
  signaturesLapsed: boolean;
}

/** A quarter can end on holidays, such as Good Friday or the last days of December. */
const HOLIDAYS_AT_END = 2;

function stopsEarly(workspace: Workspace, { id }: Portfolio, lastDay: string): boolean {
  const version = workspace.versions.latest(id);
  if (!/^\d/.test(version.lastDay)) return false;
  const after = dayOfIsoDate(version.lastDay) + 1;
  const span = Math.max(0, Math.min(366, dayOfIsoDate(lastDay) - after + 1));
  const missing = Array.from({ length: span }, (_, i) => after + i).filter((day) => !isWeekend(day)).length;
  return missing > HOLIDAYS_AT_END && missing >= HOLIDAYS_AT_END + (workspace.versions.series(version.id).horizon ?? 1);
}

/** Of the whole review, or of some of its portfolios. */
export async function whatIsLeft(workspace: Workspace, view: ReviewView, portfolioIds?: number[]): Promise<WhatIsLeft> {
  const { review, signed } = view;
  const models = view.models.filter(({ portfolio }) => portfolioIds?.includes(portfolio.id) ?? true);
  const those = (applies: (model: ReviewedModel) => unknown): Portfolio[] =>
    models.filter(applies).map(({ portfolio }) => portfolio);
  const runs = models.flatMap(({ run }) =>
    run ? [{ portfolioId: run.portfolioId, runId: run.id, stale: run.stale }] : [],
  );
  const exceptions = await bookExceptions(workspace, runs);
  const unexplained = Map.groupBy(
    exceptions.filter((exception) => !isExplained(exception)),
    ({ portfolio }) => portfolio,
  );
  return {
    portfolios: models.length,
    shortOfData: those(({ portfolio }) => !portfolio.withdrawn && stopsEarly(workspace, portfolio, review.lastDay)),
    notRun: those(({ run }) => !run),
    stale: those(({ run }) => run?.stale),
    inDoubt: those(({ run, portfolio }) => (run?.doubts ?? openDoubts(workspace, portfolio.id)).length),
    exceptions: exceptions.length,
    unexplained: [...unexplained].map(([portfolio, { length }]) => ({ portfolio, exceptions: length })),
    withoutOpinion: those(({ opinion }) => !opinion),
    unsigned: (['preparer', 'reviewer'] as const).filter((role) => !signed[role]),
    signaturesLapsed: signed.lapsed,
  };
}
