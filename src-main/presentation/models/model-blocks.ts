import { testedPnl, varAt } from '../../portfolio/series.ts';
import type { Comparison, ModelResult } from '../../analysis/models/compare-models.ts';
import { UNNAMED_MODEL } from '../../analysis/models/contender.ts';
import type { Rank } from '../../analysis/models/ranking.ts';
import { amountText, capitalised, count, counted, listed, percent, pValueText, simulatedText } from '../../words.ts';
import {
  list,
  numeric,
  PEER_TONES,
  table,
  type Banner,
  type Block,
  type Cell,
  type Chart,
  type Table,
} from '../blocks.ts';
import { dayAxis, overDays } from '../charts/charts.ts';
import { clipped } from '../charts/outliers.ts';
import { outcomeCell } from '../verdict/verdict-blocks.ts';
import { verdictStatus } from '../run/status.ts';

type Score = 'tick' | 'fz0';

/** With fewer exceptions expected, a VaR that is too low can score well by luck. */
const FEWEST_EXPECTED = 5;

const BENCHMARK_NOTE =
  'The benchmarks are ours, not the bank’s. Each forecast uses only the desk’s P&L of earlier days, so they cannot know ' +
  'the day’s positions, and they lag wherever the desk’s size changed. They never enter the book or its counts.';

function inSentence({ model, isBenchmark }: ModelResult): string {
  if (isBenchmark) return `our ${model.replace('Our benchmark: ', '')} benchmark`;
  return model === UNNAMED_MODEL ? 'the reported model' : model;
}

/** Null where fewer than two models have this score, or only benchmarks, which say nothing of the bank's. */
function whichIsBest({ models, significance }: Comparison, score: Score): string | null {
  const scored = models.filter((model) => model[score]);
  if (scored.length < 2 || scored.every(({ isBenchmark }) => isBenchmark)) return null;
  const [best, others] = [true, false].map((isBest) => scored.filter((model) => model[score]?.isBest === isBest));
  if (others.length === 0) return 'the models score the same';
  const lead = `${listed(best.map(inSentence))} ${best.length > 1 ? 'share the best score' : 'scores best'}`;
  if (others.every((model) => model[score]?.pValue === null)) return `${lead}, but the difference cannot be tested`;
  const beaten = others.filter((model) => (model[score]?.pValue ?? 1) <= significance);
  if (beaten.length === 0) return `${lead}, but the difference is within chance`;
  if (beaten.length === others.length) return `${lead}, and by more than chance`;
  return `${lead}, but by more than chance only against ${listed(beaten.map(inSentence))}`;
}

/** The second sentence is there only where the two scores disagree. */
function answerOf(comparison: Comparison): string[] {
  const [onVar, onBoth] = [whichIsBest(comparison, 'tick'), whichIsBest(comparison, 'fz0')];
  const opening = (text: string): string => text.replace(/^(our|the) /, capitalised);
  if (onVar && onBoth && onVar !== onBoth) return [`On VaR, ${onVar}.`, `On VaR and ES together, ${onBoth}.`];
  const answer = onVar ?? onBoth;
  if (answer) return [`${opening(answer)}.`];
  if (comparison.models.some(({ isBenchmark }) => isBenchmark)) {
    return ['The bank’s model has no VaR at the benchmarks’ level, so it cannot be ranked against them.'];
  }
  return [
    comparison.models.length === 1
      ? 'This desk has one model, so there is nothing to rank it against.'
      : 'The models cannot be ranked: no two have a VaR at the same level.',
  ];
}

function bannerOf(comparison: Comparison): Banner {
  const { models, periods, level } = comparison;
  const { labels } = periods[0];
  const ranked = whichIsBest(comparison, 'tick') !== null;
  const best = ranked ? models.find(({ tick }) => tick?.isBest) : undefined;
  const span = `${counted(labels.length, 'day')}${models.length > 1 ? ' that all share' : ''}`;
  const [sentence, ...more] = answerOf(comparison);
  const cautions = [
    ...models.map(
      ({ model, doubts }) => doubts.length > 0 && `The data of “${model}” are in doubt: ${doubts.join('; ')}.`,
    ),
    !!best?.verdict?.rejected && 'The model that scores best on VaR is itself rejected.',
    ranked &&
      labels.length * (1 - level) < FEWEST_EXPECTED &&
      'So few days hold few large losses, and can flatter a VaR that is too low.',
  ].filter((caution) => caution !== false);
  return {
    kind: 'banner',
    status: null,
    label: counted(models.length, 'model'),
    sentence,
    details: [...more, `Compared on the ${span}, ${labels[0]} to ${labels.at(-1)}.`],
    cautions,
  };
}

