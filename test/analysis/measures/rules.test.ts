import { expect, test } from 'vitest';
import { doubted } from '../../../src-main/portfolio/findings/doubts.ts';
import { finding } from '../../../src-main/portfolio/findings/finding.ts';
import { measureBlocks } from '../../../src-main/presentation/measures/measure-blocks.ts';
import { lightText } from '../../../src-main/presentation/measures/light-text.ts';
import { parseConfiguration } from '../../../src-main/analysis/configuration/configuration.ts';
import { comparableMeasures } from '../../../src-main/review/legacy/comparable-measures.ts';
import { countedExceptions, measureNamed } from '../../../src-main/analysis/measures/measure.ts';
import { measureSeries, seriesOf } from '../../helpers.ts';
import { withDataStatus } from '../../../src-main/analysis/measures/rules/data-status.ts';

const losses = (count: number, days = 250) =>
  Array.from({ length: days }, (_, day) => (day % 7 === 3 && day < 7 * count ? -2 : 0.5));
const under = (rules, series, findings = []) =>
  measureSeries(series, parseConfiguration({ rules, simulations: 0 }), false, findings);
const values = (regulatory, ...names) => names.map((name) => measureNamed(regulatory, name).value);

/** 3 exceptions on hypothetical P&L, 7 on actual, and 3 days without VaR. */
function desk() {
  const var99 = Array(250).fill(1).fill(NaN, 200, 203);
  return seriesOf({ hypotheticalPnl: losses(3), actualPnl: losses(7), var99 });
}

test.each([
  [
    'basel',
    'Red zone under Basel MAR32, with 10 exceptions on actual P&L in the last year and a multiplier of 2.00.',
    'red',
    10,
  ],
  [
    'eu',
    'Amber zone under CRR article 366, with 7 exceptions on actual P&L in the last year and a multiplier of 3.65.',
    'amber',
    7,
  ],
  ['us', 'Green zone under 12 CFR 217.204, with 3 exceptions in the last year and a multiplier of 3.00.', 'green', 3],
])('the %s rules lead with their own count, and change no measure', (rules, sentence, zone, count) => {
  const regulatory = under(rules, desk());
  expect([lightText(regulatory, true).headline.text, regulatory.zone, countedExceptions(regulatory)]).toEqual([
    sentence,
    zone,
    count,
  ]);
  expect(measureBlocks(regulatory, 0.05)[0].blocks.at(-1).rows[0][1]).toBe(String(count));
  expect(regulatory.measures).toEqual(under('basel', desk()).measures);
});

test('exceptions on actual P&L alone are listed where the rules count them', () => {
  expect(under('eu', desk()).actualOnly.map(({ day }) => day)).toEqual(['day 25', 'day 32', 'day 39', 'day 46']);
  expect(under('us', desk()).actualOnly).toBeUndefined();
});

test('a last year of blank days is never green', () => {
  const series = seriesOf({ pnl: losses(0, 300), var99: Array(300).fill(1).fill(NaN, 50) });
  expect(['basel', 'eu', 'us'].map((rules) => under(rules, series).zone)).toEqual(['red', null, null]);
});

test('ten-day periods earn no multiplier and meet no desk limit', () => {
  const regulatory = under('basel', { ...desk(), horizon: 10 });
  expect(values(regulatory, 'multiplier', 'frtb_multiplier', 'desk_limit_99')).toEqual([null, null, null]);
});

test('a fresh run is checked against engine 1 with the multiplier that engine 1 gave', () => {
  const fresh = under('basel', desk());
  const multiplierFor = (engine, regulatory = fresh) =>
    measureNamed({ measures: comparableMeasures(regulatory, engine) }, 'multiplier').value;
  expect([multiplierFor('1'), multiplierFor('2')]).toEqual([4, 3]);
  expect(multiplierFor('1', { ...fresh, rules: undefined })).toBe(3);
});

test('an exception flag alone gives the counts and every test of their timing, at its own level', () => {
  const byAmounts = under('basel', {
    ...seriesOf({ pnl: losses(9) }),
    valueAtRisk: [{ level: 0.975, values: new Float64Array(250).fill(1) }],
  });
  const exceptionFlags = [{ level: 0.975, values: Float64Array.from(losses(9), (pnl) => Number(pnl < 0)) }];
  const byFlag = under('basel', { ...seriesOf({ pnl: losses(9) }), pnl: null, exceptionFlags });
  const names = ['level', 'exceptions', 'basel_exceptions', 'zone', 'kupiec', 'independence', 'dq', 'tbf', 'e_var'];
  expect(values(byFlag, ...names)).toEqual(values(byAmounts, ...names));
  expect(values(byFlag, 'level', 'exceptions', 'tick_loss')).toEqual([0.975, 9, null]);
  expect(measureNamed(byFlag, 'basel_exceptions').note).toContain('the file’s exception flag');
});

test('doubtful data are said to be so, and their line is not green', () => {
  const doubt = doubted(finding('units', 'warning', 'VaR is 100 times P&L.'), 'Units may differ', []);
  const [sound, doubtful] = [[], [doubt]].map((findings) => under('us', desk(), findings));
  expect([...values(sound, 'data_status'), ...values(doubtful, 'data_status')]).toEqual(['sound', 'doubtful']);
  expect(measureNamed(doubtful, 'data_status').note).toContain('VaR is 100 times P&L.');
  expect([sound, doubtful].map((one) => measureBlocks(one, 0.05)[0].lead.status)).toEqual(['green', 'amber']);
  expect(withDataStatus(doubtful, [])).toEqual(sound);
});
