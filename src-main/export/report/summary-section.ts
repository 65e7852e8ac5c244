import { benjaminiYekutieli } from '../../engine/simulation/multiplicity.ts';
import type { StoredRun } from '../../runs/stored-run.ts';
import { count, counted, listed, percent, pValueText, shortened } from '../../words.ts';
import {
  facts,
  heading,
  list,
  numeric,
  paragraph,
  table,
  type Block,
  type Chart,
  type Table,
} from '../../presentation/blocks.ts';
import {
  outcomeCell,
  questionsTable,
  verdictBanner,
  verdictPText,
  zoneCell,
} from '../../presentation/verdict-blocks.ts';

/** So that the summary stays on one page. */
const DESKS_ON_SUMMARY = 8;
const NAMES_IN_ACTION = 2;
const NAME_ON_SUMMARY = 32;
const CONCLUSION_ON_SUMMARY = 300;

const diagnosed = (words: RegExp) => (run: StoredRun) => words.test(run.summary.direction);
const failsMeasure = (name: RegExp, value: string) => (run: StoredRun) =>
  run.result.regulatory.measures.some((row) => name.test(row.measure) && row.value === value);

const ACTIONS: [applies: (run: StoredRun) => boolean, action: string][] = [
  [({ summary }) => summary.findings > 0, 'Resolve the warnings about the data before relying on the result'],
  [
    ({ result }) =>
      result.verdictWithAllDays !== null && result.verdictWithAllDays.rejected !== result.verdict?.rejected,
    'Confirm that the removed days were misreported, since the verdict rests on that',
  ],
  [({ summary }) => summary.zone === 'red', 'Escalate the red traffic light'],
  [({ summary }) => summary.zone === 'amber', 'Have each exception behind the amber traffic light explained'],
  [failsMeasure(/^desk_limit/, 'fail'), 'Act on the broken MAR32 desk limit'],
  [failsMeasure(/^pla_zone/, 'red'), 'Act on the red P&L attribution test'],
  [diagnosed(/understates/i), 'Ask for the model to be recalibrated, as large losses are more frequent than it says'],
  [diagnosed(/shape/i), 'Ask for the assumed distribution to be reviewed, as its tail has the wrong shape'],
  [diagnosed(/clustering|dependence/i), 'Ask how the model follows changing volatility, as it reacts too slowly'],
  [diagnosed(/overstates/i), 'Note that the model is more cautious than it claims, which can hide other faults'],
  [diagnosed(/no single/i), 'Review the model as a whole, as it fails without one clear fault'],
  [({ summary }) => summary.outcome === 'untested', 'Run again with simulation and enough data to reach a verdict'],
];

function actionsFor(runs: StoredRun[]): string[] {
  const actions = ACTIONS.flatMap(([applies, action]) => {
    const names = runs.filter(applies).map(({ portfolioName }) => shortened(portfolioName, NAME_ON_SUMMARY));
    if (names.length === 0) return [];
    return [runs.length === 1 ? `${action}.` : `${action}: ${listed(names, NAMES_IN_ACTION)}.`];
  });
  return actions.length > 0 ? actions : ['These tests call for no action. Repeat them when new data arrive.'];
}

const HOW_TO_READ =
  'A p-value is the chance that a correct model would look at least this bad, so a small one is evidence of a fault. ' +
  'A model that is not rejected has not been proved correct. The traffic light is the regulator’s count of losses ' +
  'above value-at-risk (VaR) in the last 250 days.';

