import { spikeDays } from '../../portfolio/findings/var-spikes.ts';
import { testedPnl } from '../../portfolio/series.ts';
import { ReadingLog } from '../log.ts';
import { fieldsWith, lengthOf, seriesOf, type Draft } from './draft.ts';
import { trimEnds } from './ends.ts';
import { dateByOutcome, decideHorizon, scaleToOneDay, thinOverlap } from './horizon.ts';
import { orientPit } from './orientation.ts';
import { deriveFromScenarios } from './scenarios.ts';
import { normaliseSigns } from './signs.ts';
import { addOutages, dropClosedDays } from './trading-days.ts';
import { unifyUnits } from './units.ts';
import { inferLevels, relabelMainVar } from './unstated-levels.ts';
import { fromSharesOfValue } from './relative-amounts.ts';

/** Brings drafts from the file's conventions to ours. Those with no value left are dropped. */
export function normalise(drafts: Draft[], log: ReadingLog): Draft[] {
  const desks = Map.groupBy(drafts, ({ desk }) => desk);
  for (const draft of drafts) {
    dropClosedDays(draft, log);
    normaliseSigns(draft, log);
    fromSharesOfValue(draft, log);
    unifyUnits(draft, log);
    relabelMainVar(draft, log);
    inferLevels(draft, log);

    const horizon = decideHorizon(draft, log);
    if (horizon.treatment === 'overlapping' || horizon.treatment === 'separate') draft.horizon = horizon.days;
    addOutages(draft, log);
    dateByOutcome(draft, horizon, log);
    scaleToOneDay(draft, horizon, log);
    deriveFromScenarios(draft, log);
    for (const edge of Object.values(draft.edges ?? {})) {
      // The reading has said all this of the series itself.
      const unheard = new ReadingLog(log.choices);
      scaleToOneDay(edge, horizon, unheard);
      deriveFromScenarios(edge, unheard);
    }
    trimEnds(draft, Number(desks.get(draft.desk)?.length) > 1, log);
    blankSpikes(draft, log);
    thinOverlap(draft, horizon, log);
  }
  const filled = drafts.filter((draft) => lengthOf(draft) > 0);
  orientPit(filled, log);
  return filled;
}

function blankSpikes(draft: Draft, log: ReadingLog): void {
  if (log.choices.varSpikes !== 'missing') return;
  for (const { values } of fieldsWith(draft, 'var', 'es')) {
    for (const day of spikeDays(values, testedPnl(seriesOf(draft)))) {
      values[day] = NaN;
      log.sayOf(
        draft.name,
        'A VaR or ES far beyond its usual size is a placeholder, as chosen, and is taken as missing.',
      );
    }
  }
}
