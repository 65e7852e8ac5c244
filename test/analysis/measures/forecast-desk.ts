import jStat from 'jstat';
import { normalCdf, normalDensity, normalQuantile } from '../../../src-main/engine/numerics/distributions.ts';
import { Random } from '../../../src-main/engine/simulation/random.ts';
import { weekdays } from '../../../src-main/portfolio/trading-days.ts';

/** Of variance 1: normal, or Student t. */
function lawOf(df: number | null) {
  if (df === null) {
    return { cdf: normalCdf, quantile: normalQuantile, shortfall: (q, level) => normalDensity(q) / (1 - level) };
  }
  const [t, scale] = [jStat.studentt, Math.sqrt((df - 2) / df)];
  return {
    cdf: (x) => t.cdf(x / scale, df),
    quantile: (level) => scale * t.inv(level, df),
    shortfall: (q, level) => (scale * t.pdf(q / scale, df) * (df + (q / scale) ** 2)) / ((df - 1) * (1 - level)),
  };
}

/** GARCH losses with their true VaR, ES and PIT, or with all forecasts too low by the factor `understated`. */
export function forecastDesk(days: number, seed: number, { df = null, understated = 1 } = {}) {
  const [law, random, normals] = [lawOf(df), new Random(seed, 98), new Float64Array(1 + (df ?? 0))];
  const [pnl, pit, volatility] = [0, 1, 2].map(() => new Float64Array(days));
  for (let day = 0, variance = 1; day < days; day++) {
    random.fillNormal(normals);
    const chiSquare = normals.subarray(1).reduce((sum, z) => sum + z * z, 0);
    const shock = df ? normals[0] * Math.sqrt((df - 2) / chiSquare) : normals[0];
    pnl[day] = -Math.sqrt(variance) * shock;
    volatility[day] = Math.sqrt(variance) / understated;
    pit[day] = law.cdf(shock * understated);
    variance = 0.02 + 0.08 * pnl[day] ** 2 + 0.9 * variance;
  }
  const column = (level, multiple) => ({ level, values: volatility.map((value) => value * multiple) });
  return {
    days,
    dates: weekdays(days),
    pit,
    pnl,
    actualPnl: null,
    hypotheticalPnl: null,
    riskTheoreticalPnl: null,
    valueAtRisk: [0.975, 0.99].map((level) => column(level, law.quantile(level))),
    expectedShortfall: [column(0.975, law.shortfall(law.quantile(0.975), 0.975))],
  };
}
