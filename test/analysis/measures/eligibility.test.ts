import { expect, test } from 'vitest';
import { measureNamed } from '../../../src-main/analysis/measures/measure.ts';
import { rolesOf } from '../../../src-main/analysis/measures/rules/role.ts';
import { EU_RANK, MEAN_RANK, ranks, spearman } from '../../../src-main/engine/regulatory/attribution.ts';
import { RULE_STEPS } from '../../../src-main/presentation/advice/rule-steps.ts';
import { reasonText } from '../../../src-main/presentation/measures/eligibility-blocks.ts';
import { declaring, every, ruled, ruledDesk } from './ruled-desks.ts';

function row(...given) {
  const { counts, attribution, answer } = ruled(...given).eligibility;
  return [...counts.map(({ exceptions }) => exceptions), attribution, answer];
}

test.each([
  ['on all four limits', { hypothetical: every(12), small: every(18, 100) }, [12, 12, 30, 30, 'green', 'yes']],
  ['over on hypothetical at 99%', { hypothetical: every(13), actual: [] }, [13, 0, 13, 0, 'green', 'no']],
  ['over on actual at 99%', { actual: every(13) }, [0, 13, 0, 13, 'green', 'no']],
  ['over on hypothetical at 97.5%', { small: every(31), smallActual: [] }, [0, 0, 31, 0, 'green', 'no']],
  ['over on actual at 97.5%', { smallActual: every(31) }, [0, 0, 0, 31, 'green', 'no']],
  ['over by a blank day', { hypothetical: every(12), blank: [200] }, [13, 13, 13, 13, 'green', 'no']],
  ['over only before the last year', { days: 251, hypothetical: every(13, 0) }, [12, 12, 12, 12, 'green', 'yes']],
  ['of 249 days', { days: 249 }, [0, 0, 0, 0, 'green', 'unknown']],
  ['over in 100 days', { days: 100, hypothetical: every(13) }, [13, 13, 13, 13, 'green', 'no']],
])('a desk %s', (_, planted, expected) => {
  for (const rules of ['basel', 'eu-frtb']) expect(row(ruledDesk(planted), rules)).toEqual(expected);
});

const desk = ruledDesk({ hypothetical: every(2) });
const lone = { hypotheticalPnl: null, actualPnl: null, riskTheoreticalPnl: null };

test.each([
  [{ valueAtRisk: desk.valueAtRisk.slice(1) }, [2, 2, null, null], 'needs VaR at 97.5%'],
  [{ actualPnl: null }, [2, null, 2, null], 'needs actual P&L'],
  [{ actualPnl: new Float64Array(250).fill(NaN) }, [2, null, 2, null], 'needs actual P&L'],
  [{ riskTheoreticalPnl: null }, [2, 2, 2, 2], 'needs risk-theoretical P&L'],
  [{ riskTheoreticalPnl: desk.hypotheticalPnl.with(9, NaN) }, [2, 2, 2, 2], 'for every day'],
  [{ ...lone, pnl: desk.actualPnl }, [2, null, 2, null], 'needs actual P&L and risk-theoretical P&L'],
  [{ ...lone, actualPnl: desk.actualPnl }, [null, 2, null, 2], 'needs hypothetical P&L and risk-theoretical P&L'],
  [{ horizon: 10 }, [null, null, null, null], 'each trading day'],
])('less than the rules need is never a yes (%#)', (change, counts, reason) => {
  const { eligibility } = ruled({ ...desk, ...change });
  expect([eligibility.answer, eligibility.counts.map(({ exceptions }) => exceptions)]).toEqual(['unknown', counts]);
  expect(reasonText(eligibility)).toContain(reason);
  expect(eligibility.takenFor).toBe(change.pnl ? 'hypothetical' : null);
});

test('a PIT for each P&L gives the counts at a level that has no VaR', () => {
  const pitWith = (count) => new Float64Array(250).fill(0.5).fill(0.98, 0, count);
  const withPits = { ...desk, valueAtRisk: desk.valueAtRisk.slice(1), pit: pitWith(7), actualPit: pitWith(31) };
  expect(row(withPits)).toEqual([2, 2, 7, 31, 'green', 'no']);
});

