import { sheetOf } from '../../../export/sheets.ts';
import { facts, heading, paragraph, table, type Block } from '../../../presentation/blocks.ts';
import type { ModelRow, ReviewPage } from '../../../presentation/review/review-page.ts';
import { capitalised, count } from '../../../words.ts';
import { reviewTitle } from '../../../workspace/index.ts';
import { print, type Format } from '../output.ts';

const STATES = {
  done: { text: 'Done', status: 'green' },
  left: { text: 'Left', status: 'amber' },
  waiting: { text: 'Waits' },
} as const;

function blocksOf({ review, before, steps, models, signOff, aboutNames, changes, issued }: ReviewPage): Block[] {
  const rows = models.map(({ name, run, unexplained, cells, change, opinion }) => [
    name,
    run ? String(run.id) : '',
    cells.verdict,
    cells.zone,
    run ? count(unexplained) : '',
    ...(before ? [change, cells.opinionBefore] : []),
    cells.opinion,
    opinion?.reasons ?? '',
  ]);
  const columns = [
    'Portfolio',
    'Run',
    'Verdict',
    'Light',
    'Unexplained',
    ...(before ? ['Change', 'Last opinion'] : []),
    'Opinion',
    'Reasons',
  ];
  return [
    heading(`${capitalised(reviewTitle(review))} (review ${review.id}, policy “${review.policy}”)`),
    table(
      ['Step', 'State', ''],
      steps.map(({ title, state, sentence }) => [title, STATES[state], sentence]),
    ),
    ...(rows.length > 0 ? [table(columns, rows)] : []),
    ...changes,
    ...(review.opening ? [facts([['Opening paragraph', review.opening]])] : []),
    paragraph(`${signOff}. ${aboutNames}`),
    facts(
      issued.map(({ id, at, fileName, issue }) => [
        `Report ${id}`,
        `${fileName}, on ${at.slice(0, 10)} (${issue.toLowerCase()})`,
      ]),
    ),
  ];
}

export function printReviews(format: Format, pages: ReviewPage[]): void {
  const sheet = sheetOf<ModelRow & { page: ReviewPage }>(
    'Review',
    {
      review: ({ page }) => page.review.id,
      institution: ({ page }) => page.review.institution,
      to: ({ page }) => page.review.lastDay,
      policy: ({ page }) => page.review.policy,
      portfolio: ({ name }) => name,
      run: ({ run }) => run?.id ?? null,
      data_to: ({ dataTo }) => dataTo,
      outcome: ({ run }) => run?.summary.outcome ?? null,
      zone: ({ run }) => run?.summary.zone ?? null,
      stale: ({ run }) => run && (run.stale ? 'yes' : 'no'),
      doubts: ({ run }) => run?.doubts.length ?? null,
      unexplained: ({ run, unexplained }) => run && unexplained,
      change: ({ change }) => change,
      last_opinion: ({ opinionBefore }) => opinionBefore?.opinion ?? null,
      opinion: ({ opinion }) => opinion?.opinion ?? null,
      reasons: ({ opinion }) => opinion?.reasons ?? null,
      preparer: ({ page }) => page.signed.preparer?.name ?? null,
      reviewer: ({ page }) => page.signed.reviewer?.name ?? null,
    },
    pages.flatMap((page) => page.models.map((model) => ({ ...model, page }))),
  );
  print(format, sheet, () => pages.flatMap(blocksOf));
}
