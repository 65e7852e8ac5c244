import { conditionalCoverage, independence } from './clustering/christoffersen.ts';
import { dq } from './clustering/dq.ts';
import { duration } from './clustering/duration.ts';
import { tbf, tbfi, tuff } from './clustering/failure-times.ts';
import { binomial } from './count/binomial-z.ts';
import { kupiec } from './count/kupiec.ts';
import { days, exceptions, level } from './count/tally.ts';
import { tickLoss } from './count/tick-loss.ts';
import type { Definition } from './definition.ts';
import { eEs, eVar } from './monitoring/evidence.ts';
import { plaKs, plaSpearman, plaZone } from './rules/attribution.ts';
import { dataStatus } from './rules/data-status.ts';
import { deskLimit975, deskLimit99 } from './rules/desk-limits.ts';
import { YEAR_MEASURES } from './rules/year-measures.ts';
import { zone } from './rules/zone.ts';
import { esRidge, esZ1, esZ2 } from './shortfall/acerbi-szekely.ts';
import { esCalibration } from './shortfall/calibration.ts';
import { esConditional, esUnconditional } from './shortfall/du-escanciano.ts';
import { fz0Loss } from './shortfall/fz0-loss.ts';
import { esResidual } from './shortfall/residual.ts';
import { esSeverity, esZone } from './shortfall/severity.ts';

const { basel, eu, us, ...laterRules } = YEAR_MEASURES;

/** Every measure, in the order of machine formats. That order is released, so a new one goes last. */
export const MEASURES: Definition[] = [
  level,
  days,
  exceptions,
  basel.count,
  zone,
  us.multiplier,
  basel.multiplier,
  deskLimit99,
  deskLimit975,
  plaSpearman,
  plaKs,
  plaZone,
  kupiec,
  binomial,
  independence,
  conditionalCoverage,
  esUnconditional,
  esConditional,
  dataStatus,
  us.count,
  eu.count,
  eu.multiplier,
  dq,
  duration,
  tuff,
  tbfi,
  tbf,
  tickLoss,
  esZ1,
  esZ2,
  esRidge,
  esResidual,
  esCalibration,
  fz0Loss,
  esSeverity,
  esZone,
  eVar,
  eEs,
  ...Object.values(laterRules).flatMap(({ count, multiplier }) => [count, multiplier]),
];

export const DEFINITIONS = new Map(MEASURES.map((definition) => [definition.name, definition]));
