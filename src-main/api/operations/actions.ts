import * as z from 'zod';
import { mapPausing } from '../../control.ts';
import { ageOf, isOverdue, statusCell, subjectOf, today } from '../../presentation/review/action-blocks.ts';
import { causeNow, changeAction, proposalsFor, raiseAction } from '../../presentation/review/action-life.ts';
import { actionsOfInstitution, actionsOn, bySeverity } from '../../review/actions/actions-on.ts';
import { viewRun } from '../../review/runs/run-view.ts';
import { UserError } from '../../user-error.ts';
import { ACTION_STATUSES, SEVERITIES, type Workspace } from '../../workspace/index.ts';
import { sameInstitution } from '../../workspace/institution-key.ts';
import { id, operation, query, text } from '../operation.ts';

const severity = z.enum(SEVERITIES);
const due = text.nullable();

/** The whole book unless given. */
const portfolioIds = z.array(id).optional();

const newAction = z.strictObject({
  portfolioId: id.nullable(),
  /** Whose whole book. Without it, such an action is for all institutions. */
  institution: text.optional(),
  text,
  severity,
  owner: text.default(''),
  due: due.default(null),
  runId: id.optional(),
  proposal: text.optional(),
  // A proposal can be passed on as it was listed. These two are worked out anew.
  size: z.unknown().optional(),
  reopens: z.unknown().optional(),
});

/** An action under a mistyped name would be in no bank's report. */
function requireKnown(workspace: Workspace, institution: string | null | undefined): void {
  if (!institution) return;
  const known = [...workspace.book.institutions(), ...workspace.reviews.list().map((review) => review.institution)];
  if (known.some((name) => sameInstitution(name, institution))) return;
  throw new UserError(`The workspace has no institution "${institution}".`, 'not-found');
}

export const actionOperations = {
  'actions.list': query({ portfolioIds, institution: text.optional() }, ({ workspace }, input) => {
    const day = today();
    const isOfSeveral = workspace.book.institutions().length > 1;
    requireKnown(workspace, input.institution);
    const actions =
      input.institution === undefined || input.portfolioIds
        ? actionsOn(workspace, input.portfolioIds)
        : actionsOfInstitution(workspace, input.institution);
    return actions.map((action) => ({
      ...action,
      overdue: isOverdue(action, day),
      statusCell: statusCell(action, day),
      age: ageOf(action, day),
      subject: subjectOf(action, isOfSeveral),
    }));
  }),

  /** With each change that it has had, and what the current run says of its cause. */
  'actions.get': query({ id }, ({ workspace }, input) => {
    const action = workspace.actions.get(input.id);
    return { action, history: workspace.actions.history(input.id), cause: causeNow(workspace, action) };
  }),

  'actions.proposals': query({ portfolioIds }, async ({ workspace }, input) => {
    const actions = Map.groupBy(workspace.actions.list(), ({ portfolioId }) => portfolioId);
    const proposals = await mapPausing(workspace.book.currentRuns(input.portfolioIds), ({ portfolioId, runId }) =>
      proposalsFor(workspace, { run: viewRun(workspace, runId) }, actions.get(portfolioId) ?? []),
    );
    return proposals.flat().sort(bySeverity);
  }),

  /** All or none. */
  'actions.add': operation({ actions: z.array(newAction).min(1) }, ({ workspace }, { actions }) =>
    workspace.together(() =>
      actions.map(({ size, reopens, ...action }) => {
        requireKnown(workspace, action.institution);
        return raiseAction(workspace, action);
      }),
    ),
  ),

  'actions.update': operation(
    {
      id,
      text: text.optional(),
      severity: severity.optional(),
      owner: text.optional(),
      due: due.optional(),
      status: z.enum(ACTION_STATUSES).optional(),
      note: text.optional(),
      /** Whose whole book it is on. Null marks it as for all institutions. */
      institution: text.nullable().optional(),
    },
    ({ workspace }, { id: actionId, institution, ...changes }) =>
      workspace.together(() => {
        requireKnown(workspace, institution);
        if (institution !== undefined) workspace.actions.assign(actionId, institution);
        return changeAction(workspace, actionId, changes);
      }),
  ),
};
