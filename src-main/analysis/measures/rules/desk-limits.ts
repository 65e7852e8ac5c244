import {
  DESK_LIMIT_975,
  DESK_LIMIT_99,
  deskLimitOutcome,
  type DeskLimit,
} from '../../../engine/regulatory/desk-limit.ts';
import { REGULATORY_DAYS } from '../../../engine/regulatory/traffic-light.ts';
import { counted, percent } from '../../../words.ts';
import { MissingData, notes, type Definition } from '../definition.ts';
import { RULE_SETS } from './rule-sets.ts';
import { ONE_DAY_DATA, yearCount, type YearCount } from './year-count.ts';
import { COUNTED_FROM } from './year-measures.ts';

function deskLimit(name: string, limit: DeskLimit): Definition<YearCount> {
  const { level, most } = limit;
  return {
    name,
    title: `Desk limit at ${percent(level)}`,
    explanation: `Under MAR32 and CRR article 325bf a desk fails with more than ${most} exceptions at ${percent(level)} in the last 250 days. Blank days count as exceptions.`,
    question: 'rules',
    needs({ history }) {
      // The supervisor's leave to count hypothetical P&L alone is about the firm's add-on.
      const supervisor = { ...history.supervisor, hypotheticalOnly: false };
      const year = yearCount({ ...history, supervisor }, level, RULE_SETS.basel);
      return history.series.horizon && !(year instanceof MissingData) ? ONE_DAY_DATA : year;
    },
    statistic({ exceptions, days, larger: { blankDays, waived, source } }) {
      const note = notes(
        `${counted(exceptions, 'exception')} against a limit of ${most}`,
        blankDays > 0 && `${blankDays} of them blank days`,
        waived > 0 && `${waived} more disregarded by the supervisor`,
        COUNTED_FROM[source],
      );
      const value = deskLimitOutcome(limit, exceptions, days);
      return value ? { value, note } : new MissingData(`${REGULATORY_DAYS} days; so far ${note}`);
    },
  };
}

export const deskLimit99 = deskLimit('desk_limit_99', DESK_LIMIT_99);
export const deskLimit975 = deskLimit('desk_limit_975', DESK_LIMIT_975);
