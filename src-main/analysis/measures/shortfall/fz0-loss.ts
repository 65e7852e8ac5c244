import { fz0Losses, mean } from '../../../engine/classical/scores.ts';
import { defineMeasure, notes } from '../definition.ts';
import { shortfallForecasts } from '../needs.ts';
import { shortfallNote } from './on-tail.ts';

export const fz0Loss = defineMeasure({
  name: 'fz0_loss',
  title: 'FZ0 loss',
  explanation:
    'Fissler and Ziegel’s mean daily score of VaR and ES together. It is no test: of two models of one P&L, the lower is the better.',
  question: 'shortfall',
  needs: shortfallForecasts,
  statistic: (found) => ({
    value: mean(fz0Losses(found.loss, found.forecasts)),
    note: notes(shortfallNote(found), 'a score for comparing models, where lower is better'),
  }),
});
