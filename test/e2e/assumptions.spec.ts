import fs from 'node:fs';
import path from 'node:path';
import { answer, button, expect, expectAccessible, test } from './fixtures.ts';

const sample = (name: string) => fs.readFileSync(path.join(import.meta.dirname, '../fixtures/inputs/field', name));

test('a question about a file is answered, and what was assumed of it is then confirmed', async ({ page, app }) => {
  await app.drop('index.csv', sample('long-and-short-var.csv'));
  await expect(button(page, 'Long: a fall is a loss')).toBeVisible();
  await button(page, 'Long: a fall is a loss').click();
  await page.getByText('Change how it is read').click();
  await expect(page.getByLabel('The position is')).toHaveValue('long');
  await button(page, 'Import').click();

  const assumptions = page.getByRole('group', { name: 'Assumptions' });
  await assumptions.getByText(/Assumed.*horizon.*sign.*dating/).click();
  await button(assumptions.getByRole('row', { name: /positive P&L/ }), 'Confirm').click();
  await answer(page, { 'Its letter or message': 'Letter of 3 May' }, 'Record');
  await expect(assumptions.locator('summary')).not.toContainText('sign');
  await expect(assumptions.getByRole('row', { name: /positive P&L/ })).toContainText('Letter of 3 May');
  await expectAccessible(page);

  await button(assumptions, 'Confirm all').click();
  await answer(page, {}, 'Record');
  await expect(assumptions.locator('summary')).toContainText('has confirmed all');
});
