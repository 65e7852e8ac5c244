import {
  DESK_LIMIT_975,
  DESK_LIMIT_99,
  deskLimitOutcome,
  type DeskLimit,
} from '../../../engine/regulatory/desk-limit.ts';
import { REGULATORY_DAYS } from '../../../engine/regulatory/traffic-light.ts';
import { counted, percent } from '../../../words.ts';
import { MissingData, notes, type Definition } from '../definition.ts';
import { baselYear, ONE_DAY_DATA, type YearCount } from './year-count.ts';

function deskLimit(name: string, limit: DeskLimit): Definition<YearCount> {
  const { level, most } = limit;
  return {
    name,
    title: `Desk limit at ${percent(level)}`,
    explanation: `Under MAR32 a desk fails with more than ${most} exceptions at ${percent(level)} in the last 250 days. Blank days count as exceptions.`,
    question: 'rules',
    needs: ({ series }) => baselYear({ series, level }),
    statistic({ total, days, horizon, brief }) {
      if (horizon > 1) return ONE_DAY_DATA;
      const note = notes(`${counted(total, 'exception')} against a limit of ${most}`, brief);
      const value = deskLimitOutcome(limit, total, days);
      return value ? { value, note } : new MissingData(`${REGULATORY_DAYS} days; so far ${note}`);
    },
  };
}

export const deskLimit99 = deskLimit('desk_limit_99', DESK_LIMIT_99);
export const deskLimit975 = deskLimit('desk_limit_975', DESK_LIMIT_975);
