import { conditionalCoverage, independence } from './clustering/christoffersen.ts';
import { binomial } from './count/binomial-z.ts';
import { kupiec } from './count/kupiec.ts';
import { days, exceptions, level } from './count/tally.ts';
import type { Definition } from './definition.ts';
import { plaKs, plaSpearman, plaZone } from './rules/attribution.ts';
import { deskLimit975, deskLimit99 } from './rules/desk-limits.ts';
import { frtbMultiplier, usMultiplier } from './rules/multipliers.ts';
import { baselExceptions } from './rules/year-exceptions.ts';
import { zone } from './rules/zone.ts';
import { esConditional, esUnconditional } from './shortfall/du-escanciano.ts';

/** Every measure, in the order of machine formats. That order is released, so a new one goes last. */
export const MEASURES: Definition[] = [
  level,
  days,
  exceptions,
  baselExceptions,
  zone,
  usMultiplier,
  frtbMultiplier,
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
];

export const DEFINITIONS = new Map(MEASURES.map((definition) => [definition.name, definition]));
