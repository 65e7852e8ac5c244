// Engle and Manganelli (2004): the regression of hit − p on a constant, four lagged hits and the day's VaR.
import { projection } from './projection.ts';
import type { ExceptionDays } from './exception-days.ts';

export const DQ_LAGS = 4;

/** The constant is column 0, lag j is column j, and VaR is the last. */
const VAR = DQ_LAGS + 1;
const COLUMNS = VAR + 1;

/** Centred and of length 1, so that the unit of money cannot matter. A constant VaR adds nothing, and gives zeros. */
function standardised(valueAtRisk: Float64Array): Float64Array {
  const tested = valueAtRisk.subarray(DQ_LAGS);
  const mean = tested.reduce((sum, value) => sum + value, 0) / tested.length;
  const length = Math.sqrt(tested.reduce((sum, value) => sum + (value - mean) ** 2, 0));
  const varies = length > 1e-10 * Math.abs(mean) * Math.sqrt(tested.length);
  return valueAtRisk.map((value) => (varies ? (value - mean) / length : 0));
}

/** The statistic for any exceptions on these days. Its degrees of freedom leave out regressors that add nothing. */
export function dynamicQuantile(
  valueAtRisk: Float64Array,
  level: number,
): (exceptions: ExceptionDays) => { statistic: number; degreesOfFreedom: number } {
  const [days, p] = [valueAtRisk.length, 1 - level];
  const forecast = standardised(valueAtRisk);
  const forecastSquares = forecast.some((value) => value !== 0) ? 1 : 0;
  const [gram, products] = [new Float64Array(COLUMNS * COLUMNS), new Float64Array(COLUMNS)];
  return (exceptions) => {
    gram.fill(0);
    products.fill(0);
    gram[0] = days - DQ_LAGS;
    gram[VAR * COLUMNS + VAR] = forecastSquares;
    products[0] = -p * gram[0];
    for (let i = 0; i < exceptions.length; i++) {
      const exception = exceptions[i];
      if (exception >= DQ_LAGS) {
        products[0]++;
        products[VAR] += forecast[exception];
      }
      for (let lag = Math.max(1, DQ_LAGS - exception); lag <= DQ_LAGS && exception + lag < days; lag++) {
        const day = exception + lag;
        gram[lag * COLUMNS]++;
        gram[VAR * COLUMNS + lag] += forecast[day];
        products[lag] -= p;
        // This exception and the later ones up to that day are its other lags, or its own hit.
        for (let j = i; j < exceptions.length && exceptions[j] <= day; j++) {
          if (exceptions[j] === day) products[lag]++;
          else gram[lag * COLUMNS + day - exceptions[j]]++;
        }
      }
    }
    const { squaredLength, rank } = projection(gram, products);
    return { statistic: squaredLength / (p * level), degreesOfFreedom: rank };
  };
}
