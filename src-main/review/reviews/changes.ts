// What has changed since the review before.
import { exceptionsOf, type RunException } from '../../analysis/measures/exception-list.ts';
import { mapPausing } from '../../control.ts';
import { dayLabel, mainVar, testedPnl, type Series } from '../../portfolio/series.ts';
import type { Action, Review, Workspace } from '../../workspace/index.ts';
import { byName } from '../../workspace/text.ts';
import { eventsOf, type ActionEvent } from '../actions/action-events.ts';
import { actionsOfInstitution, actionsOn } from '../actions/actions-on.ts';
import { viewRun, type ListedRun } from '../runs/run-view.ts';
import { changedDays } from './changed-days.ts';
import { runIdsBefore, type ReviewedModel, type ReviewView } from './review-view.ts';

export interface RunChange {
  /** Days that the earlier review had, and whose figures are now others. */
  restatedDays: string[];
  /** The earlier review's exceptions that are none on the restated figures. */
  removedExceptions: RunException[];
  /** On restated days that were no exception before. */
  restatedExceptions: RunException[];
  /** After the earlier review's last day. */
  newExceptions: RunException[];
}

/** Its lists are empty where the review before had no run of it. */
export interface ModelChange extends ReviewedModel, RunChange {
  run: ListedRun;
}

export interface ReviewChanges {
  review: Review;
  before: Review;
  /** Those that have been run. */
  models: ModelChange[];
  /** The names of portfolios that the review before had and this one lacks. */
  gone: string[];
  /** Oldest first. */
  actionEvents: ActionEvent[];
  actionsRaised: Action[];
  /** Raised earlier, and still open. */
  actionsCarried: Action[];
}

const NO_CHANGE: RunChange = { restatedDays: [], removedExceptions: [], restatedExceptions: [], newExceptions: [] };

function exceedsVar(series: Series, { day, onActual }: RunException): boolean {
  const index = Array.from({ length: series.days }, (_, i) => dayLabel(series, i)).indexOf(day);
  const pnl = onActual ? series.actualPnl : testedPnl(series);
  const valueAtRisk = mainVar(series)?.values;
  return pnl && valueAtRisk ? -pnl[index] > valueAtRisk[index] : true;
}

function runChange(workspace: Workspace, before: ListedRun, now: ListedRun): RunChange {
  return workspace.remember(`change from run ${before.id} to run ${now.id}`, () => {
    const [earlier, later] = [before, now].map(({ dataVersionId }) => workspace.versions.series(dataVersionId));
    const [then, today] = [before, now].map(({ id }) => exceptionsOf(viewRun(workspace, id).result));
    const restatedDays = changedDays(earlier, later, before.summary.to).restated;
    const restated = new Set(restatedDays);
    const isIn = (list: RunException[], { day }: RunException): boolean => list.some((other) => other.day === day);
    // A day that the period has left behind is in no list of the later run, so its figures must tell.
    const remains = (exception: RunException): boolean =>
      byName(exception.day, now.summary.from) < 0 ? exceedsVar(later, exception) : isIn(today, exception);
    return {
      restatedDays,
      removedExceptions: then.filter((exception) => restated.has(exception.day) && !remains(exception)),
      restatedExceptions: today.filter((exception) => restated.has(exception.day) && !isIn(then, exception)),
      newExceptions: today.filter(({ day }) => byName(day, before.summary.to) > 0),
    };
  });
}

export function modelChange(workspace: Workspace, model: ReviewedModel): ModelChange | null {
  const { run, runBefore } = model;
  return run && { ...model, run, ...(runBefore ? runChange(workspace, runBefore, run) : NO_CHANGE) };
}

/** When a review last reported before the next began. What happened later is for the next to tell. */
function lastIssuedAt(workspace: Workspace, review: Review, next: Review): string | undefined {
  return workspace.reports.ofReview(review.id).findLast(({ at }) => at <= next.startedAt)?.at;
}

/** Of the whole review, or of some of its portfolios. Null for an institution's first review. */
export async function reviewChanges(
  workspace: Workspace,
  { review, before, models }: ReviewView,
  portfolioIds?: number[],
): Promise<ReviewChanges | null> {
  if (!before) return null;
  const wanted = new Set(portfolioIds);
  const chosen = models.filter(({ portfolio }) => !portfolioIds || wanted.has(portfolio.id));
  const isWhole = chosen.length >= models.filter(({ run }) => run).length;
  const issuedAt = lastIssuedAt(workspace, before, review);
  const next = workspace.reviews.after(review);
  const end = next ? (lastIssuedAt(workspace, review, next) ?? next.startedAt) : '9999';
  const actions = (
    isWhole ? actionsOfInstitution(workspace, review.institution) : actionsOn(workspace, portfolioIds)
  ).filter(({ raisedAt }) => raisedAt <= end);
  const isNew = ({ raisedAt }: Action): boolean => raisedAt > (issuedAt ?? review.startedAt);
  const here = new Set(models.map(({ portfolio }) => portfolio.id));
  return {
    review,
    before,
    models: (await mapPausing(chosen, (model) => modelChange(workspace, model))).filter((change) => change !== null),
    gone: isWhole
      ? [...runIdsBefore(workspace, review).keys()]
          .filter((id) => !here.has(id))
          .map((id) => workspace.portfolios.get(id).name)
      : [],
    actionEvents: actions
      .flatMap((action) => eventsOf(action, workspace.actions.history(action.id)))
      .filter(({ at }) => at > (issuedAt ?? before.startedAt) && at <= end)
      .sort((a, b) => a.at.localeCompare(b.at)),
    actionsRaised: actions.filter(isNew),
    actionsCarried: actions.filter((action) => action.status === 'open' && !isNew(action)),
  };
}
