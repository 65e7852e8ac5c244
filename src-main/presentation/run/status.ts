// A stored verdict as it stands today. Whatever shows one takes it from here, so that none is surer than its data.
import type { RunSummary, Withdrawal } from '../../workspace/index.ts';
import type { Banner, RichCell, Status } from '../blocks.ts';
import { multipleCell } from '../review/exception-blocks.ts';
import { verdictPText, zoneCell, summaryVerdictCell, verdictBanner } from '../verdict/verdict-blocks.ts';
import type { RunResult } from '../../analysis/result.ts';
import { statusOfFindings, type RunStatus } from '../../review/runs/run-view.ts';
import { pEquals } from '../../words.ts';
import { leftOutSentence } from '../review/period-caution.ts';

export interface SummaryCells {
  /** Its detail says what qualifies it, such as "newer data". */
  verdict: RichCell;
  p: string;
  zone: RichCell;
  /** The worst loss as a multiple of VaR, marked if it is severe. Empty where the run does not state it. */
  worstLoss: RichCell;
}

type Reliance = Pick<RunStatus, 'doubts'> & Partial<Pick<RunStatus, 'withdrawn'>>;

export function isUnreliable({ withdrawn, doubts }: Reliance): boolean {
  return Boolean(withdrawn) || doubts.length > 0;
}

function withoutGreen(shown: unknown): unknown {
  if (Array.isArray(shown)) return shown.map(withoutGreen);
  // A chart's green is a zone of its axis, and no judgement.
  if (shown === null || typeof shown !== 'object' || 'series' in shown) return shown;
  const parts = Object.entries(shown).map(([key, part]) => [
    key,
    key === 'status' && part === 'green' ? undefined : withoutGreen(part),
  ]);
  return Object.fromEntries(parts);
}

/** Takes every green mark from cells or blocks whose data are withdrawn or in doubt. This is the only place that does. */
export function neverGreen<Shown>(status: Reliance, shown: Shown): Shown {
  return isUnreliable(status) ? (withoutGreen(shown) as Shown) : shown;
}

/** The words that qualify a verdict, such as "in doubt". */
export function qualifiersOf({ newer, withdrawn, doubts, exploration }: RunStatus): string[] {
  if (withdrawn) return ['withdrawn data'];
  return [exploration && 'exploration', doubts.length > 0 && 'in doubt', newer !== null && `newer ${newer}`].filter(
    (words) => words !== false,
  );
}

/** A verdict that would lose its green is amber, since a verdict without a mark would be overlooked. */
export function verdictStatus(status: Status | null | undefined, reliance: Reliance): Status | undefined {
  return isUnreliable(reliance) && status !== 'red' ? 'amber' : (status ?? undefined);
}

export function summaryCells(run: { summary: RunSummary } & RunStatus): SummaryCells {
  const { summary } = run;
  const { text, status } = summaryVerdictCell(summary);
  return {
    verdict: { text, status: verdictStatus(status, run), detail: qualifiersOf(run).join(', ') || undefined },
    p: verdictPText(summary),
    zone: neverGreen(run, zoneCell(summary.zone, summary.countedExceptions ?? summary.baselExceptions)),
    worstLoss: multipleCell(summary.worstLoss?.multiple ?? null, Boolean(summary.severeLosses)),
  };
}

function withdrawalSentence({ kind, at, actor, reason }: Withdrawal): string {
  const what = {
    withdrawn: 'An import behind them was withdrawn',
    'built-on': 'An import behind them was withdrawn',
    'read-again': 'Their file was read again in another way',
    joined: 'Its portfolio was joined to another',
  }[kind];
  return `This run is on withdrawn data, and no longer counts. ${what} by ${actor} on ${at.slice(0, 10)}${reason ? `: “${reason}”` : '.'}`;
}

const EXPLORATION =
  'This run is an exploration: its settings are not the review’s, so it changes neither book nor report.';

const NEWER = {
  data: 'The portfolio has newer data, which this verdict does not cover.',
  decisions: 'A decision or declaration has changed since this run, which does not allow for it.',
};

/** Why a stored run no longer stands as it was made. */
export function statusSentences({ newer, withdrawn, exploration }: RunStatus): string[] {
  if (withdrawn) return [withdrawalSentence(withdrawn)];
  return [...(exploration ? [EXPLORATION] : []), ...(newer ? [NEWER[newer]] : [])];
}

export function bookPSentence(bookP: number | null): string {
  return bookP === null ? '' : `Across the book, Benjamini-Yekutieli ${pEquals({ value: bookP, atFloor: false })}.`;
}

/** Without a status, the result is one that is not stored. */
export function runBanner(result: RunResult, status = statusOfFindings(result.findings)): Banner {
  const banner = verdictBanner(result);
  const { leftOut } = status;
  const hidden = leftOut?.severe.length
    ? [leftOutSentence({ ...result.period, days: result.sample.days }, leftOut)]
    : [];
  return {
    ...banner,
    status: verdictStatus(banner.status, status) ?? null,
    label: [banner.label, ...qualifiersOf(status)].join(', '),
    cautions: [...statusSentences(status), ...hidden, ...(banner.cautions ?? [])],
  };
}
