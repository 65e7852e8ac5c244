// Which desks made the loss on the days on which a division or the firm had an exception.
import type { Workspace } from '../../workspace/index.ts';
import type { BookEntry } from './book-entries.ts';
import { nameUnder } from './book-tree.ts';
import { exceptionsOf, type RunException } from '../../analysis/measures/exception-list.ts';
import type { RunView } from '../runs/run-view.ts';
import { periodOf } from '../../analysis/inputs.ts';
import { testedPnl, varAt } from '../../portfolio/series.ts';

export interface DeskLoss {
  portfolioId: number;
  name: string;
  loss: number;
  /** Of the total's loss. Other desks' profits can take it above 1. Null where the two are in different currencies. */
  share: number | null;
  /** The desk's own VaR was exceeded too. */
  isException: boolean;
}

export interface ExplainedLoss {
  exception: RunException;
  /** Those that lost, with the largest loss first. */
  desks: DeskLoss[];
}

/** `desks` are those under the total. A desk's further models repeat its P&L, and are passed over. */
export function lossMakers(workspace: Workspace, total: RunView, desks: BookEntry[]): ExplainedLoss[] {
  const losses = exceptionsOf(total.result)
    .filter(({ isBlank }) => !isBlank)
    .map((exception): ExplainedLoss => ({ exception, desks: [] }));
  if (losses.length === 0) return [];
  const firstModels = [...Map.groupBy(desks, ({ desk }) => desk).values()].map(
    (models) => models.toSorted((a, b) => a.id - b.id)[0],
  );
  const shortNames = firstModels.map(({ desk, groups }) => nameUnder({ name: desk, groups }));
  for (const [i, { id: portfolioId, desk, run }] of firstModels.entries()) {
    const isShared = shortNames.indexOf(shortNames[i]) !== shortNames.lastIndexOf(shortNames[i]);
    const name = isShared ? desk : shortNames[i];
    const series = workspace.versions.series(run?.dataVersionId ?? workspace.versions.latest(portfolioId).id);
    const [currency, totalCurrency] = [run?.summary.currency, total.summary.currency];
    const isComparable = !currency || !totalCurrency || currency === totalCurrency;
    const places = new Map(periodOf({ series }).labels.map((day, place) => [day, place]));
    for (const { exception, desks: makers } of losses) {
      const place = places.get(exception.day) ?? NaN;
      const pnl = exception.onActual ? (series.actualPnl ?? testedPnl(series)) : testedPnl(series);
      const loss = -(pnl?.[place] ?? NaN);
      if (!(loss > 0) || exception.loss === null) continue;
      const share = isComparable && exception.loss > 0 ? loss / exception.loss : null;
      const valueAtRisk = varAt(series, total.result.regulatory.level)?.[place] ?? NaN;
      makers.push({ portfolioId, name, loss, share, isException: loss > valueAtRisk });
    }
  }
  for (const { desks: makers } of losses) makers.sort((a, b) => (b.share ?? 0) - (a.share ?? 0));
  return losses;
}
