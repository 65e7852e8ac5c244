// A stored verdict as it stands today. Whatever shows one takes it from here, so that none is surer than its data.
import type { Standing } from '../runs/standing.ts';
import type { RunSummary } from '../workspace/index.ts';
import type { Banner, RichCell } from './blocks.ts';
import { outcomeCell, verdictPText, zoneCell } from './verdict-blocks.ts';

export interface SummaryCells {
  verdict: RichCell;
  p: string;
  zone: RichCell;
  /** The worst loss as a multiple of VaR, marked if it is severe. Empty where the run does not state it. */
  worstLoss: RichCell;
}

function caveats({ stale, withdrawn, doubts }: Standing): string[] {
  return [withdrawn && 'withdrawn data', doubts.length > 0 && 'in doubt', stale && !withdrawn && 'newer data'].filter(
    (caveat) => caveat !== false,
  );
}

/** Takes the green mark from a result on data that are withdrawn or in doubt. */
export function neverGreen<Marked extends Pick<Banner, 'status'> | RichCell>(
  marked: Marked,
  { withdrawn, doubts }: Standing,
): Marked {
  return marked.status === 'green' && (withdrawn || doubts.length > 0) ? { ...marked, status: 'amber' } : marked;
}

export function summaryCells(summary: RunSummary, standing: Standing): SummaryCells {
  const verdict = outcomeCell(summary);
  return {
    verdict: neverGreen({ ...verdict, detail: caveats(standing).join(', ') || undefined }, standing),
    p: verdictPText(summary),
    zone: neverGreen(zoneCell(summary.zone, summary.baselExceptions), standing),
    worstLoss: { text: '' },
  };
}

export function standingBanner(banner: Banner, standing: Standing): Banner {
  return neverGreen({ ...banner, label: [banner.label, ...caveats(standing)].join(' · ') }, standing);
}
