import { every, ruledCsv, ruledDesk } from '../analysis/measures/ruled-desks.ts';
import { answer, button, expect, expectAccessible, link, region, runQuickly, test } from './fixtures.ts';

test('the firm’s multiplier falls when the supervisor disregards an exception', async ({ page, app }) => {
  const firm = ruledDesk({ hypothetical: every(5), blank: [200] });
  await app.drop('firm.csv', ruledCsv({ Bank: firm }));
  await button(page, 'Import').click();
  await runQuickly(page);
  const exceptions = region(page, 'Exceptions');
  await expect(exceptions.getByRole('row', { name: firm.dates[200] })).toContainText(
    /blank.*Multiplier rose to 1.76.*Overdue/s,
  );

  await link(page, 'Portfolio').click();
  const rules = region(page, 'Rules');
  await rules.getByText('Record a decision').click();
  await button(rules, 'Disregard an exception').click();
  await answer(page, { Exception: firm.dates[200], 'letter or decision': 'Letter 7' }, 'Record');
  await expectAccessible(page);
  await runQuickly(page);
  await expect(region(page, 'Verdict')).toContainText(
    /multiplier of 1.70.*\(Letter 7\). Without that, the count would be 6/,
  );

  await link(page, 'Portfolio').click();
  await rules.getByRole('button', { name: 'Take back' }).click();
  await expect(rules.getByRole('table')).toHaveCount(0);
});
