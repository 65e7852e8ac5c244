// One portfolio's pages. A sound desk gets about half a page, and its figures are in the appendix.
import {
  heading,
  list,
  paragraph,
  rich,
  table,
  type Block,
  type Cell,
  type Chart,
  type RichCell,
  type Table,
} from '../../../presentation/blocks.ts';
import { chartMakers } from '../../../presentation/charts/run-charts.ts';
import { eligibilityIn, eligibilitySentence } from '../../../presentation/measures/eligibility-blocks.ts';
import { lightText } from '../../../presentation/measures/light-text.ts';
import { QUESTIONS } from '../../../presentation/measures/measure-leads.ts';
import { changeText } from '../../../presentation/review/change-blocks.ts';
import { opinionCell } from '../../../presentation/review/review-words.ts';
import { neverGreen } from '../../../presentation/run/status.ts';
import { count, counted, timeText } from '../../../words.ts';
import type { Reported } from '../book.ts';
import type { Changes } from '../changes.ts';
import { exceptionsSentence } from '../counts.ts';
import type { ReportBlock } from '../document.ts';
import { sketched } from '../plain-chart.ts';
import { fitsPage, labelled, withoutEmptyColumns } from '../on-paper.ts';
import { groupsOf, type Shown } from './appendix.ts';

/** Of those that it has, a portfolio that needs attention shows the first two beside its P&L. */
const CHARTS_BY_WORTH = ['screen', 'rolling-exceptions', 'distribution-wide', 'evidence', 'histogram'];
const LONGEST_REPEATED = 60;
const HEIGHTS = { pnl: 200, pair: 155, sound: 150 };

const chartsBlock = (charts: Chart[]): Block => ({ kind: 'charts', charts });

export function subtitleOf({ run: { id, summary } }: Reported): string {
  return [`${summary.from} to ${summary.to}`, counted(summary.days, 'day'), `run ${id}`].join(' · ');
}

/**
 * The count is told once. Of the other measures a book tells only those that found something, and the timing tests
 * always so: they are weak, and their silence would seem to deny a model that lags the market.
 */
function measureRows({ content }: Shown, isAlone: boolean): Cell[][] {
  const { rules, count: tally, clustering } = QUESTIONS;
  return groupsOf(content)
    .filter(({ title }) => title !== rules.title && title !== tally.title)
    .filter(({ title, lead }) => rich(lead).status ?? (isAlone && title !== clustering.title))
    .map(({ title, lead }) => [title, lead]);
}

/** A book says once that a desk's light is only a guide, and has a table of the desks that may stay on their models. */
function rulesCell({ portfolio: { run }, content }: Shown): Cell {
  const { regulatory } = run.result;
  const { light } = regulatory;
  if (run.role.isFirm || !light) return content.rules;
  const eligibility = run.role.isDesk ? eligibilityIn(regulatory) : null;
  const answer = eligibility && eligibility.answer !== 'unknown' ? eligibilitySentence(eligibility).text : '';
  const sentences = [`The traffic light is ${light.zone}.`, ...lightText(regulatory, false).cautions, answer];
  return { text: sentences.filter(Boolean).join(' '), status: content.rules.status };
}

function judgementRows({ run, opinion, signOffs }: Reported): Cell[][] {
  const signOff = signOffs.at(-1);
  const given = neverGreen(run, opinionCell(opinion));
  const rows: Cell[][] = opinion ? [['Opinion', { ...given, text: `${given.text}. ${opinion.reasons}` }]] : [];
  if (!signOff) return rows;
  const { conclusion, preparer, reviewer, at } = signOff;
  const signed = `${timeText(at)}; prepared by ${preparer}, ${reviewer ? `reviewed by ${reviewer}` : 'awaits review'}`;
  return [...rows, ['Conclusion', conclusion], [reviewer ? 'Signed off' : 'Signed', signed]];
}

export function factsOf(shown: Shown, changes: Changes, isAlone = false): Table {
  const { portfolio, content } = shown;
  const change = changes.models.get(portfolio.id);
  return labelled(
    [
      ['Exceptions', exceptionsSentence(portfolio)],
      ['The rules', isAlone ? content.rules : rulesCell(shown)],
      ...measureRows(shown, isAlone),
      ...(change?.runBefore && !isAlone ? [[`Since ${changes.since}`, `${changeText(change) || 'No change'}.`]] : []),
      ...judgementRows(portfolio),
    ],
    0.23,
  );
}

