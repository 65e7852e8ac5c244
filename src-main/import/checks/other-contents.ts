// Files whose headers look right, but whose numbers are not a history of P&L and VaR.
import { median } from '../../portfolio/ranks.ts';
import { mainVar, testedPnl } from '../../portfolio/series.ts';
import { counted } from '../../words.ts';
import { CHOICE_FLAGS } from '../choices.ts';
import type { ReadingLog } from '../log.ts';
import { fieldsWith, lengthOf, rowsWhere, seriesOf, type Draft } from '../series/draft.ts';
import { quoted } from '../wording.ts';

/** Fewer rows than these may all be exceptions by chance. */
const FEWEST_ROWS = { apart: 2, undated: 3, otherwise: 5 };
/** Beyond this usual multiple of VaR, the units are at fault. */
const LARGEST_EXCESS = 5;

/** Which sign is a loss does not matter here, so long as every row has the same. */
function holdsOnlyExceptions(draft: Draft): boolean {
  const series = seriesOf(draft);
  const [pnl, limit] = [testedPnl(series), series.valueAtRisk.at(0)?.values];
  const mostRows = (test: (row: number) => boolean): boolean => rowsWhere(draft, test).length >= 0.9 * series.days;
  const { pit, exceptionFlags, actualPnl } = series;
  if (!pnl || !limit)
    return pit ? mostRows((row) => pit[row] >= 0.95) : mostRows((row) => exceptionFlags?.[0].values[row] === 1);
  const passes = (sign: number, row: number): boolean =>
    sign * pnl[row] > limit[row] || sign * (actualPnl?.[row] ?? NaN) > limit[row];
  return (
    [-1, 1].some((sign) => mostRows((row) => limit[row] > 0 && passes(sign, row))) &&
    median(pnl.map((value, row) => Math.abs(value / limit[row]))) < LARGEST_EXCESS
  );
}

function areApart(drafts: Draft[]): boolean {
  const days = [...new Set(drafts.flatMap((draft) => [...(draft.days ?? [])]))].sort((a, b) => a - b);
  return days.length >= FEWEST_ROWS.apart && days[days.length - 1] - days[0] > 4 * days.length;
}

/** A list of the exceptions alone would be a year in which every day is one. */
export function askIfNoHistory(drafts: Draft[], log: ReadingLog): void {
  if (log.choices.someDays || log.questions.length > 0) return;
  // No list of exceptions has more rows for one desk than a few years have days.
  const lists = drafts.filter((draft) => lengthOf(draft) < 1_000 && holdsOnlyExceptions(draft));
  const isList =
    lists.some((draft) => lengthOf(draft) >= FEWEST_ROWS[draft.days ? 'otherwise' : 'undated']) ||
    (lists.length === drafts.length && areApart(lists));
  if (!isList) return;
  const rows = lists.reduce((sum, draft) => sum + lengthOf(draft), 0);
  const whose = lists.length < drafts.length ? ` of ${quoted(lists[0].name)}` : '';
  log.ask({
    choice: 'someDays',
    message: `The ${counted(rows, 'row')}${whose} look like a list of the exceptions alone: nearly every one is an exception${areApart(lists) ? ', and their dates are far apart' : ''}. A backtest needs every day, so ask the bank for the whole history. Or do they only correct days that you have already?`,
    options: [{ value: true, label: 'Read these days all the same' }],
    flag: `${CHOICE_FLAGS.someDays} to read them all the same`,
  });
}

/** Statistics packages write a variance as "var". Its root is then the size of P&L, while as a VaR it makes no sense. */
export function askIfVariance(draft: Draft, log: ReadingLog): void {
  const field = fieldsWith(draft, 'var').find(({ hasOwnLevel }) => !hasOwnLevel);
  if (!field || field.column.isChosen || field.wasNegated || log.choices.varMeasure) return;
  const series = seriesOf(draft);
  const [pnl, { values, column }] = [testedPnl(series), field];
  if (!pnl || mainVar(series)?.values !== values || /VaR|risk/.test(column.header) || !/var/i.test(column.header))
    return;
  const days = rowsWhere(draft, (row) => values[row] > 0 && !Number.isNaN(pnl[row]));
  const mean = (of: (row: number) => number): number => days.reduce((sum, row) => sum + of(row), 0) / days.length;
  const size = Math.sqrt(mean((row) => pnl[row] ** 2 / values[row]));
  const [rate, sizeAsVar] = [
    mean((row) => Number(-pnl[row] > values[row])),
    Math.sqrt(mean((row) => (pnl[row] / values[row]) ** 2)),
  ];
  const isBesideMean = draft.witnesses.some(({ kind }) => kind === 'mean');
  const isVariance =
    (size > 0.6 && size < 1.6 && (rate > 0.13 || sizeAsVar < 0.1)) || (isBesideMean && size > 0.87 && size < 1.2);
  if (days.length < 20 || !isVariance) return;
  log.ask({
    choice: 'varMeasure',
    message: `${quoted(column.key)} looks like a variance, and not a value at risk: its square root has the size of the P&L, and losses pass it on ${Math.round(100 * rate)}% of days. Ask the bank for the VaR, unless this is one.`,
    options: [{ value: 'var', label: `${column.key} is VaR` }],
    flag: `${CHOICE_FLAGS.columns} "${column.key}=var"`,
  });
}
