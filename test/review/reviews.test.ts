import { expect, test } from 'vitest';
import { weekdays } from '../../src-main/portfolio/trading-days.ts';
import { reviewChanges } from '../../src-main/review/reviews/changes.ts';
import { nextIssue } from '../../src-main/review/reviews/issue.ts';
import { suggestLastDay } from '../../src-main/review/reviews/last-day.ts';
import { viewReview } from '../../src-main/review/reviews/review-view.ts';
import { deskLosing, reviewedBook } from './reviewed-book.ts';

const DAYS = weekdays(360);
const [Q1, Q2] = [DAYS[299], DAYS[359]];
const QUICK = { name: 'Quick', battery: 'none', simulations: 199 };
const losing = (...days) => deskLosing(Object.fromEntries(days.map((day) => [DAYS[day], 1.2])), 360);
const rates = losing(40, 150, 280);
const credit = losing(60, 100, 140, 180, 220, 260, 305, 315, 325, 335, 345, 355);

async function firstQuarter() {
  const book = await reviewedBook();
  const { call } = book;
  await book.add({ Rates: rates.slice(0, 300), Credit: credit.slice(0, 300) }, 'Bank A');
  const start = (to, configuration?) => call('reviews.start', { institution: 'bank a', to, configuration });
  const run = async (configuration?, portfolioIds = [1, 2]) =>
    (await call('runs.start', { portfolioIds, configuration })).runIds;
  const show = (id = 1) => call('reviews.show', { id });
  const left = async (id = 1) => (await show(id)).steps.filter(({ state }) => state === 'left').map(({ key }) => key);
  const { workspace } = book.application;
  const issue = (id) =>
    workspace.reports.issue({
      title: 'Report',
      fileName: 'report.pdf',
      bytes: new Uint8Array([1]),
      runIds: [...workspace.reviews.runIds(id).values()],
      head: workspace.log.head(),
      issue: nextIssue(workspace, workspace.reviews.get(id)),
    }).issue.reissue;
  await start(Q1, QUICK);
  await run();
  return { ...book, workspace, start, run, show, left, issue };
}

test('a run with other settings is an exploration, which changes neither book nor review', async () => {
  const { call, workspace, run, show } = await firstQuarter();
  const before = [workspace.book.page(), await show()];
  for (const other of [{ seed: 2 }, { period: { lastDays: 100 } }, { period: { to: DAYS[250] } }]) {
    const [id] = await run({ ...QUICK, ...other });
    expect(await call('runs.get', { id })).toMatchObject({ exploration: true, reviewId: null });
  }
  expect([workspace.book.page(), await show()]).toEqual(before);
  expect(workspace.log.page().rows[0].sentence).toContain('as an exploration');

  const [same] = await run({ ...QUICK, name: 'Another name' });
  expect([workspace.runs.currentId(1), workspace.runs.get(same).reviewId]).toEqual([same, 1]);
});

test('later days leave a review’s runs as they are, and a restated day makes them stale', async () => {
  const { add, call, left, start } = await firstQuarter();
  const due = () => call('runs.due', { portfolioIds: [1, 2, 3] });
  await add({ Rates: rates.slice(300), Credit: credit.slice(300), Newcomer: rates.slice(300) }, 'Bank A');
  expect([await due(), await left()]).toEqual([[], ['exceptions', 'opinions', 'signatures']]);
  await add({ Rates: losing(40, 280).slice(150, 151) }, 'Bank A');
  expect(await due()).toEqual([1]);
  await start(Q2);
  expect(await due()).toEqual([1, 2, 3]);
});

test('a review takes up runs that have its policy and period, and gives them back when it is cancelled', async () => {
  const { add, call, workspace, run, start, show } = await firstQuarter();
  await add({ Rates: rates.slice(300) }, 'Bank A');
  const official = workspace.runs.currentId(1);
  const [early] = await run(QUICK, [1]);
  expect(workspace.runs.currentId(1)).toBe(official);
  await expect(start(Q1)).rejects.toThrow('the next must end later');
  await expect(start('2024-06-31')).rejects.toThrow('“2024-06-31” is not a date');
  expect(await start(Q2)).toMatchObject({ institution: 'Bank A', policy: 'Quick' });
  expect(workspace.runs.currentId(1)).toBe(early);
  expect((await show(2)).steps.slice(0, 2)).toMatchObject([
    { sentence: `The data end before ${Q2}: Credit.` },
    { sentence: 'Not run in this review: Credit.' },
  ]);
  await call('reviews.cancel', { id: 2, reason: 'The wrong day' });
  expect([workspace.book.currentRuns([1])[0].runId, workspace.runs.get(early).exploration]).toEqual([official, true]);
  expect((await workspace.verify()).ok).toBe(true);
});

test('the committee is told that the policy differs, and the evidence file says how', async () => {
  const { add, call, run, start } = await firstQuarter();
  await add({ Rates: rates, Credit: credit }, 'Bank A');
  await start(Q2, { ...QUICK, simulations: 299 });
  await run();
  const textOf = async (form) =>
    JSON.stringify(await call('reports.preview', { portfolioIds: [1, 2], options: { form } }));
  expect(await textOf('committee')).toContain('"The policy differs."');
  expect(await textOf('evidence')).toMatch(/"The policy differs\. Simulations: [^"]*299[^"]*, and before [^"]*199/);
});

test('a desk without dates is reviewed on the days that it has', async () => {
  const { add, call, run, workspace } = await firstQuarter();
  await add({ Undated: rates.map((row) => row.slice(1)) }, 'Bank A', 'pnl,var_99', false);
  const [id] = await run(undefined, [3]);
  expect(workspace.runs.get(id)).toMatchObject({ reviewId: 1, summary: { to: 'day 360' } });
  expect((await call('reviews.show', { id: 1 })).steps[0].state).toBe('done');
});

