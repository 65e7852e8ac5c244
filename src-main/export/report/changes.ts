// What has changed since the review before or, without a review, since the last issued report.
import { list, paragraph, table, type Block } from '../../presentation/blocks.ts';
import { changeBlocks, changeLines, changesSentence, movesOf } from '../../presentation/review/change-blocks.ts';
import { settingsOf } from '../../presentation/run/settings-text.ts';
import type { ActionEvent } from '../../review/actions/action-events.ts';
import { modelChange, reviewChanges, type ModelChange } from '../../review/reviews/changes.ts';
import type { ReviewView } from '../../review/reviews/review-view.ts';
import { withStatus, type RunView } from '../../review/runs/run-view.ts';
import { compareLabels, count, counted, listed } from '../../words.ts';
import type { Action, IssuedReport, Workspace } from '../../workspace/index.ts';
import { sameInstitution } from '../../workspace/institution-key.ts';
import { lastIssued, type Earlier } from './last-issued.ts';

export interface Changes {
  /** What the report is compared with, as in "since the last review". */
  since: 'the last review' | 'the last issued report';
  sentence: string;
  /** For the committee paper. */
  lines: string[];
  /** The same in full, with tables. */
  blocks: Block[];
  /** By portfolio. Empty where there is nothing to compare with. */
  models: Map<number, ModelChange>;
  actionEvents: ActionEvent[];
}

interface Pair extends Earlier {
  now: RunView;
  change: ModelChange;
}

const NAMES = 4;

function reportsText(reports: IssuedReport[]): string {
  const days = [...new Set(reports.map(({ at }) => at.slice(0, 10)))].sort();
  const numbers = reports.map(({ id }) => id).sort((a, b) => a - b);
  const when = days.length > 1 ? `from ${days[0]} to ${days.at(-1)}` : `on ${days[0]}`;
  return `report${numbers.length > 1 ? 's' : ''} ${listed(numbers, NAMES)}, issued ${when}`;
}

/** The period moves on by itself, and is no change of method. */
function settingsDiffer(...runs: RunView[]): boolean {
  const [first, second] = runs.map(({ configuration }) =>
    JSON.stringify(settingsOf(configuration).filter(([label]) => label !== 'Period')),
  );
  return first !== second;
}

function newsOf(pairs: Pair[], runs: RunView[]): string[] {
  const about = (words: string, applies: (pair: Pair) => unknown): string => {
    const names = pairs.filter(applies).map(({ now }) => now.portfolioName);
    return names.length === 0 ? '' : runs.length > 1 ? `${words}: ${listed(names, NAMES)}.` : `${words}.`;
  };
  const total = (listOf: (change: ModelChange) => unknown[]): number =>
    pairs.reduce((sum, { change }) => sum + listOf(change).length, 0);
  const later = pairs.filter(({ run, now }) => compareLabels(now.summary.to, run.summary.to) > 0);
  const end = later
    .map(({ now }) => now.summary.to)
    .sort(compareLabels)
    .at(-1);
  const added = runs.filter((run) => !pairs.some(({ now }) => now === run)).map((run) => run.portfolioName);
  const [restated, removed] = [total((one) => one.restatedDays), total((one) => one.removedExceptions)];
  return [
    later.length === 0
      ? ''
      : `The tests ${runs.length > 1 ? `of ${counted(later.length, 'portfolio')} ` : ''}now run to ${end}, with ${counted(
          total((one) => one.newExceptions),
          'new exception',
        )}.`,
    about('There is a new severe loss', ({ change }) => change.newExceptions.some(({ severe }) => severe)),
    about(
      `The bank has restated ${counted(restated, 'day')}, which removed ${counted(removed, 'exception')}`,
      ({ change }) => change.restatedDays.length,
    ),
    about('Data behind the earlier result have been withdrawn', ({ run }) => run.withdrawn),
    about('The test settings differ', ({ run, now }) => settingsDiffer(run, now)),
    about('Not run again since', ({ run, now }) => run.id === now.id),
    added.length > 0 ? `Reported for the first time: ${listed(added, NAMES)}.` : '',
  ];
}

