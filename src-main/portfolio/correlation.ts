export interface Correlation {
  correlation: number;
  /** The pairs in which neither value is blank. */
  days: number;
}

/** Of each `first` value with the `second` value `shift` days later. Zero where either never varies. */
export function correlate(first: Float64Array, second: Float64Array, shift = 0): Correlation {
  let [days, sumX, sumY, sumXX, sumYY, sumXY] = [0, 0, 0, 0, 0, 0];
  for (let day = Math.max(0, -shift); day < first.length - Math.max(0, shift); day++) {
    const x = first[day];
    const y = second[day + shift];
    if (Number.isNaN(x + y)) continue;
    days++;
    sumX += x;
    sumY += y;
    sumXX += x * x;
    sumYY += y * y;
    sumXY += x * y;
  }
  const spread = Math.sqrt((days * sumXX - sumX ** 2) * (days * sumYY - sumY ** 2));
  return { correlation: spread > 0 ? (days * sumXY - sumX * sumY) / spread : 0, days };
}

/** Fisher's z: how many standard errors a correlation lies above zero. */
export function standardErrors({ correlation, days }: Correlation): number {
  return days < 5 ? 0 : Math.atanh(Math.max(-0.995, Math.min(correlation, 0.995))) * Math.sqrt(days - 3);
}
