// One portfolio's pages. A sound desk gets about half a page, and its figures are in the appendix.
import {
  heading,
  list,
  paragraph,
  rich,
  type Block,
  type Cell,
  type Chart,
  type Table,
} from '../../../presentation/blocks.ts';
import { chartMakers } from '../../../presentation/charts/run-charts.ts';
import { QUESTIONS } from '../../../presentation/measures/measure-leads.ts';
import { changeText } from '../../../presentation/review/change-blocks.ts';
import { opinionCell } from '../../../presentation/review/review-words.ts';
import { neverGreen } from '../../../presentation/run/status.ts';
import { counted, timeText } from '../../../words.ts';
import type { Reported } from '../book.ts';
import type { Changes } from '../changes.ts';
import { exceptionsSentence } from '../counts.ts';
import type { ReportBlock } from '../document.ts';
import { labelled, withoutEmptyColumns } from '../on-paper.ts';
import { groupsOf, type Shown } from './appendix.ts';

/** Of those that it has, a portfolio that needs attention shows the first two beside its P&L. */
const CHARTS_BY_WORTH = ['two-pnls', 'screen', 'rolling-exceptions', 'distribution-wide', 'evidence', 'histogram'];
const HEIGHTS = { pnl: 190, pair: 150, sound: 140 };
const MOST_COLUMNS_DOUBLED = 7;

const chartsBlock = (charts: Chart[]): Block => ({ kind: 'charts', charts });

export function subtitleOf({ run: { id, summary } }: Reported): string {
  return [`${summary.from} to ${summary.to}`, counted(summary.days, 'day'), `run ${id}`].join(' · ');
}

/**
 * The count is told once. Of the other measures a book tells only those that found something, and the timing tests
 * always so: they are weak, and their silence would seem to deny a model that lags the market.
 */
function measureRows({ content }: Shown, isAlone: boolean): Cell[][] {
  const { rules, count, clustering } = QUESTIONS;
  return groupsOf(content)
    .filter(({ title }) => title !== rules.title && title !== count.title)
    .filter(({ title, lead }) => rich(lead).status ?? (isAlone && title !== clustering.title))
    .map(({ title, lead }) => [title, lead]);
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
      ['The rules', content.rules],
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
  const hasText = rows.some((row) => row.some((cell) => rich(cell).text.length > 20));
  if (columns.length > MOST_COLUMNS_DOUBLED || rows.length < 4 || hasText) return whole;
  const half = Math.ceil(rows.length / 2);
  return {
    ...whole,
    small: true,
    columns: [...columns, ...columns],
    rows: rows.slice(0, half).map((row, i) => [...row, ...(rows[half + i] ?? columns.map(() => ''))]),
  };
}

/** Its exceptions, and whatever was found or said about its data. */
export function listsOf({ portfolio, content }: Shown, isAlone = false): Block[] {
  const { exceptions, findings, reviewed, notes } = content;
  const comments = portfolio.comments.map(({ text, actor, at }) => `${text} (${actor}, ${timeText(at)})`);
  const part = (title: string, size: number, blocks: Block[]): Block[] => (size > 0 ? [heading(title), ...blocks] : []);
  return [
    // A book explains the marks once, before its portfolios.
    isAlone ? { ...exceptions, title: 'Exceptions' } : doubled({ ...exceptions, note: undefined }),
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
  for (const id of CHARTS_BY_WORTH) {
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
  const chart = pnl ? { ...pnl, title: '', caption: '', height: HEIGHTS.sound } : null;
  return [{ kind: 'sketch', banner: shown.content.banner, chart }, factsOf(shown, changes), ...listsOf(shown)];
}
