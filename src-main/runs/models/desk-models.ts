// A desk's models, from a file or from the workspace.
import type { ReadPortfolio } from '../../import/reading.ts';
import { doubtsIn } from '../../portfolio/findings/doubts.ts';
import type { Portfolio, Workspace } from '../../workspace/index.ts';
import { doubtTitles } from '../open-doubts.ts';
import { latestDesk } from '../stored-data.ts';
import type { StoredRun } from '../stored-run.ts';
import type { DeskModels } from './compare-models.ts';
import { UNNAMED_MODEL, type Contender } from './contender.ts';

export function modelsInFile(portfolios: ReadPortfolio[]): DeskModels[] {
  return [...Map.groupBy(portfolios, ({ desk }) => desk)].map(([desk, models]) => ({
    desk,
    contenders: models.map(({ model, series, readingFindings, findings }) => ({
      model: model ?? UNNAMED_MODEL,
      series,
      rulings: [],
      findings: readingFindings,
      doubts: doubtsIn(findings).map(({ doubt }) => doubt.title),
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
    const { desk, versionId } = run
      ? {
          desk: { series: workspace.versions.series(run.dataVersionId), rulings: run.result.rulings },
          versionId: run.dataVersionId,
        }
      : latestDesk(workspace, id);
    const doubts = doubtTitles(workspace, { portfolioId: id, dataVersionId: versionId });
    return { ...desk, model: model || UNNAMED_MODEL, doubts };
  });
  return { desk: workspace.portfolios.get(portfolioId).desk, contenders };
}
