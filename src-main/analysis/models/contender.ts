import type { PortfolioData } from '../inputs.ts';

/** One model of a desk. */
export interface Contender extends PortfolioData {
  model: string;
  /** The titles of the doubts open on its data. */
  doubts: string[];
  isBenchmark?: boolean;
}

/** A model that its file does not name. */
export const UNNAMED_MODEL = 'Reported model';
