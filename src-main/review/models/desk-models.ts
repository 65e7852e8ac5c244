// A desk's models, from a file or from the workspace.
import type { ReadPortfolio } from '../../import/reading.ts';
import type { Portfolio, Workspace } from '../../workspace/index.ts';
import { doubtTitles } from '../data/open-doubts.ts';
import type { StoredRun } from '../runs/stored-run.ts';
import type { DeskModels } from '../../analysis/models/compare-models.ts';
import { UNNAMED_MODEL, type Contender } from '../../analysis/models/contender.ts';
import { latestData, inputsOf } from '../runs/run-inputs.ts';
import { dataInFile } from '../../analysis/inputs.ts';
import { statusOfFindings } from '../runs/run-view.ts';

export function modelsInFile(portfolios: ReadPortfolio[]): DeskModels[] {
  return [...Map.groupBy(portfolios, ({ desk }) => desk)].map(([desk, models]) => ({
    desk,
    contenders: models.map((portfolio) => ({
      ...dataInFile(portfolio),
      model: portfolio.model ?? UNNAMED_MODEL,
      doubts: statusOfFindings(portfolio.findings).doubts,
    })),
  }));
}

/** The models of a portfolio's desk, without the archived ones besides itself. */
export function rivalsOf(workspace: Workspace, portfolioId: number): Portfolio[] {
  return workspace.portfolios.models(portfolioId).filter(({ id, archived }) => id === portfolioId || !archived);
}

/** One portfolio for each desk, in the order given. */
export function oneForEachDesk(workspace: Workspace, portfolioIds: number[]): { id: number; rivals: number[] }[] {
  const seen = new Set<number>();
  return portfolioIds.flatMap((id) => {
    if (seen.has(id)) return [];
    const rivals = rivalsOf(workspace, id).map((rival) => rival.id);
    for (const rival of rivals) seen.add(rival);
    return [{ id, rivals }];
  });
}

/** On their latest data, except that a model with one of these runs is taken as that run saw it. */
export function storedModels(workspace: Workspace, portfolioId: number, runs: StoredRun[] = []): DeskModels {
  const contenders = rivalsOf(workspace, portfolioId).map(({ id, model }): Contender => {
    const run = runs.find((candidate) => candidate.portfolioId === id);
    const { versionId, ...data } = run
      ? { ...inputsOf(run, workspace.versions.series(run.dataVersionId)), versionId: run.dataVersionId }
      : latestData(workspace, id);
    const doubts = doubtTitles(workspace, { portfolioId: id, dataVersionId: versionId });
    return { ...data, model: model || UNNAMED_MODEL, doubts };
  });
  return { desk: workspace.portfolios.get(portfolioId).desk, contenders };
}