export function deskSummary(run: StoredRun, conclusion: string | undefined, chart: Chart | undefined): Block[] {
  const { result, summary } = run;
  const questions = questionsTable(result);
  const light =
    summary.zone && `${zoneCell(summary.zone).text}, with ${counted(summary.baselExceptions ?? 0, 'exception')}`;
  return [
    verdictBanner(result),
    ...(questions ? [questions] : []),
    facts([
      ['Period', `${summary.from} to ${summary.to}, ${counted(summary.days, 'day')}`],
      ['Traffic light', light ?? 'Not available'],
      ['Data', summary.findings > 0 ? counted(summary.findings, 'warning') : 'No warnings'],
      [
        'Validator’s conclusion',
        conclusion ? shortened(conclusion.replace(/\s+/g, ' '), CONCLUSION_ON_SUMMARY) : 'Not yet signed off',
      ],
    ]),
    ...(chart ? [{ kind: 'charts', charts: [chart] } satisfies Block] : []),
    ...[heading('What to do'), list(actionsFor([run]))],
    ...[heading('How to read this'), paragraph(HOW_TO_READ)],
  ];
}

/** `runs` are in order of attention. */
export function bookTable(runs: StoredRun[]): Table {
  const adjusted = benjaminiYekutieli(runs.map(({ summary }) => summary.pValue));
  return table(
    [
      { label: 'Desk', width: 3 },
      { label: 'Verdict', width: 1.5 },
      { label: 'Diagnosis', width: 2.5 },
      numeric('p'),
      numeric('Book p'),
      { label: 'Traffic light', width: 1.2 },
    ],
    runs.map(({ portfolioName, summary }, i) => [
      portfolioName,
      outcomeCell(summary),
      summary.direction,
      verdictPText(summary),
      pValueText(adjusted[i]),
      zoneCell(summary.zone, summary.baselExceptions),
    ]),
    { note: 'Book p allows for the number of desks in this report, by Benjamini and Yekutieli’s method.' },
  );
}

export function needsFullList(runs: StoredRun[]): boolean {
  return (
    runs.length > DESKS_ON_SUMMARY ||
    (runs.length > 1 && runs.some((run) => run.portfolioName.length > NAME_ON_SUMMARY))
  );
}

export function bookSummary(runs: StoredRun[]): Block[] {
  const judged = runs.filter(({ summary }) => summary.pValue !== null);
  const rejected = judged.filter(({ summary }) => summary.outcome === 'rejected').length;
  const adjusted = benjaminiYekutieli(judged.map(({ summary }) => summary.pValue));
  const standing = judged.filter(({ summary }, i) => (adjusted[i] ?? 1) <= summary.significance).length;
  const levels = listed([...new Set(judged.map(({ summary }) => percent(summary.significance)))]);
  const inZone = (zone: string): number => runs.filter(({ summary }) => summary.zone === zone).length;
  const all = bookTable(runs);
  return [
    {
      kind: 'banner',
      status: judged.length === 0 ? null : rejected > 0 ? 'red' : 'green',
      label: counted(runs.length, 'desk'),
      sentence:
        judged.length === 0
          ? 'No desk has a verdict.'
          : `${count(rejected)} of ${counted(judged.length, 'model')} ${rejected === 1 ? 'is' : 'are'} rejected at the ${levels} level.`,
      details: [
        rejected > 0
          ? `Allowing for the number of desks tested, ${count(standing)} of those rejections ${standing === 1 ? 'stands' : 'stand'}.`
          : '',
        judged.length > 0 && judged.length < runs.length
          ? `There is no verdict on ${counted(runs.length - judged.length, 'desk')}.`
          : '',
        `The traffic light is red for ${counted(inZone('red'), 'desk')}, amber for ${inZone('amber')} and green for ${inZone('green')}.`,
      ].filter(Boolean),
    },
    {
      ...all,
      rows: all.rows
        .slice(0, DESKS_ON_SUMMARY)
        .map(([name, ...rest]) => [shortened(String(name), NAME_ON_SUMMARY), ...rest]),
      note: `${runs.length > DESKS_ON_SUMMARY ? `The ${DESKS_ON_SUMMARY} desks that most need attention. ` : ''}${all.note}`,
    },
    ...[heading('What to do'), list(actionsFor(runs))],
    ...[heading('How to read this'), paragraph(HOW_TO_READ)],
  ];
}
