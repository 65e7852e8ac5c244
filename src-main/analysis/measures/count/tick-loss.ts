import { mean, tickLosses } from '../../../engine/classical/scores.ts';
import { percent } from '../../../words.ts';
import { defineMeasure, MissingData } from '../definition.ts';
import { exceptionsAt } from '../needs.ts';

export const tickLoss = defineMeasure({
  name: 'tick_loss',
  title: 'Tick loss',
  explanation:
    'The mean daily cost of VaR’s errors, which charges much for a loss above it and a little for room to spare. It is no test: of two models of one P&L, the lower is the better.',
  question: 'count',
  format: 'amount',
  needs: exceptionsAt,
  statistic({ amounts, level }) {
    if (!amounts) return new MissingData(`P&L and VaR at ${percent(level)}`);
    const value = mean(tickLosses(amounts.loss, amounts.valueAtRisk, level));
    return { value, note: `at ${percent(level)}; a score for comparing models, where lower is better` };
  },
});
