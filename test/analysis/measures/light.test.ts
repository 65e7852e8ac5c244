import { expect, test } from 'vitest';
import { exceptionsOf } from '../../../src-main/analysis/measures/exception-list.ts';
import { measureNamed } from '../../../src-main/analysis/measures/measure.ts';
import { rollingCounts } from '../../../src-main/analysis/measures/over-time.ts';
import { parseConfiguration } from '../../../src-main/analysis/configuration/configuration.ts';
import { Random } from '../../../src-main/engine/simulation/random.ts';
import { lightText } from '../../../src-main/presentation/measures/light-text.ts';
import { measureBlocks } from '../../../src-main/presentation/measures/measure-blocks.ts';
import { waitingSince } from '../../../src-main/review/rules/waiting.ts';
import { declaring, every, ruled, ruledDesk } from './ruled-desks.ts';

const values = (regulatory, ...names) => names.map((name) => measureNamed(regulatory, name).value);
const outcome = ({ light }) => [light.exceptions, light.zone, light.multiplier];

test('four exceptions and three blank days give 3.00 under article 366, and 1.83 from 2027', () => {
  const desk = ruledDesk({ hypothetical: every(4), blank: [100, 101, 102] });
  expect(outcome(ruled(desk, 'eu'))).toEqual([4, 'green', 3]);
  expect(outcome(ruled(desk, 'eu-frtb'))).toEqual([7, 'amber', 1.83]);
  expect(values(ruled(desk), 'eu_frtb_exceptions', 'eu_frtb_multiplier', 'crr_multiplier')).toEqual([7, 1.83, 3]);
  expect(lightText(ruled(desk, 'eu'), true).cautions).toEqual([
    '3 days without P&L or VaR are not counted. With blank days, the count would be 7 (amber), and the multiplier 3.65.',
  ]);
  // The first exception is the 11th of 250 days, Monday 16 January. The last day is Friday 15 December.
  expect(lightText(ruled(desk, 'eu-frtb'), true)).toMatchObject({
    cost: 'The add-on costs 22% more modelled capital than the base of 1.50.',
    nextStep: 'One more exception would raise the multiplier to 1.88.',
    oldest: 'The oldest, of 2023-01-16, leaves the count in 11 trading days, about 2024-01-01.',
  });
});

test.each([
  [0, 'green', 1.5, 3, 5],
  [4, 'green', 1.5, 3, 1],
  [5, 'amber', 1.7, 3.4, 1],
  [6, 'amber', 1.76, 3.5, 1],
  [7, 'amber', 1.83, 3.65, 1],
  [8, 'amber', 1.88, 3.75, 1],
  [9, 'amber', 1.92, 3.85, 1],
  [10, 'red', 2, 4, undefined],
  [11, 'red', 2, 4, undefined],
])('%i exceptions are %s under every set of rules', (count, zone, frtb, older, toNextStep) => {
  const desk = ruledDesk({ hypothetical: every(count) });
  for (const [rules, multiplier] of Object.entries({ basel: frtb, 'eu-frtb': frtb, eu: older, us: older })) {
    const regulatory = ruled(desk, rules);
    expect([...outcome(regulatory), regulatory.light.next?.moreExceptions]).toEqual([
      count,
      zone,
      multiplier,
      toNextStep,
    ]);
  }
});

test('article 366 says that it has given way from 1 January 2027, and not before', () => {
  const desk = ruledDesk({ days: 300, first: '2026-01-01' });
  const [before, after] = ['2026-12-31', '2027-01-01'].map((to) => ruled(desk, 'eu', { period: { to } }));
  expect(JSON.stringify([before.measures, lightText(before, true)])).not.toContain('2027-01-01');
  expect(measureNamed(after, 'crr_multiplier')).toMatchObject({ value: 3, note: expect.stringContaining('eu-frtb') });
  expect(lightText(after, true).cautions.join()).toContain('gave way to CRR article 325bf on 2027-01-01');
  expect(lightText(ruled(desk, 'eu-frtb'), true).cautions).toEqual([]);
});

