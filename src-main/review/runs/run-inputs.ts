// A run's inputs as the workspace has them: those that a run would take now, and those that a stored run took.
import type { RunListing, RunSummary, Workspace } from '../../workspace/index.ts';
import { DECLARATION_KINDS, type Declaration } from '../../portfolio/declarations.ts';
import type { DecidedDay, RunInputs, PortfolioData } from '../../analysis/inputs.ts';
import { declarationsOfFiles, findingsOfFiles, dismissalNotes } from '../data/stored-data.ts';
import type { StoredRun } from './stored-run.ts';
import { byName } from '../../workspace/text.ts';
import { upgraded } from '../legacy/upgrade-run.ts';
import type { Series } from '../../portfolio/series.ts';

function decisionsOn(workspace: Workspace, portfolioId: number): DecidedDay[] {
  return workspace.days
    .decisions(portfolioId)
    .flatMap(({ day, decision, reason }) => (decision === 'cleared' ? [] : [{ day, decision, reason }]));
}

function declarationsOn(workspace: Workspace, portfolioId: number): Declaration[] {
  return workspace.declarations
    .of(portfolioId)
    .map(({ kind, key, value, reference }) => ({ kind, key, value, reference }));
}

/** A portfolio as it stands, with what has been decided and declared, and what its files state and showed. */
export function latestData(workspace: Workspace, portfolioId: number): Required<PortfolioData> & { versionId: number } {
  return workspace.snapshot(() => {
    const versionId = workspace.versions.latest(portfolioId).id;
    return {
      versionId,
      series: workspace.versions.series(versionId),
      decisions: decisionsOn(workspace, portfolioId),
      declarations: [
        ...declarationsOfFiles(workspace, portfolioId, versionId),
        ...declarationsOn(workspace, portfolioId),
      ],
      findings: [...findingsOfFiles(workspace, portfolioId, versionId), ...dismissalNotes(workspace, portfolioId)],
    };
  });
}

/** `series` is that of the run's data version. */
export function inputsOf(
  { result, configuration }: Pick<StoredRun, 'result' | 'configuration'>,
  series: Series,
): RunInputs {
  return { series, decisions: result.rulings, declarations: result.declarations, configuration };
}

/** What a validator's decisions come to for a period. A reason can be reworded without changing any figure. */
function decidedIn({ from, to }: RunSummary, { decisions, declarations = [] }: Omit<PortfolioData, 'series'>): string {
  const bearsOnPeriod = ({ day }: DecidedDay): boolean => byName(day, from) >= 0 && byName(day, to) <= 0;
  const isInput = ({ kind, key, fromFile }: Declaration): boolean =>
    DECLARATION_KINDS[kind].isRunInput && !fromFile && byName(key, to) <= 0;
  return JSON.stringify([
    decisions
      .filter(bearsOnPeriod)
      .map(({ day, decision }) => [day, decision])
      .sort(),
    declarations
      .filter(isInput)
      .map(({ kind, key, value }) => [kind, key, value])
      .sort(),
  ]);
}

/** Whether the decisions and declarations in force are no longer those among the run's inputs. */
export function hasNewerDecisions(
  workspace: Workspace,
  { id, portfolioId, summary }: Pick<RunListing, 'id' | 'portfolioId' | 'summary'>,
): boolean {
  if (!workspace.declarations.wereEverMade(portfolioId)) return false;
  const then = workspace.remember(`decisions of run ${id}`, () => {
    const { result } = upgraded(workspace.runs.get(id));
    return decidedIn(summary, { decisions: result.rulings, declarations: result.declarations });
  });
  const now = { decisions: decisionsOn(workspace, portfolioId), declarations: declarationsOn(workspace, portfolioId) };
  return then !== decidedIn(summary, now);
}
