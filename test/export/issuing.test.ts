// What a report is compared with, what its cover claims, whose words it holds, and when it may be issued.
import { expect, onTestFinished, test } from 'vitest';
import { bookCsv, deskRows } from '../helpers.ts';
import { scratchFolder } from '../scratch.ts';
import { bankIn } from './reviewed-bank.ts';
import { bankCsv } from './simulated-bank.ts';

/** With a page that prints at once, after doing whatever `bank.whilePrinting` says. */
async function printingBank() {
  const page = { evaluate: async () => [], pdf: async () => (await bank.whilePrinting?.(), Buffer.from('%PDF')) };
  const bank = await bankIn(scratchFolder(), (_, __, use) => use(page));
  onTestFinished(bank.close);
  const whole = async (input) => ({
    ...(input.runIds || input.reviewId ? {} : { portfolioIds: await bank.call('book.ids') }),
    ...input,
  });
  return Object.assign(bank, {
    issue: async (input = {}) => bank.call('reports.make', { format: 'pdf', issue: true, ...(await whole(input)) }),
    text: async (input = {}) => JSON.stringify((await bank.call('reports.preview', await whole(input))).report),
  });
}

const FORMS = ['committee', 'evidence'].map((form) => ({ options: { form } }));

/** From day 300 Rates loses 1.5 times its VaR on every fifth day, but on actual P&L alone. */
function quarter(days) {
  const rows = (seed, breaks) =>
    deskRows(days, seed).map(([date, pnl, valueAtRisk], day) => {
      const calm = Math.max(pnl, Math.round(-0.9 * valueAtRisk));
      return [date, calm, breaks && day >= 300 && day % 5 === 0 ? -1.5 * valueAtRisk : calm, valueAtRisk];
    });
  return bookCsv({ Rates: rows(1, true), Credit: rows(2, false) }).replace(
    'pnl,var_99,pit',
    'hypothetical_pnl,actual_pnl,var_99',
  );
}

test('without reviews a report is compared with the last one issued, but never with itself or backwards', async () => {
  const bank = await printingBank();
  await bank.add(quarter(300));
  await bank.run();
  await bank.issue();
  expect(await bank.text()).toContain('No report has been issued on earlier results');

  await bank.add(quarter(360));
  await bank.run();
  const change =
    /Since report 1, issued on [\d-]+, the verdict or traffic light of 1 model has changed.*with 12 new exceptions/;
  expect(await bank.text()).toMatch(change);
  await bank.issue();
  await bank.run();
  for (const form of FORMS) expect(await bank.text(form)).toMatch(change);
  expect(await bank.text(FORMS[0])).toContain('Green to red');
  expect(await bank.text({ runIds: [1, 2] })).toContain('No report has been issued on earlier results');
});

test('every file of a review compares it with the review before, and a correction is a numbered reissue', async () => {
  const bank = await printingBank();
  const lastDay = (days) => deskRows(days, 1).at(-1)[0];
  await bank.add(quarter(360), 'Bank A');
  const first = await bank.review('Bank A', lastDay(300));
  const { id: action } = bank.workspace.actions.add({
    portfolioId: 1,
    text: 'Mend it',
    severity: 'low',
    owner: '',
    due: null,
  });
  await bank.issue();
  const { id } = await bank.review('Bank A', lastDay(360));
  await bank.call('actions.update', { id: action, status: 'dropped', note: 'Overtaken by events' });
  await bank.call('reviews.sign', { id, role: 'preparer', name: 'First signer' });
  expect(await bank.call('reports.reservations', { reviewId: id })).toContain('Not signed by the reviewer.');
  await bank.issue(FORMS[0]);
  for (const form of FORMS) {
    const text = await bank.text(form);
    expect(text).toMatch(new RegExp(`Since the review to ${lastDay(300)}.*12 new exceptions.*Overtaken by events`));
    expect(text).toContain('Prepared by First signer; awaits review');
    expect(text).not.toContain('Signed off');
  }
  await expect(bank.text({ options: { opening: 'Unsigned words' } })).rejects.toThrow('signed with another opening');
  expect(await bank.text({ reviewId: first.id })).toContain('This is the first review');

  await bank.issue();
  await bank.call('reviews.sign', { id, role: 'reviewer', name: 'Second signer' });
  await bank.issue();
  const issues = (await bank.call('reports.issued')).map(({ issueText }) => issueText);
  expect(issues).toEqual(['Reissue 1', 'First issue', 'First issue', 'First issue', 'First issue']);
  expect(await bank.text()).toContain('Signed off: prepared by First signer, reviewed by Second signer');

  await bank.run({ seed: 7 });
  const explored = Math.max(...bank.workspace.reviews.runIds(id).values()) + 1;
  await expect(bank.issue({ runIds: [explored] })).rejects.toThrow('is an exploration');
});

