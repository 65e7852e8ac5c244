// Whether a file's own numbers speak against a way of reading it.
import type { ReadPortfolio } from '../../import/index.ts';
import { doubtsIn } from '../../portfolio/findings/doubts.ts';
import { varDatedByOrigin } from '../../portfolio/findings/var-timing.ts';
import type { Series } from '../../portfolio/series.ts';
import type { Convention } from './choices.ts';
import { FEWEST_TELLING_DAYS } from './stored-reading.ts';

/** If VaR is rightly dated, then moving it a day back makes it look dated by origin. */
export function isDatedByOutcome(series: Series): boolean {
  if (series.days < FEWEST_TELLING_DAYS) return false;
  const valueAtRisk = series.valueAtRisk.map(({ level, values }) => ({
    level,
    values: values.map((_, day) => values[day + 1] ?? NaN),
  }));
  return varDatedByOrigin(series).length === 0 && varDatedByOrigin({ ...series, valueAtRisk }).length > 0;
}

/** One portfolio as it is read with the choice, and without it. */
export function contradicts(key: Convention, value: unknown, chosen: ReadPortfolio, plain: ReadPortfolio): boolean {
  if (plain.series.days < FEWEST_TELLING_DAYS) return false;
  const [withIt, withoutIt] = [chosen, plain].map(({ findings }) => doubtsIn(findings));
  const suggested = withoutIt.flatMap(({ doubt }) => doubt.remedies.flatMap(({ choices }) => choices[key] ?? []));
  if (suggested.length > 0) return !suggested.some((other) => other === value);
  if (key === 'varDated' && value === 'origin' && isDatedByOutcome(plain.series)) return true;
  const hasMore = (one: typeof withIt, other: typeof withIt): boolean =>
    one.some(({ kind }) => !other.some((doubt) => doubt.kind === kind));
  return hasMore(withIt, withoutIt) && !hasMore(withoutIt, withIt);
}