function actionsText(actions: Action[], pairs: Pair[]): string {
  const issuedAt = new Map(pairs.map(({ now, report }) => [now.portfolioId, report.at]));
  const newest = [...issuedAt.values()].sort().at(-1) ?? '';
  const since = (at: string | null, { portfolioId }: Action): boolean =>
    at !== null && at > (issuedAt.get(portfolioId ?? 0) ?? newest);
  const raised = actions.filter((action) => since(action.raisedAt, action));
  const closed = actions.filter((action) => since(action.closedAt, action));
  const carried = actions.filter((action) => action.status === 'open' && !raised.includes(action));
  if (raised.length + closed.length + carried.length === 0) return '';
  return `Actions: ${count(carried.length)} carried over and still open, ${count(closed.length)} closed and ${count(raised.length)} new.`;
}

/** That report may have covered other banks too, whose desks must not be named here. */
function goneText(workspace: Workspace, reports: IssuedReport[], runs: RunView[]): string {
  if (runs.length === 1 || reports.length > 1) return '';
  const gone = reports[0].runs
    .map(({ portfolioId }) => workspace.portfolios.get(portfolioId))
    .filter(
      ({ id, institution }) =>
        sameInstitution(institution, runs[0].institution) && !runs.some((run) => run.portfolioId === id),
    )
    .map(({ name }) => name);
  return gone.length > 0 ? `In that report and not in this one: ${listed(gone, NAMES)}.` : '';
}

function sinceLastIssued(workspace: Workspace, runs: RunView[], actions: Action[]): Changes {
  const earlier = lastIssued(workspace, runs);
  const unreviewed = { opinion: null, outdatedOpinion: null, opinionBefore: null };
  const listing = ({ id }: RunView): ModelChange['run'] => withStatus(workspace, workspace.runs.listing(id));
  const pairs = runs.flatMap((now): Pair[] => {
    const found = earlier.get(now.portfolioId);
    if (!found) return [];
    const model = { ...unreviewed, portfolio: workspace.portfolios.get(now.portfolioId) };
    const change = modelChange(workspace, { ...model, run: listing(now), runBefore: listing(found.run) });
    return change ? [{ ...found, now, change }] : [];
  });
  const models = new Map(pairs.map(({ now, change }) => [now.portfolioId, change]));
  const common = { since: 'the last issued report' as const, models, actionEvents: [] };
  if (pairs.length === 0) {
    const sentence = 'No report has been issued on earlier results, so there is none to compare this with.';
    return { ...common, sentence, lines: [], blocks: [paragraph(sentence)] };
  }
  const reports = [...new Set(pairs.map(({ report }) => report))];
  const moved = pairs.filter(({ change }) => movesOf(change).length > 0);
  const whose = runs.length > 1 ? ` of ${counted(moved.length, 'model')}` : '';
  const outcome =
    moved.length > 0 ? `the verdict or traffic light${whose} has changed` : 'no verdict or traffic light has changed';
  const sentence = `Since ${reportsText(reports)}, ${outcome}.`;
  const lines = [...newsOf(pairs, runs), goneText(workspace, reports, runs), actionsText(actions, pairs)].filter(
    Boolean,
  );
  const moves = moved.flatMap((pair) =>
    movesOf(pair.change).map(({ subject, then, now }, i) => [
      i === 0 ? pair.now.portfolioName : '',
      subject,
      then,
      now,
    ]),
  );
  const columns = [{ label: 'Portfolio', width: 1.5 }, 'What changed', 'Then', 'Now'];
  return { ...common, sentence, lines, blocks: [paragraph(sentence), table(columns, moves), list(lines)] };
}

/** `runs` are one institution's, and `actions` all those on them, open or not. */
export async function changesOf(
  workspace: Workspace,
  runs: RunView[],
  review: ReviewView | null,
  actions: Action[],
): Promise<Changes> {
  if (!review) return sinceLastIssued(workspace, runs, actions);
  const changes = await reviewChanges(
    workspace,
    review,
    runs.map(({ portfolioId }) => portfolioId),
  );
  return {
    since: 'the last review',
    sentence: changes ? changesSentence(changes) : 'This is the first review, so there is none to compare it with.',
    lines: changes ? changeLines(changes, { namesSettings: false }) : [],
    blocks: changeBlocks(changes),
    models: new Map(changes?.models.map((model) => [model.portfolio.id, model])),
    actionEvents: changes?.actionEvents ?? [],
  };
}