test('opinions and signatures hold for the results that they were given on', async () => {
  const { call, run, show, left } = await firstQuarter();
  const sign = (role, name) => call('reviews.sign', { id: 1, role, name });
  const opine = (reasons) =>
    call('reviews.giveOpinion', { id: 1, portfolioId: 2, opinion: 'fit-with-conditions', reasons });
  expect(await call('reviews.confirm', { id: 1 })).toEqual(['Rates']);
  await expect(opine(' ')).rejects.toThrow('cannot be empty');
  await opine('Amber.');
  await expect(sign('reviewer', 'Second Person')).rejects.toThrow('The preparer must sign');
  expect(await sign('preparer', 'First Person')).toContain('awaits review');
  await expect(sign('reviewer', 'person,  FIRST')).rejects.toThrow('another person');
  expect(await sign('reviewer', 'Second Person')).toMatch(/^Signed off/);

  const [seen] = await run(undefined, [2]);
  expect(await left()).toEqual(['exceptions']);
  await call('days.decide', { portfolioId: 2, day: DAYS[60], decision: 'exclude', reason: 'Misreported' });
  await run();
  expect(await left()).toEqual(['exceptions', 'opinions', 'signatures']);
  const { models, signOff } = await show();
  expect(models[0]).toMatchObject({ name: 'Credit', opinion: null, offered: { reasons: 'Amber.' } });
  expect(signOff).toContain('has changed since it was signed');
  await expect(
    call('reviews.giveOpinion', { id: 1, portfolioId: 2, runId: seen, opinion: 'fit', reasons: 'Seen.' }),
  ).rejects.toThrow('run again');
  await sign('preparer', 'First Person');
  expect((await show()).signed.reviewer).toBe(null);
});

test('the next review is compared with what the one before issued, however often either is issued', async () => {
  const { add, call, workspace, start, run, show, issue } = await firstQuarter();
  const raise = (text) => ({ portfolioId: 2, text, severity: 'low', due: '2024-03-31' });
  await call('actions.add', { actions: ['Early', 'Close', 'Drop', 'Extend'].map(raise) });
  await call('actions.update', { id: 1, status: 'done', note: 'Told in the first report' });
  await call('reviews.confirm', { id: 1 });
  expect([issue(1), issue(1)]).toEqual([0, 0]);
  await call('days.comment', { portfolioId: 1, day: DAYS[40], text: 'A correction' });
  expect([issue(1), issue(1)]).toEqual([1, 1]);
  await expect(call('reviews.cancel', { id: 1, reason: 'No' })).rejects.toThrow('has been issued');

  await add({ Rates: losing(40, 280), Credit: credit }, 'Bank A');
  // This reruns the first quarter on restated data, which its readers have never seen.
  await run();
  await start(Q2);
  await run();
  await call('actions.update', { id: 2, status: 'done', note: 'Delivered' });
  await call('actions.update', { id: 3, status: 'dropped', note: 'The desk has closed' });
  await call('actions.update', { id: 4, due: '2024-09-30', note: 'Awaits the vendor' });
  const compare = () => reviewChanges(workspace, viewReview(workspace, 2));
  const changes = await compare();
  expect(changes.models).toMatchObject([
    {
      portfolio: { name: 'Credit' },
      runBefore: { summary: { zone: 'amber' } },
      run: { summary: { zone: 'red' } },
      restatedDays: [],
    },
    {
      portfolio: { name: 'Rates' },
      restatedDays: [DAYS[150]],
      removedExceptions: [{ day: DAYS[150] }],
      opinionBefore: { opinion: 'fit' },
    },
  ]);
  expect(changes.actionEvents.map(({ kind, note }) => [kind, note])).toEqual([
    ['closed', 'Delivered'],
    ['dropped', 'The desk has closed'],
    ['extended', 'Awaits the vendor'],
  ]);
  expect(issue(2)).toBe(0);
  expect(await compare()).toEqual(changes);
  expect((await show(2)).models[0].change).toMatch(/amber to red; 6 new exceptions$/i);

  const current = workspace.runs.currentId(1);
  await run(workspace.reviews.get(1).configuration);
  expect([workspace.runs.currentId(1), issue(1)]).toEqual([current, 2]);
});

test('changed settings are not stored under a policy’s name, and a rerun on newer data leaves the old last day', async () => {
  const { add, call } = await reviewedBook();
  const nameOf = async (configuration) => {
    const { runIds } = await call('runs.start', { portfolioIds: [1], configuration });
    return (await call('runs.get', { id: runIds[0] })).summary.configurationName;
  };
  await add({ Rates: rates.slice(0, 300) });
  await call('configurations.save', { configuration: QUICK });
  expect(await nameOf({ ...QUICK, rules: 'us' })).toBe('Quick (changed)');
  expect(await nameOf({ ...QUICK, period: { to: Q1, lastDays: 250 } })).toBe('Quick');
  const offered = async () => (await call('runs.sharedConfiguration', { portfolioIds: [1] })).period;
  expect(await offered()).toEqual({ to: Q1, lastDays: 250 });
  await add({ Rates: rates.slice(300) });
  expect(await offered()).toEqual({ lastDays: 250 });
});

test.each([
  ['2024-03-28', null, '2024-03-31'],
  ['2024-05-15', '2024-03-31', '2024-05-15'],
  ['2024-03-28', '2024-03-31', '2024-06-30'],
  ['2023-12-29', '2023-12-29', '2024-03-31'],
  [null, null, null],
])('with data to %s and a review to %s, the next is offered to %s', (dataTo, before, offered) => {
  expect(suggestLastDay(dataTo, before)).toBe(offered);
});
