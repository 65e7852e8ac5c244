// What has changed for each desk since the last report that was issued on it.
import { list, paragraph, table, type Block } from '../../presentation/blocks.ts';
import { settingsOf } from '../../presentation/run/settings-text.ts';
import { summaryCells } from '../../presentation/run/status.ts';
import { viewRun, type OfRun } from '../../review/runs/run-view.ts';
import { count, counted, listed } from '../../words.ts';
import type { Action, IssuedReport, Workspace } from '../../workspace/index.ts';
import { exceptionsOf } from '../../analysis/measures/exception-list.ts';

interface Pair {
  report: IssuedReport;
  before: OfRun;
  now: OfRun;
}

const NAMES = 4;
const MOST_ROWS = 12;

const names = (desks: OfRun[]): string =>
  listed(
    desks.map(({ run }) => run.portfolioName),
    NAMES,
  );

function pairsOf(workspace: Workspace, desks: OfRun[]): Pair[] {
  const last = new Map<number, { report: IssuedReport; runId: number }>();
  for (const report of workspace.reports.list().reverse()) {
    for (const { portfolioId, runId } of report.runs) last.set(portfolioId, { report, runId });
  }
  return desks.flatMap((now) => {
    const found = last.get(now.run.portfolioId);
    if (!found) return [];
    return [
      {
        report: found.report,
        now,
        before: found.runId === now.run.id ? now : { run: viewRun(workspace, found.runId) },
      },
    ];
  });
}

function reportsText(reports: IssuedReport[]): string {
  const days = [...new Set(reports.map(({ at }) => at.slice(0, 10)))].sort();
  const when = days.length > 1 ? `from ${days[0]} to ${days.at(-1)}` : `on ${days[0]}`;
  if (reports.length === 1) return `Report ${reports[0].id}, “${reports[0].title}”, was issued ${when}.`;
  return `These desks were last reported on in reports ${listed(
    reports.map(({ id }) => id).sort((a, b) => a - b),
    NAMES,
  )}, issued ${when}.`;
}

function movedTable(moved: Pair[]): Block {
  const rows = moved.slice(0, MOST_ROWS).map(({ before, now }) => {
    const then = summaryCells({ ...before.run, newer: null });
    const today = summaryCells(now.run);
    return [now.run.portfolioName, then.verdict, today.verdict, then.zone, today.zone];
  });
  const note =
    moved.length > MOST_ROWS
      ? `Also changed: ${listed(
          moved.slice(MOST_ROWS).map(({ now }) => now.run.portfolioName),
          40,
        )}.`
      : undefined;
  const columns = [
    { label: 'Desk', width: 2 },
    { label: 'Verdict then', width: 1.5 },
    { label: 'Verdict now', width: 1.5 },
    'Light then',
    'Light now',
  ];
  return table(columns, rows, { note });
}

/** Undated days are called "day 9" and "day 10". */
const { compare: compareDays } = new Intl.Collator('en', { numeric: true });

function isNewIn({ before }: Pair): (event: { day: string }) => boolean {
  return ({ day }) => compareDays(day, before.run.summary.to) > 0;
}

function newsOf(pairs: Pair[], desks: OfRun[]): string[] {
  const of = (some: Pair[]): string => (desks.length > 1 ? `: ${names(some.map(({ now }) => now))}.` : '.');
  const later = pairs.filter((pair) => isNewIn(pair)({ day: pair.now.run.summary.to }));
  const exceptions = later.flatMap((pair) => exceptionsOf(pair.now.run.result).filter(isNewIn(pair)));
  const severe = later.filter((pair) => pair.now.run.result.losses?.severe.some(isNewIn(pair)));
  const restated = pairs.filter(
    (pair) => pair.before !== pair.now && !later.includes(pair) && pair.before.run.dataHash !== pair.now.run.dataHash,
  );
  const same = pairs.filter(({ before, now }) => before === now);
  const withdrawn = pairs.filter(({ before }) => before.run.withdrawn);
  const retuned = pairs.filter(({ before, now }) => settingsDiffer(before, now));
  const reported = new Set(pairs.map(({ now }) => now));
  const added = desks.filter((desk) => !reported.has(desk));
  const end = later
    .map(({ now }) => now.run.summary.to)
    .sort(compareDays)
    .at(-1);
  return [
    later.length > 0 &&
      `The tests ${desks.length > 1 ? `of ${counted(later.length, 'desk')} ` : ''}now run to ${end}, with ${counted(exceptions.length, 'new exception')}.`,
    severe.length > 0 && `There is a new severe loss${of(severe)}`,
    restated.length > 0 && `The data tested differ, with no later day${of(restated)}`,
    withdrawn.length > 0 && `Data behind the earlier result have been withdrawn${of(withdrawn)}`,
    retuned.length > 0 && `The test settings differ${of(retuned)}`,
    same.length > 0 && `Not run again since${of(same)}`,
    added.length > 0 && `Reported for the first time: ${names(added)}.`,
  ].filter((line) => line !== false);
}

/** The period moves on by itself, and is no change of method. */
function settingsDiffer(...pair: OfRun[]): boolean {
  const [first, second] = pair.map(({ run }) =>
    JSON.stringify(settingsOf(run.configuration).filter(([label]) => label !== 'Period')),
  );
  return first !== second;
}

function actionsText(actions: Action[], pairs: Pair[]): string[] {
  const issuedAt = new Map(pairs.map(({ now, report }) => [now.run.portfolioId, report.at]));
  const newest = [...issuedAt.values()].sort().at(-1) ?? '';
  const since = (at: string | null, { portfolioId }: Action): boolean =>
    at !== null && at > (issuedAt.get(portfolioId ?? 0) ?? newest);
  const raised = actions.filter((action) => since(action.raisedAt, action));
  const closed = actions.filter((action) => since(action.closedAt, action));
  const carried = actions.filter((action) => action.status === 'open' && !raised.includes(action));
  if (raised.length + closed.length + carried.length === 0) return [];
  return [
    `Actions: ${count(carried.length)} carried over and still open, ${count(closed.length)} closed and ${count(raised.length)} new.`,
  ];
}

/** `actions` are all those on the desks, open or not. */
export function changesBlocks(workspace: Workspace, desks: OfRun[], actions: Action[]): Block[] {
  const pairs = pairsOf(workspace, desks);
  if (pairs.length === 0)
    return [paragraph(`No report has been issued on ${desks.length > 1 ? 'these desks' : 'this desk'} before.`)];
  const reports = [...new Set(pairs.map(({ report }) => report))];
  const moved = pairs.filter(
    ({
      before: {
        run: { summary },
      },
      now,
    }) => summary.outcome !== now.run.summary.outcome || summary.zone !== now.run.summary.zone,
  );
  const here = new Set(desks.map(({ run }) => run.portfolioId));
  const gone =
    desks.length > 1 && reports.length === 1 ? reports[0].runs.filter(({ portfolioId }) => !here.has(portfolioId)) : [];
  const goneNames = gone.map(({ portfolioId }) => workspace.portfolios.get(portfolioId).name);
  const outcome =
    moved.length === 0
      ? 'No verdict or traffic light has changed.'
      : `The verdict or traffic light has changed${desks.length > 1 ? ` for ${counted(moved.length, 'desk')}` : ''}.`;
  return [
    paragraph(`${reportsText(reports)} ${outcome}`),
    movedTable(moved),
    list([
      ...newsOf(pairs, desks),
      ...(gone.length > 0 ? [`In that report and not in this one: ${listed(goneNames, NAMES)}.`] : []),
      ...actionsText(actions, pairs),
    ]),
  ];
}
