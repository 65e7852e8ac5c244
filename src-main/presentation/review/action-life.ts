// An action lasts as long as its cause: what is proposed, what returns, and what closing one must answer for.
import { todaysOutcome } from '../../analysis/diagnosis/summary.ts';
import { viewRun, type OfRun, type RunView } from '../../review/runs/run-view.ts';
import { UserError } from '../../user-error.ts';
import type { Action, ActionChanges, NewAction, Workspace } from '../../workspace/index.ts';
import { byName, tidy } from '../../workspace/text.ts';
import { bySeverity } from '../../review/actions/actions-on.ts';
import { CAUSE_STEPS } from '../advice/cause-steps.ts';
import type { Requirement } from '../advice/step.ts';
import { requirementsOf } from '../advice/what-to-do.ts';

export interface Proposal extends Requirement {
  portfolioId: number;
  portfolioName: string;
  institution: string;
  runId: number;
  /** The closed action that has this cause. Raising the proposal reopens it, with its age. */
  reopens: { id: number; why: string } | null;
}

/** Less than this is within what a quarter's new days do by chance. */
const GROWTH = 1.1;

const isOneEvent = (proposal: string): boolean => proposal.includes('@');
/** Actions of earlier releases told the tail's shape from its depth, which are now one cause. */
const keyOf = (proposal: string | null): string | null => (proposal === 'shape' ? 'depth' : proposal);
const causeOf = (proposal: string): string | null => keyOf(proposal.split('@')[0]);

/** What a run says of a cause, whether or not it can be relied on. */
function causeIn(run: RunView, proposal: string): Requirement | undefined {
  const said = requirementsOf({ run: { ...run, withdrawn: null, doubts: [] } });
  return said.find((one) => causeOf(one.proposal) === causeOf(proposal));
}

function runAtClosing(workspace: Workspace, action: Action): RunView | null {
  const history = workspace.actions.history(action.id);
  const closing = history[history.findLastIndex(({ status }) => status !== action.status) + 1];
  const id = closing.currentRunId ?? action.runId;
  return id === null ? null : viewRun(workspace, id);
}

function hasGrown(then: Requirement, thenRun: RunView, now: Requirement, nowRun: RunView): boolean {
  if (bySeverity(now, then) < 0) return true;
  const counts = [thenRun, nowRun].map(({ summary }) => summary.countedExceptions ?? summary.baselExceptions ?? 0);
  const [before, after] = then.size && now.size ? [then.size, now.size] : counts;
  return after > before && after >= before * GROWTH - 1e-9;
}

/** What becomes of a requirement, given the last action that had its cause. */
function proposalState(
  workspace: Workspace,
  run: RunView,
  now: Requirement,
  action: Action | undefined,
): Proposal['reopens'] | 'settled' {
  if (!action) return null;
  if (action.status === 'open' || isOneEvent(now.proposal)) return 'settled';
  const thenRun = runAtClosing(workspace, action);
  const then = thenRun && causeIn(thenRun, now.proposal);
  // The cause had gone when the action was closed, so this is a new case of it.
  if (!then) return null;
  const { id, status } = action;
  if (hasGrown(then, thenRun, now, run))
    return { id, why: `Its cause has grown since action ${id} was ${status === 'done' ? 'closed' : status}.` };
  const hasLaterDays = byName(run.summary.to, thenRun.summary.to) > 0;
  return status === 'done' && hasLaterDays
    ? { id, why: `Action ${id} was closed, but later days still show its cause.` }
    : 'settled';
}

/** An open action of the cause, or else the latest. `actions` are oldest first. */
function actionFor(proposal: string, actions: Action[]): Action | undefined {
  const same = actions.filter((action) => keyOf(action.proposal) === proposal);
  return same.find(({ status }) => status === 'open') ?? same.at(-1);
}

/** What a run calls for, less what is being dealt with or has been dropped. `actions` are its portfolio's, oldest first. */
export function proposalsFor(workspace: Workspace, { run }: OfRun, actions: Action[]): Proposal[] {
  const { id: runId, portfolioId, portfolioName, institution } = run;
  return requirementsOf({ run }).flatMap((requirement) => {
    const reopens = proposalState(workspace, run, requirement, actionFor(requirement.proposal, actions));
    return reopens === 'settled' ? [] : [{ ...requirement, portfolioId, portfolioName, institution, runId, reopens }];
  });
}

/** A cause that has persisted keeps its action, which is reopened if need be. */
export function raiseAction(workspace: Workspace, given: NewAction): Action {
  const { portfolioId, proposal, text, severity, owner, due } = given;
  if (portfolioId === null || !proposal) return workspace.actions.add(given);
  const earlier = actionFor(proposal, workspace.actions.list({ portfolioIds: [portfolioId] }));
  if (earlier?.status === 'open') return earlier;
  const thenRun = earlier && runAtClosing(workspace, earlier);
  if (!earlier || !thenRun || !causeIn(thenRun, proposal)) return workspace.actions.add(given);
  const terms = { text, severity, owner: owner || earlier.owner, due: due ?? earlier.due };
  return workspace.actions.update(earlier.id, { ...terms, status: 'open', note: '' });
}

export interface CauseNow {
  runId: number;
  /** The run shows it, or cannot tell. */
  persists: boolean;
  sentence: string;
}

const BLINDNESS: Partial<Record<ReturnType<typeof todaysOutcome>, string>> = {
  'too-early': 'cannot tell whether its cause has gone, since the model’s new version is too young to judge.',
  untested: 'cannot tell whether its cause has gone, since it has no verdict.',
};

/** What the current run says of an action's cause. Null for an action that no run proposed. */
export function causeNow(workspace: Workspace, { portfolioId, proposal }: Action): CauseNow | null {
  const runId = portfolioId && proposal ? workspace.runs.currentId(portfolioId) : null;
  if (!runId || !proposal) return null;
  const run = viewRun(workspace, runId);
  const cause = causeIn(run, proposal);
  const caveat = run.doubts.length > 0 ? ' That run is in doubt.' : run.stale ? ` There are newer ${run.newer}.` : '';
  const blindness = Object.hasOwn(CAUSE_STEPS, causeOf(proposal) ?? '')
    ? BLINDNESS[todaysOutcome(run.result)]
    : undefined;
  const says = cause ? `still shows its cause: “${cause.text}”` : (blindness ?? 'no longer shows its cause.');
  return {
    runId,
    persists: cause !== undefined || blindness !== undefined,
    sentence: `Run ${runId}, to ${run.summary.to}, ${says}${caveat}`,
  };
}

/** Closing or dropping an action whose cause is still there needs a new note, as its reason. */
export function changeAction(
  workspace: Workspace,
  id: number,
  changes: ActionChanges,
): Action & { cause: CauseNow | null } {
  const before = workspace.actions.get(id);
  const isClosing = before.status === 'open' && (changes.status ?? 'open') !== 'open';
  const cause = isClosing ? causeNow(workspace, before) : null;
  if (cause?.persists && ['', before.note].includes(tidy(changes.note ?? ''))) {
    throw new UserError(
      `${cause.sentence} To close action ${id} all the same, give the reason in a new note.`,
      'reason-needed',
    );
  }
  return { ...workspace.actions.update(id, changes), cause };
}
