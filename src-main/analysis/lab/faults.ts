// The true models that the lab accepts, and the usual faults among them.
import * as z from 'zod';
import { CORRECT_MODEL, needsPath, PAPER_ARMA, type TrueModel } from '../../engine/simulation/true-model.ts';
import { counted } from '../../words.ts';

const coefficient = z.number().gt(-1).lt(1);
const ratio = z.number().min(0.2).max(5);

export const FORECAST_NAMES = {
  normal: 'a fixed normal model',
  historical: '250-day historical simulation',
  ewma: 'an EWMA normal model',
};

export const trueModelSchema = z
  .strictObject({
    degreesOfFreedom: z
      .number()
      .gt(2, 'a t distribution has a variance only above 2 degrees of freedom')
      .max(1000)
      .nullable(),
    volatility: ratio,
    arma: z.strictObject({ ar: coefficient, ma: coefficient }).nullable(),
    garch: z
      .strictObject({ alpha: z.number().min(0), beta: z.number().min(0) })
      .refine(({ alpha, beta }) => alpha + beta < 1, 'alpha and beta must add up to less than 1')
      .optional(),
    jumps: z.strictObject({ size: z.number().min(-1000).max(1000), oneDayIn: z.number().min(1) }).optional(),
    lateBreak: z.strictObject({ volatility: ratio, days: z.int().min(1) }).optional(),
    forecast: z.enum(['normal', 'historical', 'ewma']).optional(),
  })
  .refine(
    (model) => !(model.arma && needsPath(model)),
    'ARMA dependence goes with no jumps, no break and only the fixed normal model: use GARCH for those',
  );

export const USUAL_PARTS = {
  arma: PAPER_ARMA,
  garch: { alpha: 0.09, beta: 0.89 },
  jumps: { size: 5, oneDayIn: 500 },
  lateBreak: { volatility: 1.4, days: 125 },
};

const { arma, garch, jumps, lateBreak } = USUAL_PARTS;
const fault = (label: string, parts: Partial<TrueModel>): { label: string; model: TrueModel } => ({
  label,
  model: { ...CORRECT_MODEL, ...parts },
});

export const FAULTS = {
  'fat-tails': fault('Fat tails under a normal model', { degreesOfFreedom: 5 }),
  understated: fault('Volatility understated by 10%', { volatility: 1.1 }),
  'garch-historical': fault('GARCH losses under historical simulation', { garch, forecast: 'historical' }),
  'garch-ewma': fault('Fat-tailed GARCH losses under an EWMA normal model', {
    degreesOfFreedom: 6,
    garch,
    forecast: 'ewma',
  }),
  jumps: fault('Rare jumps', { jumps }),
  'late-break': fault('A late break in volatility', { lateBreak }),
  arma: fault('The paper’s ARMA dependence', { arma }),
};

export function trueModelText(model: TrueModel): string {
  const { degreesOfFreedom, volatility, arma, garch, jumps, lateBreak, forecast = 'normal' } = model;
  const parts = [
    degreesOfFreedom === null ? 'Normal losses' : `Scaled t losses with ${degreesOfFreedom} degrees of freedom`,
    volatility !== 1 && `volatility × ${volatility}`,
    arma && 'ARMA dependence',
    garch && `GARCH(${garch.alpha}, ${garch.beta})`,
    jumps && `a jump of ${jumps.size}σ on one day in ${jumps.oneDayIn}`,
    lateBreak && `volatility × ${lateBreak.volatility} in the last ${counted(lateBreak.days, 'day')}`,
    `under ${FORECAST_NAMES[forecast]}`,
  ];
  return parts.filter(Boolean).join(', ');
}