test('the count is of the last 250 days wherever the period starts, except in verifying an earlier engine', () => {
  const desk = ruledDesk({ days: 400, hypothetical: [99, ...every(6, 100), 360] });
  const period = { from: desk.dates[300], to: desk.dates[349] };
  const regulatory = ruled(desk, 'basel', { period });
  expect([...outcome(regulatory), regulatory.light.beforePeriod]).toEqual([6, 'amber', 1.76, 6]);
  expect(values(regulatory, 'days', 'exceptions', 'desk_limit_99', 'pla_zone')).toEqual([50, 0, 'pass', 'green']);
  const earlier = ruled(desk, 'basel', { period, earlier: { countsWithinPeriod: true } });
  expect(values(earlier, 'basel_exceptions', 'zone', 'frtb_multiplier')).toEqual([0, 'green', null]);
});

test('blank days that do not count leave the zones at 5 and 10', () => {
  const blank = Array.from({ length: 70 }, (_, day) => 150 + day);
  for (const rules of ['eu', 'us']) {
    const zones = [4, 5, 9, 10].map((count) => ruled(ruledDesk({ hypothetical: every(count), blank }), rules).zone);
    expect(zones).toEqual(['green', 'amber', 'amber', 'red']);
  }
});

test('the supervisor’s decisions change the count, which is also given without them', () => {
  const desk = ruledDesk({ hypothetical: every(6), actual: every(8) });
  const waiver = ['waiver', desk.dates[10]];
  const decided = (rules, ...some) => ruled(desk, rules, declaring(...some));
  expect(outcome(decided('basel', waiver))).toEqual([7, 'amber', 1.83]);
  expect(outcome(decided('basel', ['hypothetical-only']))).toEqual([6, 'amber', 1.76]);
  const all = decided('eu-frtb', waiver, ['hypothetical-only'], ['base-multiplier', '', '1.6']);
  expect(outcome(all)).toEqual([5, 'amber', 1.8]);
  expect(lightText(all, true).cautions).toEqual([
    'The supervisor disregards 1 exception, counts hypothetical P&L alone and has set the base at 1.60 (Letter 7). ' +
      'Without that, the count would be 8 (amber), and the multiplier 1.88.',
  ]);
  expect(measureNamed(all, 'eu_frtb_exceptions').note).toContain('8 without the supervisor’s decisions');
  expect([values(all, 'exceptions'), exceptionsOf({ regulatory: all })[0].waiver]).toEqual([[6], 'Letter 7']);
});

test('a base set under article 366 does not pass to the rules of 2027', () => {
  const [desk, base] = [ruledDesk({ hypothetical: every(5) }), declaring(['base-multiplier', '', '3.2'])];
  expect(values(ruled(desk, 'eu', base), 'crr_multiplier', 'eu_frtb_multiplier')).toEqual([3.6, 1.7]);
  expect(lightText(ruled(desk, 'eu-frtb', base), true).cautions.join()).toContain('was not applied');
});

test('a blank day is listed where it counts, and only the firm’s exceptions raise a multiplier', () => {
  const desk = ruledDesk({ days: 300, hypothetical: [10, 60, 70, 80, 260, 280], blank: [20, 270] });
  desk.actualPnl[290] = NaN;
  const marks = (rules, isFirm) =>
    exceptionsOf({ regulatory: ruled(desk, rules) }, isFirm)
      .filter(({ isBlank, raisedTo }) => isBlank || raisedTo)
      .map(({ day, isBlank, raisedTo }) => [desk.dates.indexOf(day), isBlank, raisedTo]);
  // Days 260 and 270 only take the places of days 10 and 20.
  expect(marks('basel', true)).toEqual([
    [80, undefined, 1.7],
    [270, true, undefined],
    [280, undefined, 1.76],
    [290, true, 1.83],
  ]);
  expect(marks('basel', false).map(([day, , raisedTo]) => raisedTo ?? day)).toEqual([270, 290]);
  expect(marks('eu', true)).toEqual([[280, undefined, 3.4]]);
});

