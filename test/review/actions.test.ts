import { expect, test } from 'vitest';
import { weekdays } from '../../src-main/portfolio/trading-days.ts';
import { plainSql } from '../workspace/scratch.ts';
import { deskLosing, reviewedBook } from './reviewed-book.ts';

const DAYS = weekdays(600);

/** A desk in the amber zone at day 300, with an action on that. `extend` brings later days and runs them. */
async function amberDesk(...laterLosses: number[]) {
  const book = await reviewedBook();
  const losses = [140, 170, 200, 230, 260, 290, ...laterLosses];
  const rows = deskLosing(Object.fromEntries(losses.map((day) => [DAYS[day], 1.2])), 600);
  const extend = async (days) => {
    await book.add({ Credit: rows.slice(0, days) }, 'Bank A');
    await book.run();
  };
  const proposed = async () => (await book.call('actions.proposals')).find(({ proposal }) => proposal === 'amber-zone');
  const accept = async () => {
    const { portfolioId, runId, proposal, text, severity } = await proposed();
    return (await book.call('actions.add', { actions: [{ portfolioId, runId, proposal, text, severity }] }))[0];
  };
  await extend(300);
  const action = await accept();
  return {
    ...book,
    extend,
    proposed,
    accept,
    action,
    update: (changes) => book.call('actions.update', { id: 1, ...changes }),
  };
}

test('a cause that persists stays one action, and closing it then needs a reason', async () => {
  const { extend, proposed, accept, action, update, run } = await amberDesk();
  await extend(320);
  expect(await proposed()).toBeUndefined();
  await update({ note: 'Under way' });
  await expect(update({ status: 'done', note: 'Under way' })).rejects.toThrow(/Run 2, .* still shows its cause/);
  await update({ status: 'done', note: 'The bank has explained them' });
  await run();
  expect(await proposed()).toBeUndefined();
  await extend(340);
  expect(await proposed()).toMatchObject({ reopens: { id: 1 } });
  expect(await accept()).toMatchObject({ id: 1, status: 'open', raisedAt: action.raisedAt });
});

test('a dropped action returns only when its cause grows', async () => {
  const { extend, proposed, update } = await amberDesk(330);
  await update({ status: 'dropped', note: 'Accepted' });
  await extend(320);
  expect(await proposed()).toBeUndefined();
  await extend(340);
  expect((await proposed()).reopens.why).toBe('Its cause has grown since action 1 was dropped.');
});

test('a cause that has gone needs no reason, and is a new action if it comes again', async () => {
  const { extend, accept, update } = await amberDesk(550, 560, 570, 580, 590);
  await extend(500);
  expect((await update({ status: 'done' })).cause.sentence).toContain('no longer shows its cause');
  await extend(600);
  expect((await accept()).id).toBe(2);
});

test('a due date keeps its history', async () => {
  const { update } = await amberDesk();
  for (const changes of [{ due: '2027-03-31' }, { owner: 'Risk' }, { due: '2027-06-30' }]) await update(changes);
  expect(await update({ due: '2027-09-30' })).toMatchObject({ earlierDue: ['2027-03-31', '2027-06-30'] });
});

test('an attached file is kept byte for byte, within a size, and is covered by verify', async () => {
  const { application, call, upload } = await amberDesk();
  const { workspace } = application;
  const attach = async (to, bytes) => call('attachments.add', { to, fileId: await upload('letter.pdf', bytes) });
  const bytes = Buffer.from([0, 255, 13, 10]);
  await attach({ actionId: 1 }, bytes);
  await attach({ portfolioId: 1, day: DAYS[140] }, bytes);
  await expect(attach({ actionId: 1 }, Buffer.alloc(10 * 2 ** 20 + 1))).rejects.toThrow('limit of 10 MB');
  await expect(attach({ portfolioId: 1, day: '2019-01-01' }, bytes)).rejects.toThrow('has no day');
  expect(workspace.attachments.file(2).bytes).toEqual(bytes);
  expect((await call('actions.list'))[0].attached).toEqual(['letter.pdf']);
  expect((await call('exceptions.list')).rows[0].attached).toBe(1);

  plainSql(workspace.path, `UPDATE attachment_files SET bytes = x'00' WHERE id = 2`);
  expect(() => workspace.attachments.file(2)).toThrow('no longer matches');
  expect((await workspace.verify()).differences).toMatchObject([
    { message: expect.stringContaining('Attached file 2') },
  ]);
});

test('a portfolio is deleted with its opinions and files, and the workspace still verifies', async () => {
  const { application, call, upload } = await amberDesk();
  const { workspace } = application;
  await call('reviews.start', {
    institution: 'Bank A',
    to: DAYS[299],
    configuration: { battery: 'none', simulations: 199 },
  });
  await call('reviews.giveOpinion', { id: 1, portfolioId: 1, opinion: 'fit', reasons: 'Sound.' });
  await call('attachments.add', { to: { actionId: 1 }, fileId: await upload('letter.txt', 'Dear') });
  workspace.portfolios.delete(1, 'Credit');
  expect([workspace.attachments.list(), (await workspace.verify()).ok]).toEqual([[], true]);
});

test('an earlier action on the whole book is every bank’s until someone says whose it is', async () => {
  const { add, application, call } = await amberDesk();
  await add({ Credit: deskLosing({}) }, 'Bank B');
  await call('actions.add', { actions: [{ portfolioId: null, text: 'Send PITs.', severity: 'low' }] });
  plainSql(application.workspace.path, 'UPDATE actions SET for_all = NULL');
  const scopes = async (institution) => (await call('actions.list', { institution })).map(({ scope }) => scope);
  expect([await scopes('Bank A'), await scopes('Bank B')]).toEqual([['portfolio', 'unstated'], ['unstated']]);
  await expect(call('actions.update', { id: 2, institution: 'Bank C' })).rejects.toThrow('no institution "Bank C"');
  await call('actions.update', { id: 2, institution: 'bank a' });
  expect([await scopes('Bank A'), await scopes('Bank B')]).toEqual([['portfolio', 'institution'], []]);
});
