import { benjaminiYekutieli } from '../../engine/simulation/multiplicity.ts';
import { actionsTable } from '../../presentation/review/action-blocks.ts';
import {
  heading,
  list,
  numeric,
  paragraph,
  table,
  type Banner,
  type Block,
  type Cell,
  type Table,
} from '../../presentation/blocks.ts';
import { bookBanner } from '../../presentation/book/book-test-blocks.ts';
import { summaryCells } from '../../presentation/run/status.ts';
import { whatToDo } from '../../presentation/advice/what-to-do.ts';
import type { OfRun } from '../../review/runs/run-view.ts';
import type { BookTest } from '../../analysis/book/book-test.ts';
import { RULE_SETS } from '../../analysis/measures/rules/rule-sets.ts';
import { multipleText } from '../../analysis/verdict/losses.ts';
import { count, counted, listed, percent, pValueText, shortened } from '../../words.ts';
import type { Action } from '../../workspace/index.ts';

const NAMES = 4;
const LONGEST_NAME = 32;

export const HOW_TO_READ = [
  heading('How to read this'),
  paragraph(
    'A p-value is the chance that a correct model would look at least this bad, so a small one is evidence of a fault. ' +
      'A model that is not rejected has not been proved correct. The traffic light is the regulator’s count of losses ' +
      'above value-at-risk (VaR) in the last 250 days.',
  ),
];

/** `changes` are those since the last issued report. */
export function nextSteps(desks: OfRun[], changes: Block[], actions: Action[], joint: BookTest | null): Block[] {
  const open = actionsTable(actions.filter(({ status }) => status === 'open'));
  return [
    heading('Since the last issued report'),
    ...changes,
    heading('What to do'),
    list(whatToDo(desks, joint)),
    ...(open ? [heading('Open actions'), open] : []),
  ];
}

/** `desks` are in order of attention. `pageOf` gives the section of a desk that has one. */
export function bookTable(desks: OfRun[], pageOf?: (desk: OfRun) => string | undefined): Table {
  const adjusted = benjaminiYekutieli(desks.map(({ run }) => run.summary.pValue));
  return table(
    [
      { label: 'Desk', width: 2.5 },
      { label: 'Verdict', width: 1.7 },
      { label: 'Diagnosis', width: 2.55 },
      numeric('p'),
      numeric('Book p'),
      { label: 'Traffic light', width: 1.45 },
      { ...numeric('Worst loss ÷ VaR'), width: 1.5 },
      ...(pageOf ? [{ ...numeric('Page'), width: 0.6 }] : []),
    ],
    desks.map((desk, i): Cell[] => {
      const { portfolioName, summary } = desk.run;
      const { verdict, p, zone, worstLoss } = summaryCells(desk.run);
      const page = pageOf ? [{ text: '', pageOf: pageOf(desk) }] : [];
      return [portfolioName, verdict, summary.direction, p, pValueText(adjusted[i]), zone, worstLoss, ...page];
    }),
    {
      note: 'Book p allows for the number of models in this report, by Benjamini and Yekutieli’s method. Beside each light are the exceptions that it counts.',
    },
  );
}

function cautionsOn(desks: OfRun[]): string[] {
  const about = (words: string, detail: (desk: OfRun) => string | boolean | undefined): string[] => {
    const names = desks.flatMap((desk) => {
      const found = detail(desk);
      return found ? [shortened(desk.run.portfolioName, LONGEST_NAME) + (found === true ? '' : ` (${found})`)] : [];
    });
    return names.length > 0 ? [`${words}: ${listed(names, NAMES)}.`] : [];
  };
  return [
    ...about('Severe losses', ({ run: { result } }) => {
      const worst = result.losses?.severe.at(0);
      return worst && `${multipleText(worst.multiple)} times VaR on ${worst.day}`;
    }),
    ...about('Tested on withdrawn data', ({ run }) => Boolean(run.withdrawn)),
    ...about('In doubt, as the data may have been misread', ({ run }) => run.doubts.length > 0),
    ...about('Not yet tested on their newer data', ({ run }) => run.stale && !run.withdrawn),
    ...about('With a caveat on how the data were prepared', ({ run }) =>
      run.result.findings.some(({ kind }) => kind.startsWith('caveat')),
    ),
  ];
}

export function rulesOf(desks: OfRun[]): string {
  return listed([...new Set(desks.map(({ run }) => RULE_SETS[run.result.regulatory.rules ?? 'basel'].title))]);
}

/** The models one by one. */
function tallyBanner(desks: OfRun[]): Banner {
  const summaries = desks.map(({ run }) => run.summary);
  const judged = summaries.filter(({ pValue }) => pValue !== null);
  const rejected = judged.filter(({ outcome }) => outcome === 'rejected').length;
  const adjusted = benjaminiYekutieli(judged.map(({ pValue }) => pValue));
  const standing = judged.filter(({ significance }, i) => (adjusted[i] ?? 1) <= significance).length;
  const levels = listed([...new Set(judged.map(({ significance }) => percent(significance)))]);
  const inZone = (zone: string): string => count(summaries.filter((summary) => summary.zone === zone).length);
  const cautions = cautionsOn(desks);
  const isClean =
    cautions.length === 0 &&
    judged.length === desks.length &&
    summaries.every(({ zone, borderline }) => !borderline && (zone ?? 'green') === 'green');
  const facts = [
    rejected > 0 &&
      `Allowing for the number tested, ${count(standing)} of those rejections ${standing === 1 ? 'stands' : 'stand'}.`,
    judged.length > 0 &&
      judged.length < desks.length &&
      `There is no verdict on ${counted(desks.length - judged.length, 'model')}.`,
    `Under ${rulesOf(desks)} the traffic light is red for ${inZone('red')}, amber for ${inZone('amber')} and green for ${inZone('green')}.`,
  ];
  return {
    kind: 'banner',
    status: rejected > 0 ? 'red' : judged.length === 0 ? null : isClean ? 'green' : 'amber',
    label: 'Desk by desk',
    sentence:
      judged.length === 0
        ? 'No desk has a verdict.'
        : `${count(rejected)} of ${counted(judged.length, 'model')} ${rejected === 1 ? 'is' : 'are'} rejected at the ${levels} level.`,
    cautions,
    details: [facts.filter(Boolean).join(' ')],
  };
}

/** The second banner's cautions cover the joint test's, which stands just above it. */
export function bookAnswer(desks: OfRun[], joint: BookTest | null): Block[] {
  return [...(joint ? [{ ...bookBanner(joint), cautions: [] }] : []), tallyBanner(desks)];
}
