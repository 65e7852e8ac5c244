// The example bank's desks. Each tells one story, and most are sound.

export const EXAMPLE_DAYS = 750;

/** The next day's variance, from today's variance and loss. */
export type VarianceRule = (variance: number, loss: number) => number;

export interface ExampleModel {
  name?: string;
  story: string;
  /** True volatility over the model's, on each day. */
  understatement?: (day: number) => number;
  /** How it follows volatility, where that is not as the market moves. */
  variance?: VarianceRule;
  version?: (day: number) => string;
}

export interface ExampleDesk {
  name: string;
  division: string;
  /** Its usual daily volatility, in euros. */
  size: number;
  /** Chosen so that this one sample tells its story, and no other. */
  seed: number;
  models: ExampleModel[];
  variance?: VarianceRule;
  hasFatTails?: boolean;
  hasMonthlyVar?: boolean;
  earnsFees?: boolean;
  misreportsPit?: boolean;
}

const GARCH: VarianceRule = (variance, loss) => 0.02 + 0.12 * loss ** 2 + 0.86 * variance;
const SOUND = [{ story: 'a correct model' }];
const REPLACED_ON = 400;
const LAST_QUARTER = EXAMPLE_DAYS - 63;

const DIVISIONS: Record<string, Omit<ExampleDesk, 'division'>[]> = {
  'Fixed income': [
    { name: 'Rates', size: 1_100_000, seed: 241, models: SOUND },
    {
      name: 'Credit',
      size: 450_000,
      seed: 42,
      models: [{ story: 'a VaR that should be 1.5 times as high', understatement: () => 1.5 }],
    },
    { name: 'Inflation', size: 300_000, seed: 3, models: SOUND },
    {
      name: 'Repo',
      size: 150_000,
      seed: 4,
      misreportsPit: true,
      models: [{ story: 'a correct model with wrong and missing PIT reports' }],
    },
    {
      name: 'Mortgages',
      size: 350_000,
      seed: 85,
      variance: GARCH,
      models: [
        {
          name: 'Current',
          story: 'a model that follows volatility too slowly',
          variance: (variance, loss) => 0.995 * variance + 0.005 * loss ** 2,
        },
        { name: 'Proposed', story: 'the correct model, proposed as its successor' },
      ],
    },
  ],
  Equities: [
    {
      name: 'Cash equities',
      size: 400_000,
      seed: 6,
      models: [
        {
          story: 'a model that has missed a rise in risk in the last quarter',
          understatement: (day) => (day < LAST_QUARTER ? 1 : 1.45),
        },
      ],
    },
    {
      name: 'Equity options',
      size: 200_000,
      seed: 107,
      hasFatTails: true,
      models: [{ story: 'fat-tailed losses under a normal forecast' }],
    },
    { name: 'Convertibles', size: 350_000, seed: 8, models: SOUND },
    { name: 'Prime services', size: 450_000, seed: 29, models: SOUND },
  ],
  'FX and commodities': [
    { name: 'FX spot', size: 650_000, seed: 10, models: SOUND },
    {
      name: 'FX options',
      size: 180_000,
      seed: 11,
      models: [
        {
          story: 'a model that understated risk, and was replaced by a correct one',
          understatement: (day) => (day < REPLACED_ON ? 1.6 : 1),
          version: (day) => (day < REPLACED_ON ? 'v1' : 'v2'),
        },
      ],
    },
    {
      name: 'Commodities',
      size: 180_000,
      seed: 32,
      hasMonthlyVar: true,
      earnsFees: true,
      models: [{ story: 'a VaR that is recomputed only once a month, and fees in actual P&L' }],
    },
  ],
};

export const EXAMPLE_DESKS: ExampleDesk[] = Object.entries(DIVISIONS).flatMap(([division, desks]) =>
  desks.map((desk) => ({ ...desk, division })),
);
