import { expect, test } from 'vitest';
import { ACTOR, addDesk, dateOf, reportOn } from './samples.ts';
import { fresh, furnished, plainSql, refusal } from './scratch.ts';

const lastSentence = (workspace) => workspace.log.page().rows[0].sentence;

test('a doubt is dismissed with a logged reason, and can be reinstated', () => {
  const workspace = fresh();
  const { portfolioId, dataVersionId } = addDesk(workspace, 'FX');
  const doubt = { key: 'spikes', message: 'VaR spikes' };
  expect(refusal(() => workspace.doubts.dismiss(portfolioId, doubt, ' ')).message).toContain('reason');
  workspace.doubts.dismiss(portfolioId, doubt, 'The bank confirms them.');
  expect(workspace.doubts.dismissals(portfolioId)).toMatchObject([{ ...doubt, actor: ACTOR, dataVersionId }]);
  expect(lastSentence(workspace)).toBe('Dismissed the doubt “VaR spikes” about “FX”. Reason: The bank confirms them.');
  workspace.doubts.reinstate(portfolioId, 'spikes');
  expect(workspace.doubts.dismissals(portfolioId)).toEqual([]);
});

test('a cause stands beside a day’s text until it is changed, and the same again is not logged', () => {
  const workspace = fresh();
  const { days } = workspace;
  addDesk(workspace, 'FX');
  days.comment(1, dateOf(2), '', 'market-move', 'answers.xlsx');
  expect(lastSentence(workspace)).toBe(
    'Commented on 2020-01-03 of “FX”, giving the cause as market move, from “answers.xlsx”.',
  );
  days.comment(1, dateOf(2), 'A rate decision.');
  const head = workspace.log.head();
  days.comment(1, dateOf(2), 'A rate decision.', 'market-move');
  expect([days.comments(1), workspace.log.head()]).toMatchObject([
    [{ text: 'A rate decision.', cause: 'market-move' }],
    head,
  ]);
  days.comment(1, dateOf(2), '', null);
  expect(days.comments(1)).toEqual([]);
});

test('changes made together are all stored or none, and one that is refused within leaves no half', async () => {
  const workspace = furnished();
  const head = workspace.log.head();
  const answers = () => [1, 9].forEach((id) => workspace.days.comment(id, dateOf(1), 'An answer.'));
  expect(refusal(() => workspace.together(answers)).code).toBe('not-found');
  expect(workspace.log.head()).toEqual(head);
  workspace.together(() => refusal(answers));
  expect(await workspace.verify()).toMatchObject({ ok: true, head: { sequence: head.sequence + 1 } });
});

test('an action keeps who raised it, says what changed, and knows when it was closed', () => {
  const workspace = furnished();
  const { actions } = workspace;
  const { id } = actions.add({ portfolioId: null, text: 'Send PITs.', severity: 'low', owner: '', due: null });
  workspace.actor = 'Second validator';
  const done = actions.update(id, { status: 'done', due: '2021-06-30', owner: undefined });
  expect(done).toMatchObject({ raisedBy: ACTOR, changedBy: 'Second validator', closedAt: done.changedAt, owner: '' });
  expect(lastSentence(workspace)).toBe(
    'In action 2 on the whole book, set the due date to “2021-06-30” and the status to “done”.',
  );
  expect(actions.list({ status: 'open' })).toMatchObject([{ portfolioName: 'Rates desk', runId: 2 }]);
  expect(actions.list({ portfolioIds: [2] })).toEqual([]);
  expect(actions.update(id, { status: 'open' }).closedAt).toBe(null);
  for (const due of ['2021-02-30', '30/06/2021', ''])
    expect(refusal(() => actions.update(id, { due })).message).toContain('not a date');
  expect(refusal(() => actions.add({ ...done, portfolioId: 2, runId: 1 })).code).toBe('not-found');
});

test('an issued report is kept byte for byte, with runs that can no longer be deleted', async () => {
  const workspace = furnished();
  const report = reportOn(workspace, [2]);
  const issued = workspace.reports.issue(report);
  expect(issued).toMatchObject({ head: report.head, size: report.bytes.length, runs: [{ runId: 2, portfolioId: 1 }] });
  expect([1, 2].map((portfolioId) => workspace.reports.list({ portfolioId }))).toEqual([[issued], []]);
  expect(refusal(() => workspace.portfolios.delete(1, 'Rates desk')).code).toBe('issued');
  workspace.portfolios.delete(2, 'Equity desk');
  workspace.imports.withdraw({ importIds: workspace.imports.last() }, 'The wrong file.');
  expect(workspace.reports.file(issued.id).bytes).toEqual(report.bytes);
  expect(await workspace.verify()).toMatchObject({ ok: true, checked: { reports: 1 } });

  plainSql(workspace.path, `UPDATE report_files SET bytes = x'00'`);
  expect(refusal(() => workspace.reports.file(issued.id)).code).toBe('damaged');
  expect((await workspace.verify()).differences).toMatchObject([
    { message: expect.stringContaining('The file of issued report 1 differs') },
  ]);
});

test('a report that was printed from another history is not issued', () => {
  expect(refusal(() => furnished().reports.issue(reportOn(fresh(), [1]))).message).toContain('another workspace');
});