test('a desk is shown no multiplier, and its light as a guide', () => {
  const regulatory = ruled(ruledDesk({ hypothetical: every(7) }));
  const [group] = measureBlocks(regulatory, 0.05, { isFirm: false, isDesk: true });
  expect(JSON.stringify(group)).not.toMatch(/multiplier|1\.83|3\.65/i);
  expect(group.lead.text).toMatch(/only a guide.*may stay on its model/);
});

test('weekly rows have their exceptions, and no yearly count', () => {
  const desk = ruledDesk({ days: 260, hypothetical: every(4) });
  const dates = desk.dates.map((_, week) => new Date(Date.UTC(2018, 0, 5 + 7 * week)).toISOString().slice(0, 10));
  const regulatory = ruled({ ...desk, dates });
  expect(values(regulatory, 'days', 'exceptions')).toEqual([260, 4]);
  const yearly = ['basel_exceptions', 'zone', 'multiplier', 'eu_frtb_multiplier', 'desk_limit_99', 'pla_zone'];
  expect([regulatory.zone, ...values(regulatory, ...yearly)]).toEqual(Array(7).fill(null));
  expect(regulatory.eligibility).toMatchObject({ answer: 'unknown', reasons: [{ kind: 'not-daily' }] });
});

test('on random desks and periods, each set of rules agrees with a count by hand', () => {
  const random = new Random(25, 1);
  const some = (count) => Array.from({ length: count }, () => Math.floor(400 * random.uniform()));
  for (let trial = 0; trial < 25; trial++) {
    const [hypothetical, actual, blank, waived] = [some(10), some(10), some(3), some(40)];
    const desk = ruledDesk({ days: 400, hypothetical, actual, blank });
    const end = 250 + 6 * trial;
    const period = { from: desk.dates[end - 1 - 10 * trial], to: desk.dates[end - 1] };
    const decided = declaring(...waived.map((day) => ['waiver', desk.dates[day]]));
    const size = (days) => new Set(days.filter((day) => day >= end - 250 && day < end && !waived.includes(day))).size;
    const withBlanks = Math.max(size([...hypothetical, ...blank]), size([...actual, ...blank]));
    const [first, second] = [hypothetical, actual].map((days) => size(days.filter((day) => !blank.includes(day))));
    const byHand = { basel: withBlanks, 'eu-frtb': withBlanks, eu: Math.max(first, second), us: first };
    for (const [rules, count] of Object.entries(byHand)) {
      const regulatory = ruled(desk, rules, { period, ...decided });
      const inputs = { series: desk, decisions: [], configuration: parseConfiguration({ rules, period }), ...decided };
      expect([regulatory.light.exceptions, rollingCounts(inputs, regulatory).at(-1)]).toEqual([count, count]);
    }
  }
});

test.each([
  ['2024-03-15', '2024-04-15', undefined, { days: 31, isOverdue: false }],
  ['2024-03-15', '2024-04-16', undefined, { days: 32, isOverdue: true }],
  ['2024-01-31', '2024-02-29', undefined, { days: 29, isOverdue: false }],
  ['2024-01-31', '2024-03-01', undefined, { days: 30, isOverdue: true }],
  ['2024-12-20', '2024-12-30', 10, { days: 10, isOverdue: false }],
  ['2024-12-20', '2024-12-31', 10, { days: 11, isOverdue: true }],
  ['day 12', '2024-12-31', undefined, null],
])('the wait from %s to %s', (day, today, allowed, expected) => {
  expect(waitingSince(day, today, allowed)).toEqual(expected);
});