/** A narrow list goes down the left half of the page, and on down the right. */
function doubled(given: Table): Table {
  const whole = withoutEmptyColumns(given);
  const { columns, rows } = whole;
  const half = Math.ceil(rows.length / 2);
  const halves = {
    ...whole,
    small: true,
    columns: [...columns, ...columns],
    rows: rows.slice(0, half).map((row, i) => [...row, ...(rows[half + i] ?? columns.map(() => ''))]),
  };
  const hasText = rows.some((row) => row.some((cell) => rich(cell).text.length > 20));
  return rows.length < 4 || hasText || !fitsPage(halves) ? whole : halves;
}

/** What a list says of exceptions that all still wait for an explanation, in place of a column. */
function waitingNote(causes: RichCell[]): string {
  const overdue = causes.filter(({ status }) => status).length;
  const waited = causes[0]?.detail ? ` The oldest has waited ${causes[0].detail}` : '';
  return `None has been explained.${waited && `${waited}, and ${count(overdue)} ${overdue === 1 ? 'is' : 'are'} overdue.`}`;
}

/** A book leaves out the excess, which is the loss less the VaR beside it, and prints a long explanation only once. */
function briefExceptions({ portfolio, content: { exceptions } }: Shown): Table {
  const { columns, rows } = exceptions;
  const [excess, cause, explanation] = ['Excess', 'Cause', 'Explanation'].map((name) =>
    columns.findIndex(({ label }) => label === name),
  );
  const allWait = !rows.some(([day]) => Object.values(portfolio.explanations.get(rich(day).text) ?? {}).some(Boolean));
  const kept = <Item>(items: Item[]): Item[] => items.filter((_, i) => i !== excess && !(allWait && i === cause));
  const firstDays = new Map(rows.toReversed().map((row) => [row[explanation], rich(row[0]).text]));
  const toldOnce = rows.map((row) => {
    const first = firstDays.get(row[explanation]);
    const isRepeated = first !== rich(row[0]).text && rich(row[explanation]).text.length > LONGEST_REPEATED;
    return isRepeated ? row.with(explanation, `The same text as on ${first}.`) : row;
  });
  return doubled(
    table(kept(columns), toldOnce.map(kept), {
      note: allWait ? waitingNote(rows.map((row) => rich(row[cause]))) : undefined,
    }),
  );
}

/** Its exceptions, and whatever was found or said about its data. */
export function listsOf(shown: Shown, isAlone = false): Block[] {
  const { portfolio, content } = shown;
  const { exceptions, findings, reviewed, notes } = content;
  const comments = portfolio.comments.map(({ text, actor, at }) => `${text} (${actor}, ${timeText(at)})`);
  const part = (title: string, size: number, blocks: Block[]): Block[] => (size > 0 ? [heading(title), ...blocks] : []);
  return [
    isAlone ? { ...exceptions, title: 'Exceptions' } : briefExceptions(shown),
    ...part('Data', findings.rows.length + notes.length, [findings, list(notes)]),
    ...part('Flagged and excluded days', reviewed.rows.length, [reviewed]),
    ...part('Comments', comments.length, [list(comments)]),
    paragraph(isAlone && findings.rows.length === 0 ? 'There are no findings about the data.' : ''),
  ];
}

/** The P&L first, and then every other chart. */
export function allCharts(portfolio: Reported): Chart[] {
  return [...chartMakers(portfolio).values()].flatMap((make) => make() ?? []);
}

export function fullBlocks(shown: Shown, changes: Changes): ReportBlock[] {
  const makers = chartMakers(shown.portfolio);
  const pnl = makers.get('pnl')?.();
  const pair: Chart[] = [];
  const hasFees = shown.portfolio.diagnosis?.operation.includes('fees');
  for (const id of hasFees ? ['two-pnls', ...CHARTS_BY_WORTH] : CHARTS_BY_WORTH) {
    const chart = pair.length < 2 && makers.get(id)?.();
    if (chart) pair.push({ ...chart, wide: false, height: HEIGHTS.pair });
  }
  return [
    shown.content.banner,
    chartsBlock(pnl ? [{ ...pnl, height: HEIGHTS.pnl }] : []),
    factsOf(shown, changes),
    chartsBlock(pair),
    ...listsOf(shown),
  ];
}

export function briefBlocks(shown: Shown, changes: Changes): ReportBlock[] {
  const pnl = chartMakers(shown.portfolio).get('pnl')?.();
  const chart = pnl ? sketched(pnl, HEIGHTS.sound) : null;
  return [{ kind: 'sketch', banner: shown.content.banner, chart }, factsOf(shown, changes), ...listsOf(shown)];
}
