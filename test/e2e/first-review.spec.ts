import fs from 'node:fs';
import path from 'node:path';
import { KEPT, lacksShared, pdfPages, recordsIn, SHARED } from '../helpers.ts';
import { answer, button, expect, link, region, saved, test, unfoldSettings } from './fixtures.ts';

for (const [file, days] of [
  [path.join(SHARED, 'market/brent-historical-simulation.csv'), 764],
  [path.join(KEPT, 'synthetic/spurious-and-missing.csv'), 750],
]) {
  const name = path.basename(file, '.csv');

  test(`${name} goes from a first start to a signed report, and is there after a restart`, async ({ page, app }) => {
    test.skip(file.startsWith(SHARED) && lacksShared('the Brent journey'), '../shared/reference is absent');
    await expect(page.getByText('This workspace has no portfolios yet')).toBeVisible();
    await app.drop(path.basename(file), fs.readFileSync(file));
    await expect(page.getByLabel('Role of var_99')).toHaveValue('var');
    await expect(page.getByRole('row', { name: /New portfolio/ })).toContainText(String(days));
    await button(page, 'Import').click();

    await link(page, name).click();
    await expect(page.getByRole('img', { name: /^PIT against loss over VaR/ })).toBeVisible();
    await link(page, 'Run tests').first().click();
    await unfoldSettings(page);
    await page.getByLabel('ZA narrow', { exact: true }).uncheck();
    await expect(page.getByText('69 tests')).toBeVisible();
    await button(page, 'Run the tests').click();

    const sentence = await region(page, 'Verdict')
      .getByText(/^The model is (not )?rejected/)
      .first()
      .innerText();
    for (const title of [
      'P&L against VaR',
      'PIT histogram',
      'Distribution function, narrow',
      'Distribution function, wide',
      'Autocorrelation',
    ]) {
      await expect(page.getByRole('img', { name: title })).toBeVisible();
    }
    const expected = recordsIn(file.replace('.csv', '.expected.csv')).filter(
      (row) => !/^(ZU5|PE5|LR.)$/.test(row.test) && `${row.test} ${row.window}` !== 'ZA narrow',
    );
    expect(expected).toHaveLength(67);
    const printed = (value: string) => (Number(value) < 0.0001 ? '< 0.0001' : Number(value).toFixed(4));
    const grids = await region(page, 'Tests').innerText();
    for (const row of expected) expect(grids).toContain(printed(row.p_value));

    await page
      .getByRole('button', { name: /^Explain / })
      .first()
      .click();
    await answer(page, { Cause: 'Market move', Explanation: 'A supply shock' }, 'Save');
    await button(region(page, 'Sign-off'), 'Sign off').click();
    await answer(
      page,
      { Preparer: 'The preparer', Reviewer: 'The reviewer', Conclusion: 'Fit for use, with monitoring' },
      'Sign off',
    );
    await link(page, 'Report and export').click();
    await page.getByLabel('Document').selectOption({ label: 'Evidence file' });
    await page.getByText('Cover and layout').click();
    await page.getByLabel('Institution').fill('Example Bank');
    await expect(region(page, 'Preview')).toContainText('Example Bank');
    await page.getByRole('img', { name: 'PIT histogram' }).scrollIntoViewIfNeeded();
    await expect(page.getByRole('img', { name: 'PIT histogram' })).toContainText('95% range');

    const pages = await pdfPages(await saved(page, 'Save PDF'));
    expect(pages[1]).toContain(sentence);
    const text = pages.join(' ');
    expect(text).not.toMatch(/\p{Co}/u);
    for (const words of [
      'Example Bank',
      'A supply shock',
      'Fit for use, with monitoring',
      'The reviewer',
      'without ZA narrow none',
    ])
      expect(text).toContain(words);
    for (const { test, window, cvt, chi_square, df, p_value } of expected) {
      const label = [test, window, cvt].join(' ').replace(' none', '').replace('+', '\\+');
      expect(text).toMatch(
        new RegExp(
          ` ${label} \\d{3} (\\S+ )?${Number(chi_square).toFixed(3)} ${df} (≤ )?\\S+ \\S+ ${printed(p_value)} `,
        ),
      );
    }

    await app.restart();
    await link(page, name).click();
    await expect(page.getByText(sentence)).toBeVisible();
    await expect(page.getByRole('row', { name: /Run 1/ })).toContainText('Signed');
  });
}
