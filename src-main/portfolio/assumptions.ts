import { listed } from '../words.ts';

/** What is taken for granted where a file does not say, and its numbers cannot always show. */
export const ASSUMPTIONS = {
  level: 'VaR is at 99%',
  horizon: 'VaR looks one day ahead',
  period: 'VaR spans the same period as its row’s P&L',
  sign: 'a positive P&L is a profit',
  dating: 'each VaR is dated by the day that it forecasts',
};

export type Assumption = keyof typeof ASSUMPTIONS;
export const ASSUMPTION_NAMES = Object.keys(ASSUMPTIONS) as Assumption[];

/** Such as "VaR is at 99% (level) and a positive P&L is a profit (sign)". */
export function assumptionsText(assumptions: Assumption[]): string {
  return listed(assumptions.map((name) => `${ASSUMPTIONS[name]} (${name})`));
}
