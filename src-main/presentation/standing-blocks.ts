// A stored verdict as it stands today. Whatever shows one takes it from here, so that none is surer than its data.
import { CURRENT, type Standing } from '../runs/standing.ts';
import type { RunSummary, Withdrawal } from '../workspace/index.ts';
import { rich, type Banner, type Block, type Cell, type RichCell, type Table } from './blocks.ts';
import { multipleCell } from './exception-blocks.ts';
import { outcomeCell, verdictPText, zoneCell } from './verdict-blocks.ts';

export interface SummaryCells {
  /** Its detail says what qualifies it, such as "newer data". */
  verdict: RichCell;
  p: string;
  zone: RichCell;
  /** The worst loss as a multiple of VaR, marked if it is severe. Empty where the run does not state it. */
  worstLoss: RichCell;
}

function isUnsafe({ withdrawn, doubts }: Standing): boolean {
  return Boolean(withdrawn) || doubts.length > 0;
}

function caveats({ stale, withdrawn, doubts }: Standing): string[] {
  if (withdrawn) return ['withdrawn data'];
  return [...(doubts.length > 0 ? ['in doubt'] : []), ...(stale ? ['newer data'] : [])];
}

/** Takes the green mark from a result on data that are withdrawn or in doubt. */
export function neverGreen(cell: Cell, standing: Standing): RichCell {
  const marked = rich(cell);
  return marked.status === 'green' && isUnsafe(standing) ? { ...marked, status: undefined } : marked;
}

export function tableNeverGreen(table: Table, standing: Standing): Table {
  if (!isUnsafe(standing)) return table;
  return { ...table, rows: table.rows.map((row) => row.map((cell) => neverGreen(cell, standing))) };
}

export function blocksNeverGreen(blocks: Block[], standing: Standing): Block[] {
  return blocks.map((block) => {
    if (block.kind === 'table') return tableNeverGreen(block, standing);
    if (block.kind !== 'group') return block;
    return { ...block, lead: neverGreen(block.lead, standing), blocks: blocksNeverGreen(block.blocks, standing) };
  });
}

export function summaryCells(summary: RunSummary, standing = CURRENT): SummaryCells {
  const { text, status } = outcomeCell(summary);
  const isGuarded = isUnsafe(standing) || Boolean(summary.severeLosses);
  return {
    verdict: {
      text,
      status: isGuarded && status !== 'red' ? 'amber' : status,
      detail: caveats(standing).join(', ') || undefined,
    },
    p: verdictPText(summary),
    zone: neverGreen(zoneCell(summary.zone, summary.countedExceptions ?? summary.baselExceptions), standing),
    worstLoss: multipleCell(summary.worstLoss?.multiple ?? null, Boolean(summary.severeLosses)),
  };
}

function withdrawalSentence({ kind, at, actor, reason }: Withdrawal): string {
  const what =
    kind === 'read-again' ? 'Their file was read again in another way' : 'An import behind them was withdrawn';
  return `This run is on withdrawn data, and no longer counts. ${what} by ${actor} on ${at.slice(0, 10)}${reason ? `: “${reason}”` : '.'}`;
}

export function standingBanner(banner: Banner, standing: Standing): Banner {
  const { stale, withdrawn } = standing;
  const since = withdrawn
    ? [withdrawalSentence(withdrawn)]
    : stale
      ? ['The portfolio has newer data, which this verdict does not cover.']
      : [];
  return {
    ...banner,
    status: isUnsafe(standing) && banner.status !== 'red' ? 'amber' : banner.status,
    label: [banner.label, ...caveats(standing).filter((caveat) => !banner.label.includes(caveat))].join(', '),
    cautions: [...since, ...(banner.cautions ?? [])],
  };
}
