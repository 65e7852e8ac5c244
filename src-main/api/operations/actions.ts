import { z } from 'zod';
import { actionsOn, isOverdue, proposalsFor, statusCell, today } from '../../presentation/review/action-blocks.ts';
import { bySeverity } from '../../review/actions/actions-on.ts';
import { ACTION_STATUSES, SEVERITIES } from '../../workspace/index.ts';
import { id, operation, query, text } from '../operation.ts';
import { mapPausing } from '../../control.ts';
import { viewRun } from '../../review/runs/run-view.ts';

const severity = z.enum(SEVERITIES);
const due = text.nullable();

/** The whole book unless given. */
const portfolioIds = z.array(id).optional();

const newAction = z.strictObject({
  portfolioId: id.nullable(),
  text,
  severity,
  owner: text.default(''),
  due: due.default(null),
  runId: id.optional(),
  proposal: text.optional(),
});

export const actionOperations = {
  'actions.list': query({ portfolioIds }, ({ workspace }, input) => {
    const day = today();
    return actionsOn(workspace, input.portfolioIds).map((action) => ({
      ...action,
      overdue: isOverdue(action, day),
      statusCell: statusCell(action, day),
    }));
  }),

  'actions.proposals': query({ portfolioIds }, async ({ workspace }, input) => {
    const actions = Map.groupBy(workspace.actions.list(), ({ portfolioId }) => portfolioId);
    const proposals = await mapPausing(workspace.book.currentRuns(input.portfolioIds), ({ portfolioId, runId }) =>
      proposalsFor({ run: viewRun(workspace, runId) }, actions.get(portfolioId) ?? []),
    );
    return proposals.flat().sort(bySeverity);
  }),

  /** All or none. */
  'actions.add': operation({ actions: z.array(newAction).min(1) }, ({ workspace }, { actions }) =>
    workspace.together(() => actions.map((action) => workspace.actions.add(action))),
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
    },
    ({ workspace }, { id: actionId, ...changes }) => workspace.actions.update(actionId, changes),
  ),
};