function verdictCell({ verdict, doubts }: ModelResult): Cell {
  if (!verdict) return 'No verdict';
  const { text, status } = outcomeCell({ ...verdict, outcome: verdict.rejected ? 'rejected' : 'not-rejected' });
  return { text, status: verdictStatus(status, { doubts }), detail: doubts.length > 0 ? 'in doubt' : undefined };
}

function againstBest(rank: Rank | null, alone: boolean): Cell {
  if (!rank || alone) return '';
  if (rank.isBest) return 'Best';
  return rank.z === null ? '–' : { text: pValueText(rank.pValue), help: `Z is ${rank.z.toFixed(2)}.` };
}

function modelsTable({ models, level, shortfallLevel, periods }: Comparison): Table {
  const scores = (['tick', 'fz0'] as const).filter((score) =>
    models.some((model) => model[score] && !model.isBenchmark),
  );
  const headings = {
    tick: numeric('Tick loss', `The score of VaR at ${percent(level)}. Lower is better.`),
    fz0: numeric('FZ0 loss', `The score of VaR and ES together at ${percent(shortfallLevel)}. Lower is better.`),
  };
  const texts = { tick: amountText, fz0: (loss: number): string => loss.toFixed(4) };
  const difference = numeric(
    'Gap’s p',
    'Diebold and Mariano’s test of the difference from the best score, adjusted by Holm for all pairs of models.',
  );
  const rows = models.map((model): Cell[] => [
    model.model,
    { text: count(model.exceptions), detail: model.level === level ? undefined : `at ${percent(model.level)}` },
    verdictCell(model),
    simulatedText(model.verdict?.pValue ?? null),
    amountText(model.averageVar),
    ...scores.flatMap((score) => [
      model[score] ? texts[score](model[score].loss) : '',
      againstBest(model[score], models.filter((other) => other[score]).length === 1),
    ]),
  ]);
  const expected = (periods[0].labels.length * (1 - level)).toFixed(1);
  return table(
    [
      { label: 'Model', width: 2.3 },
      { ...numeric('Exceptions'), width: 1.15 },
      { label: 'Verdict', width: 1.7 },
      { ...numeric('Verdict’s p'), width: 1.15 },
      { ...numeric('Average VaR'), width: 1.3 },
      ...scores.flatMap((score) => [{ ...headings[score], width: 1.1 }, difference]),
    ],
    rows,
    {
      note: `At ${percent(level)}, ${expected} exceptions are expected. A lower loss is better, and a small p means that the gap to the best is more than chance.`,
    },
  );
}

function modelsChart({ models, periods, level }: Comparison): Chart | null {
  const pnl = periods.map(({ series }) => testedPnl(series)).find((values) => values);
  const lines = models.flatMap(({ model, level: own }, index) => {
    const valueAtRisk = varAt(periods[index].series, own);
    const name = own === level ? model : `${model}, ${percent(own)}`;
    const tone = PEER_TONES[index % PEER_TONES.length];
    return valueAtRisk
      ? [
          overDays(
            { name, style: 'line', tone },
            valueAtRisk.map((value) => -value),
          ),
        ]
      : [];
  });
  if (!pnl || lines.length === 0) return null;
  const chart: Chart = {
    id: 'models',
    title: `P&L against each model’s ${percent(level)} VaR`,
    caption: 'Each VaR is drawn as a loss. A good one stays close to the P&L, and is seldom crossed.',
    wide: true,
    height: 300,
    ...dayAxis(periods[0].labels),
    y: { label: 'P&L' },
    series: [overDays({ name: 'P&L', style: 'hairline', tone: 'muted' }, pnl), ...lines],
  };
  return clipped(chart, 'y');
}

export function modelNotes({ notes, models }: Comparison): string[] {
  return models.some(({ isBenchmark }) => isBenchmark) ? [...notes, BENCHMARK_NOTE] : notes;
}

export function modelBlocks(comparison: Comparison): Block[] {
  const [chart, notes] = [modelsChart(comparison), modelNotes(comparison)];
  return [
    bannerOf(comparison),
    modelsTable(comparison),
    ...(chart ? [{ kind: 'charts' as const, charts: [chart] }] : []),
    ...(notes.length > 0 ? [list(notes)] : []),
  ];
}
