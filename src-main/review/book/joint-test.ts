// The desks of the joint test, from stored runs or from a file. Either way they have the days of their own verdicts.
import type { ReadPortfolio } from '../../import/index.ts';
import { doubtsIn } from '../../portfolio/findings/doubts.ts';
import { UserError } from '../../user-error.ts';
import type { Workspace } from '../../workspace/index.ts';
import type { Configuration } from '../../analysis/configuration/configuration.ts';
import { chooseResolution } from '../../analysis/configuration/resolution.ts';
import { usableLevel } from '../../analysis/measures/exceptions.ts';
import type { ReviewedDay } from '../../analysis/result.ts';
import { screenDays } from '../../analysis/verdict/sample.ts';
import { evidenceOf } from '../../analysis/book/book-desk.ts';
import { testBook, type BookDesk, type BookTest } from '../../analysis/book/book-test.ts';
import { periodOf, dataInFile } from '../../analysis/inputs.ts';
import type { RunView } from '../runs/run-view.ts';
import { inputsOf } from '../runs/run-inputs.ts';

const removedDays = (reviewed: ReviewedDay[]): string[] => reviewed.flatMap(({ day, removed }) => (removed ? day : []));

function deskOfRun(workspace: Workspace, run: RunView): BookDesk & { id: number; significance: number } {
  const { id, name, institution, desk, model, groups, parent } = workspace.portfolios.get(run.portfolioId);
  const { stale, withdrawn, doubts, dataVersionId } = run;
  const { significance } = run.configuration;
  const { regulatory, resolution, reviewedDays } = run.result;
  const days = { level: regulatory.level, resolution, removed: removedDays(reviewedDays) };
  return {
    id,
    significance,
    name,
    desk: JSON.stringify([institution, desk]),
    model: model || null,
    groups: [institution, ...groups],
    isParent: parent,
    inDoubt: doubts.length > 0,
    stale,
    evidence: () =>
      withdrawn
        ? 'withdrawn data'
        : evidenceOf({ ...days, series: periodOf(inputsOf(run, workspace.versions.series(dataVersionId))).series }),
  };
}

/** At the strictest significance level among the runs. Several institutions are the outermost groups. */
export function testStoredBook(workspace: Workspace, runs: Iterable<RunView>): BookTest | null {
  const desks = Array.from(runs, (run) => deskOfRun(workspace, run)).sort((a, b) => a.id - b.id);
  const isShared = new Set(desks.map(({ groups }) => groups[0])).size === 1;
  const placed = desks.map(({ groups: [institution, ...groups], ...desk }) => ({
    ...desk,
    groups: isShared ? groups : [institution || 'No institution', ...groups],
  }));
  return testBook(placed, Math.min(...desks.map(({ significance }) => significance)));
}

export function deskOfFile(portfolio: ReadPortfolio, configuration: Configuration): BookDesk {
  const { name, desk, model, groups, isParent, findings } = portfolio;
  const evidence: BookDesk['evidence'] = () => {
    try {
      const period = periodOf({ ...dataInFile(portfolio), configuration });
      const { series } = period;
      return evidenceOf({
        series,
        level: usableLevel(series, configuration.level),
        resolution: chooseResolution(configuration.resolution, series.pit).resolution,
        removed: removedDays(screenDays(period, configuration.screen, []).reviewed),
      });
    } catch (error) {
      if (error instanceof UserError) return 'no day in the period';
      throw error;
    }
  };
  return { name, desk, model, groups, isParent, inDoubt: doubtsIn(findings).length > 0, stale: false, evidence };
}
