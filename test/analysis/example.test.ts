import { expect, test } from 'vitest';
import { reviewedBook } from '../review/reviewed-book.ts';

test('each desk of the example bank tells its own story and no other, and the firm is amber', async () => {
  const { call } = await reviewedBook();
  await call('imports.example');
  const { rows } = await call('book.page');
  const stories = rows.flatMap(({ name, parent, doubts, run: { summary } }) => {
    const { causes, watch, operation, version } = summary.diagnosis;
    const story = [...causes, watch && 'watch', ...operation, version?.effect, ...doubts].filter(Boolean).join(' ');
    return parent || story === '' ? [] : [[name, story]];
  });
  expect(Object.fromEntries(stories)).toEqual({
    Credit: 'low',
    'Mortgages (Current)': 'slow',
    'Equity options': 'tail',
    'Cash equities': 'watch',
    Commodities: 'stale-var fees',
    'FX options': 'helped',
  });
  const [{ tally, firm }] = await call('book.trees');
  expect(tally).toBe('12 desks with 13 models, in 3 divisions · 3 rejected · 1 on watch');
  expect([firm.banner.label, firm.light.headline.status]).toEqual(['Not rejected', 'amber']);
});
