import { rowsOf } from '../analysis/measures/peers.ts';
import { button, expect, link, region, test } from './fixtures.ts';

test('a desk’s models are compared, with the benchmarks in one click', async ({ page, app }) => {
  const lines = ['right', 'historical'].flatMap((model) =>
    rowsOf(model).map((row) => ['Rates', model, ...Object.values(row)].join()),
  );
  await app.drop('models.csv', ['desk,model,date,pnl,var_99,var_975,es_975,pit', ...lines].join('\n'));
  await button(page, 'Import').click();
  await link(page, 'Rates (right)').click();
  await link(page, 'Compare models').click();

  const comparison = region(page, 'Comparison');
  await expect(comparison).toContainText('On VaR, right scores best, but the difference is within chance.');
  await expect(comparison).toContainText('the 750 days that all share');
  await button(page, 'Add benchmarks').click();
  await expect(comparison.getByRole('row', { name: /Our benchmark/ })).toHaveCount(2);
  await expect(comparison).toContainText('the 500 days that all share');
  await expect(comparison).toContainText('cannot know the day’s positions');
});