test('a waiver counts for a desk, and leave to count hypothetical P&L alone does not', () => {
  const over = ruledDesk({ actual: every(13) });
  expect(row(over, 'basel', declaring(['waiver', over.dates[10]]))).toEqual([0, 12, 0, 12, 'green', 'yes']);
  expect(row(over, 'basel', declaring(['hypothetical-only'])).at(-1)).toBe('no');
});

/** P&L of 0 to 249 against the same moved up by `shift`, so that the KS distance is shift / 250. */
function shifted(shift: number) {
  const hypotheticalPnl = Float64Array.from({ length: 250 }, (_, day) => day);
  return { ...desk, hypotheticalPnl, riskTheoreticalPnl: hypotheticalPnl.map((pnl) => pnl + shift) };
}

test.each([
  [22, 'basel', false, 'green', 'yes'],
  [23, 'basel', false, 'amber', 'yes'],
  [23, 'basel', true, 'amber', 'no'],
  [22, 'eu-frtb', true, 'green', 'yes'],
  [23, 'eu-frtb', false, 'yellow', 'yes'],
  [30, 'eu-frtb', false, 'yellow', 'yes'],
  [30, 'eu-frtb', true, 'orange', 'no'],
  [31, 'eu-frtb', false, 'red', 'no'],
  [22, 'us', false, 'green', 'unknown'],
])('a KS distance of %i/250 under %s (standardised before: %s) is %s', (shift, rules, standardised, ...expected) => {
  expect(row(shifted(shift), rules, standardised ? declaring(['standardised']) : {}).slice(4)).toEqual(expected);
});

test('the EU ranks ties in its own way', () => {
  const [tied, plain] = [
    [5, 5, 5, 1, 9, 9],
    [2, 3, 4, 1, 5, 6],
  ];
  expect(ranks(tied, MEAN_RANK)).toEqual([3, 3, 3, 1, 5.5, 5.5]);
  expect(ranks(tied, EU_RANK)).toEqual([7 / 3, 7 / 3, 7 / 3, 1, 5.5, 5.5].map((rank) => expect.closeTo(rank, 12)));
  // About their means, the products sum to 16, and the squares to 53/3 and 35/2.
  expect(spearman(tied, plain, EU_RANK)).toBeCloseTo(16 / Math.sqrt((53 / 3) * 17.5), 12);
  const flat = { ...shifted(0), riskTheoreticalPnl: shifted(0).hypotheticalPnl.map((pnl) => Math.max(pnl, 100)) };
  const [basel, eu] = ['basel', 'eu-frtb'].map((rules) => measureNamed(ruled(flat, rules), 'pla_spearman').value);
  expect(eu).not.toBeCloseTo(basel, 3);
});

test('actions about the desk limit and attribution are proposed only for a desk, under rules that have them', () => {
  const failing = { ...ruledDesk({ hypothetical: every(13) }), riskTheoreticalPnl: shifted(0).hypotheticalPnl };
  const proposed = (rules, isDesk = true) => {
    const run = { role: { isFirm: !isDesk, isDesk }, result: { regulatory: ruled(failing, rules) } };
    return ['desk-limit', 'attribution'].filter((key) => RULE_STEPS[key].applies({ run }));
  };
  for (const rules of ['basel', 'eu-frtb']) expect(proposed(rules)).toEqual(['desk-limit', 'attribution']);
  expect([proposed('us'), proposed('eu'), proposed('basel', false)]).toEqual([[], [], []]);
});

test('the firm is the only portfolio, or the only total above all others', () => {
  const member = (name, groups = [], isParent = false) => ({ desk: name, groups, isParent });
  const firms = (...members) => rolesOf(members).flatMap(({ isFirm }, i) => (isFirm ? members[i].desk : []));
  const [rates, swaps] = [member('Rates', ['Bank', 'Rates'], true), member('Swaps', ['Bank', 'Rates'])];
  expect(firms(swaps)).toEqual(['Swaps']);
  expect(firms(swaps, member('Spot', ['Bank']))).toEqual([]);
  expect(firms(rates, swaps, member('Spot', ['Bank']))).toEqual([]);
  expect(firms(rates, swaps, member('Bank', ['Bank'], true))).toEqual(['Bank']);
  expect(firms(rates, swaps, member('Total', [], true))).toEqual(['Total']);
});
