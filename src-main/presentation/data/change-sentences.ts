// What a change to the stored files will do, in the same words for the window and the terminal.
import { count, counted, listed } from '../../words.ts';
import type { JoinPlan, WithdrawnPortfolio } from '../../workspace/index.ts';

const NAMES_LISTED = 3;

/** A note that several portfolios share is said once. */
export function notesOnce(portfolios: { name: string; notes: string[] }[]): string[] {
  const each = portfolios.flatMap(({ name, notes }) => notes.map((note) => ({ name, note })));
  return [...Map.groupBy(each, ({ note }) => note)].map(([note, group]) => {
    const names = [...new Set(group.map(({ name }) => name))];
    return `${names.length > NAMES_LISTED ? counted(names.length, 'portfolio') : names.join(', ')}: ${note}`;
  });
}

export function withdrawalSentences(portfolios: WithdrawnPortfolio[]): string[] {
  const names = (some: WithdrawnPortfolio[]): string =>
    listed(
      some.map(({ name }) => name),
      5,
    );
  const sum = (valueOf: (portfolio: WithdrawnPortfolio) => number): number =>
    portfolios.reduce((total, portfolio) => total + valueOf(portfolio), 0);
  const runs = sum(({ runsWithdrawn }) => runsWithdrawn);
  const marked = runs > 0 ? [`${counted(runs, 'run')} will be marked as on withdrawn data.`] : [];
  if (portfolios.length === 1) {
    const [{ name, days, daysBefore, notes, currentRunId }] = portfolios;
    const change =
      days === daysBefore
        ? `keeps its ${counted(days, 'day')}`
        : `goes from ${counted(daysBefore, 'day')} to ${count(days)}`;
    return [
      `${name} ${change}.`,
      ...notes,
      ...marked,
      ...(runs > 0 && currentRunId ? [`Run ${currentRunId} will be current.`] : []),
    ];
  }
  const changes = Map.groupBy(portfolios, ({ days, daysBefore }) =>
    days === 0
      ? 'Left without data, and out of the book'
      : days < daysBefore
        ? 'Left with fewer days'
        : 'Left with all their days',
  );
  return [
    `This changes ${counted(portfolios.length, 'portfolio')}.`,
    ...[...changes].map(([change, some]) => `${change}: ${names(some)}.`),
    ...notesOnce(portfolios.filter(({ days }) => days > 0)),
    ...marked,
  ];
}

export function joinSentences({ name, intoName, days, firstDay, lastDay, carried, cellsRestated }: JoinPlan): string[] {
  const { explanations, decisions, declarations, dismissals, actions } = carried;
  const counts = {
    explanation: explanations,
    decision: decisions,
    declaration: declarations,
    dismissal: dismissals,
    action: actions,
  };
  const notes = Object.entries(counts).flatMap(([noun, total]) => (total > 0 ? counted(total, noun) : []));
  return [
    `${intoName} takes over the ${listed(['files', ...notes]).replace(/, /, ', the ')} of ${name}, and then has ${counted(days, 'day')}, from ${firstDay} to ${lastDay}.`,
    ...(cellsRestated > 0
      ? [`They differ in ${counted(cellsRestated, 'value')} on days that both have, and the later file’s will stand.`]
      : []),
    `Later files under either name extend ${intoName}. ${name} leaves the book. Its runs are kept, and no longer count.`,
  ];
}
