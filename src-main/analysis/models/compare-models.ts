import { fz0Losses, mean, tickLosses } from '../../engine/classical/scores.ts';
import { testedPnl, varAt, type Series } from '../../portfolio/series.ts';
import { UserError } from '../../user-error.ts';
import { counted, percent } from '../../words.ts';
import type { Configuration } from '../configuration/configuration.ts';
import { periodOf, type Period } from '../inputs.ts';
import { MissingData } from '../measures/definition.ts';
import { usableLevel } from '../measures/exceptions.ts';
import { exceptionsAt, pick, shortfallForecasts } from '../measures/needs.ts';
import { USUAL_SHORTFALL_LEVEL } from '../measures/regulatory.ts';
import type { Verdict } from '../result.ts';
import type { Runner } from '../../compute/runner.ts';
import type { Control } from '../../control.ts';
import { BENCHMARK_DAYS, benchmarksOf } from './benchmarks.ts';
import type { Contender } from './contender.ts';
import { rank, type Rank } from './ranking.ts';
import { onSharedDays } from './shared-days.ts';

export interface ModelResult extends Pick<Contender, 'model' | 'doubts' | 'isBenchmark'> {
  /** Of its exceptions and average VaR. Only models at the comparison's level have a tick loss. */
  level: number;
  exceptions: number;
  averageVar: number | null;
  verdict: Verdict | null;
  tick: Rank | null;
  fz0: Rank | null;
}

export interface Comparison {
  desk: string;
  level: number;
  shortfallLevel: number;
  significance: number;
  /** Each model on the days compared. */
  periods: Period[];
  models: ModelResult[];
  notes: string[];
}

export interface DeskModels {
  desk: string;
  contenders: Contender[];
}

/** The wanted level if two models have it, or else the one that most have. */
function commonLevel(levelsOfEach: number[][], wanted: number): number {
  const having = (level: number): number => levelsOfEach.filter((levels) => levels.includes(level)).length;
  if (having(wanted) >= Math.min(2, levelsOfEach.length)) return wanted;
  const nearer = (a: number, b: number): number => Math.abs(a - wanted) - Math.abs(b - wanted);
  return levelsOfEach.flat().sort((a, b) => having(b) - having(a) || nearer(a, b))[0] ?? wanted;
}

function levelsToCompare(all: Series[], wanted: number): { level: number; shortfallLevel: number } {
  const ofVar = all.map(({ valueAtRisk }) => valueAtRisk.map(({ level }) => level));
  const ofShortfall = all.map(({ expectedShortfall = [] }, model) =>
    expectedShortfall.map(({ level }) => level).filter((level) => ofVar[model].includes(level)),
  );
  return { level: commonLevel(ofVar, wanted), shortfallLevel: commonLevel(ofShortfall, USUAL_SHORTFALL_LEVEL) };
}

function dailyTickLosses({ series }: Period, level: number): Float64Array | null {
  const [pnl, valueAtRisk] = [testedPnl(series), varAt(series, level)];
  return (
    pnl &&
    valueAtRisk &&
    tickLosses(
      pnl.map((profit) => -profit),
      valueAtRisk,
      level,
    )
  );
}

/** On the days on which every model that forecasts ES at this level has a possible one. */
function dailyFz0Losses(periods: Period[], tailLevel: number): (Float64Array | null)[] {
  const found = periods.map((period) => {
    const shortfall = shortfallForecasts({ ...period, tailLevel });
    return shortfall instanceof MissingData || shortfall.forecasts.level !== tailLevel ? null : shortfall;
  });
  const daysOfEach = found.flatMap((shortfall) => (shortfall ? [new Set(shortfall.judged)] : []));
  return found.map((shortfall) => {
    if (!shortfall) return null;
    const { judged, loss, forecasts } = shortfall;
    const shared = [...judged.keys()].filter((index) => daysOfEach.every((days) => days.has(judged[index])));
    return pick(fz0Losses(loss, forecasts), shared);
  });
}

function exceptionsOf({ series }: Period, wanted: number): Pick<ModelResult, 'level' | 'exceptions' | 'averageVar'> {
  const level = usableLevel(series, wanted);
  const found = exceptionsAt({ series, level });
  if (found instanceof MissingData) throw new UserError(`A comparison needs ${found.need}.`);
  return { level, exceptions: found.exceptions, averageVar: found.amounts && mean(found.amounts.valueAtRisk) };
}

/** Each model is tested afresh on the days that all share. Nothing is stored. */
export async function compareModels(
  runner: Runner,
  { desk, contenders }: DeskModels,
  configuration: Configuration,
  withBenchmarks: boolean,
  control: Control = {},
): Promise<Comparison> {
  const all = contenders.map(({ series }) => series);
  const { level, shortfallLevel } = levelsToCompare(all, configuration.level);
  const [longest = all[0]] = all.filter(testedPnl).sort((a, b) => b.days - a.days);
  const benchmarks = withBenchmarks ? benchmarksOf(longest, [...new Set([level, shortfallLevel])].sort()) : [];
  const { shared, differing } = onSharedDays([...contenders, ...benchmarks], level);
  if (shared[0].series.days === 0) {
    const cause = differing > 0 ? 'their P&L differs on every day' : 'no day has P&L and a forecast from each';
    throw new UserError(`The models of ${desk} cannot be compared: ${cause}.`);
  }
  const periods = shared.map(({ series }) => periodOf({ series, configuration }));
  const fz0 = dailyFz0Losses(periods, shortfallLevel);
  const [tickRanks, fz0Ranks] = [rank(periods.map((period) => dailyTickLosses(period, level))), rank(fz0)];
  const fz0Days = fz0.find((daily) => daily)?.length ?? Infinity;
  const notes = [
    withBenchmarks && benchmarks.length === 0 && `There are no benchmarks: they need ${BENCHMARK_DAYS} days of P&L.`,
    differing > 0 && `The models’ P&L differs on ${counted(differing, 'day')}, which the comparison leaves out.`,
    fz0Days < periods[0].series.days &&
      `FZ0 loss is on the ${counted(fz0Days, 'day')} on which each model’s ES is above its VaR.`,
    ...shared.map(
      ({ model }, index) =>
        !tickRanks[index] && `${model} has no tick loss: that needs P&L and VaR at ${percent(level)}.`,
    ),
  ].filter((note) => note !== false);

  const verdicts: (Verdict | null)[] = [];
  const desks = shared.map(({ series, decisions, findings }) => () => ({ series, decisions, findings }));
  await runner.runEach(desks, configuration, control, (index, outcome) => {
    verdicts[index] = outcome instanceof UserError ? null : outcome.verdict;
    if (outcome instanceof UserError) notes.push(`${shared[index].model} has no verdict. ${outcome.message}`);
  });
  const models = shared.map(({ model, doubts, isBenchmark }, index) => ({
    model,
    doubts,
    isBenchmark,
    ...exceptionsOf(periods[index], level),
    verdict: verdicts[index],
    tick: tickRanks[index],
    fz0: fz0Ranks[index],
  }));
  return { desk, level, shortfallLevel, significance: configuration.significance, periods, models, notes };
}