test('a run that awaits review is not signed off on the cover', async () => {
  const bank = await printingBank();
  await bank.add(quarter(300));
  await bank.run();
  bank.workspace.reviews.signOff(1, { preparer: 'First signer', reviewer: '', conclusion: 'Sound' });
  expect(await bank.text({ runIds: [1] })).toContain('["Sign-off","Prepared; awaits review"]');
  expect(await bank.text()).toContain('0 of 2 runs signed off; 1 awaits review');
});

test('data that are withdrawn while a report prints stop its issue, and a saved copy gets a warning', async () => {
  const bank = await printingBank();
  for (const issue of [true, false]) {
    await bank.add(quarter(issue ? 300 : 320));
    await bank.run();
    const id = Math.max(...bank.workspace.imports.list().map((one) => one.id));
    bank.whilePrinting = () => bank.call('imports.withdraw', { importIds: [id], reason: 'The wrong file' });
    const outcome = await bank.issue({ issue }).then(
      ({ warning }) => warning,
      ({ message }) => message,
    );
    expect(outcome).toMatch(/while the report was being printed: \w+ now is on withdrawn data/);
  }
  expect(await bank.call('reports.issued')).toEqual([]);
});

test('no word of one bank is in a file for another, though a report once covered both', async () => {
  const bank = await printingBank();
  const small = { desks: 2, divisions: 1, days: 300 };
  await bank.add(bankCsv(small), 'Bank A');
  await bank.add(bankCsv({ ...small, seed: 9, name: (name) => name.replace('Options', 'Secret') }), 'Secret Bank');
  await bank.run();
  await bank.issue({ options: { title: 'Secret Bank and its rival' } });
  const [theirs] = bank.workspace.reviews.portfolioIds('Secret Bank');
  for (const on of [{ portfolioId: null, institution: 'Secret Bank' }, { portfolioId: theirs }])
    bank.workspace.actions.add({ ...on, text: 'Secret action', severity: 'high', owner: 'Secret owner', due: null });
  await bank.run({ seed: 2 });

  const expectApart = async () => {
    for (const form of FORMS) {
      expect(await bank.text({ ...form, ofInstitution: 'Bank A' })).not.toMatch(/secret/i);
      expect(await bank.text({ ...form, ofInstitution: 'Secret Bank' })).toContain('Secret action');
    }
  };
  await expectApart();
  expect(await bank.text({ ofInstitution: 'Bank A' })).toContain('Since report 1');
  await bank.review('Secret Bank', '2024-12-31', 'Secret reasons');
  await bank.review('Bank A', '2024-12-31');
  await expectApart();
  await expect(bank.issue()).rejects.toThrow('--institution');
});

test('both forms list what was assumed about the files and is still unconfirmed', async () => {
  const bank = await printingBank();
  await bank.add(bookCsv({ Rates: deskRows(300, 1) }).replace('var_99', 'var'), 'Bank A');
  await bank.run();
  for (const form of FORMS) expect(await bank.text(form)).toMatch(/still unconfirmed by Bank A: [^"]*99%/);
});
