// Which files a request for a report makes, and what to know before they are issued.
import type { Control } from '../control.ts';
import { distinctNames, fileNameFor } from '../export/file-name.ts';
import { runsByDesk } from '../export/report/desk-choice.ts';
import type { Report } from '../export/report/document.ts';
import { buildReport, type ReportOptions, type Settings } from '../export/report/report.ts';
import { reviewWarnings } from '../presentation/review/left-to-do.ts';
import { reviewOfRuns } from '../review/reviews/review-view.ts';
import { withStatus, type ListedRun } from '../review/runs/run-view.ts';
import { UserError } from '../user-error.ts';
import { listed } from '../words.ts';
import type { Workspace } from '../workspace/index.ts';
import { institutionKey, sameInstitution } from '../workspace/institution-key.ts';
import type { Context } from './context.ts';
import { requireRuns, selectRuns, type Selection } from './run-selection.ts';

export interface Choice extends Selection {
  /** Its runs, in place of any others. */
  reviewId?: number;
  /** Keeps to this one's portfolios. */
  ofInstitution?: string;
}

export interface Request extends Choice {
  options: ReportOptions;
  perDesk: boolean;
  issue: boolean;
  format?: string;
  /** What a committee paper will be saved as, without its ending, so that it can name its evidence file. */
  fileStem?: string;
}

export type Builder = (control: Control, mostDesks?: number) => Promise<Report>;

export const listedRun = (workspace: Workspace, id: number): ListedRun =>
  withStatus(workspace, workspace.runs.listing(id));

export function institutionsOf(runs: ListedRun[]): string[] {
  return [...Map.groupBy(runs, ({ institution }) => institutionKey(institution)).values()]
    .map(([run]) => run.institution)
    .sort();
}

export function chosenRuns(
  workspace: Workspace,
  { reviewId, ofInstitution, ...chosen }: Choice,
): { runs: ListedRun[]; warning: string } {
  const isWanted = ({ institution }: { institution: string }): boolean =>
    ofInstitution === undefined || sameInstitution(institution, ofInstitution);
  const { ids, warning } = selectRuns(workspace, {
    runIds: reviewId ? [...workspace.reviews.runIds(workspace.reviews.get(reviewId).id).values()] : chosen.runIds,
    portfolioIds: reviewId ? [] : chosen.portfolioIds.filter((id) => isWanted(workspace.portfolios.get(id))),
  });
  const runs = ids.map((id) => listedRun(workspace, id)).filter(isWanted);
  requireRuns(runs.map(({ id }) => id));
  // A portfolio has one line in a report, so of its runs the latest stands for it.
  const latest = new Map(runs.toSorted((a, b) => a.id - b.id).map((run) => [run.portfolioId, run]));
  const earlier = runs.filter((run) => latest.get(run.portfolioId) !== run).map(({ id }) => id);
  const passedOver =
    earlier.length > 0 ? `Left out for a later run of the same portfolio: run ${listed(earlier)}.` : '';
  return { runs: runs.filter(({ id }) => !earlier.includes(id)), warning: `${warning} ${passedOver}`.trim() };
}

/** What to know before issuing. The report itself says the same. */
export async function warningsOn(workspace: Workspace, runs: ListedRun[]): Promise<string[]> {
  const about = (words: string, applies: (run: ListedRun) => unknown): string[] => {
    const names = runs.filter(applies).map(({ portfolioName }) => portfolioName);
    return names.length > 0 ? [`${words}: ${listed(names, 3)}.`] : [];
  };
  const withdrawn = about('On withdrawn data', (run) => run.withdrawn);
  const review = reviewOfRuns(workspace, runs);
  if (review) {
    const isWhole = runs.length >= workspace.reviews.runIds(review.id).size;
    return [
      ...withdrawn,
      ...(await reviewWarnings(workspace, review, isWhole ? undefined : runs.map((run) => run.portfolioId))),
    ];
  }
  return [
    ...withdrawn,
    ...about('In doubt', (run) => run.doubts.length),
    ...about('With newer data', (run) => run.stale),
    ...about('Not signed off', (run) => !run.signedOff),
    ...about('Awaiting review', (run) => run.signedOff && !run.reviewed),
  ];
}

/** Why these runs may not be issued as one file. Empty where they may. */
function objectionTo(runs: ListedRun[]): string {
  const explored = runs.filter(({ exploration }) => exploration).map(({ id }) => id);
  if (explored.length > 0)
    return `Run ${listed(explored, 3)} is an exploration, which cannot be issued. Report on the review’s own runs.`;
  const institutions = institutionsOf(runs);
  if (institutions.length < 2 || runs.every(({ reviewId }) => reviewId === null)) return '';
  const names = listed(institutions.map((name) => name || 'portfolios of no institution'));
  return `This covers ${names}, but a review is issued for one institution. Choose one, as with --institution.`;
}

/** A desk's name, or else the institution's. */
function fileSubjectOf(workspace: Workspace, runs: ListedRun[]): string {
  if (runs.length === 1) return runs[0].portfolioName;
  const desks = new Set(runs.map(({ portfolioId }) => workspace.portfolios.get(portfolioId).desk));
  const institutions = institutionsOf(runs);
  return desks.size === 1 ? [...desks][0] : (institutions.length === 1 && institutions[0]) || 'book';
}

/** A builder for each file. A committee paper that is issued follows its evidence file, whose hash it prints. */
export function plan({ workspace, runner }: Context, request: Request): { builders: Builder[]; warning: string } {
  const { options, perDesk, issue, format = 'pdf', fileStem } = request;
  const { runs, warning: omission } = chosenRuns(workspace, request);
  const files = perDesk ? runsByDesk(workspace, runs, options.desks) : [runs];
  if (files.length === 0) throw new UserError('No desk needs attention, so there is no file to write.');
  const objection = files.map(objectionTo).find(Boolean) ?? '';
  if (issue && objection) throw new UserError(objection);
  const stems = distinctNames(files.map((own) => fileNameFor(fileSubjectOf(workspace, own), 'pdf'))).map((name) =>
    name.slice(0, -4),
  );
  const builders = files.flatMap((own, i): Builder[] => {
    const chosenStem = fileStem && fileStem + (perDesk ? stems[i].replace(/^backtest/, '') : '');
    const evidenceStem = `${chosenStem ?? stems[i]}-evidence`;
    const common = {
      ...options,
      issue,
      runner,
      evidence: `${evidenceStem}.${format}`,
      omission: perDesk ? '' : omission,
    };
    const builder =
      (settings: Partial<Settings> & Pick<Settings, 'fileStem'>): Builder =>
      (control, mostDesks) =>
        buildReport(
          workspace,
          own.map(({ id }) => id),
          { ...common, ...(perDesk && { desks: 'all' }), ...settings },
          control,
          mostDesks,
        );
    if (options.form === 'evidence') return [builder({ fileStem: stems[i] })];
    const paper = builder({ fileStem: chosenStem ?? `${stems[i]}-committee` });
    const title = options.title && `${options.title}: evidence`;
    return issue ? [builder({ form: 'evidence', fileStem: evidenceStem, title }), paper] : [paper];
  });
  return { builders, warning: [omission, objection].filter(Boolean).join(' ') };
}
