// One spectral Z-test on many desks at once, after Balter and McNeil (2024).

/** A desk's transformed values W on the dates that it has, and their null moments. */
export interface JointMember {
  /** Positions in a calendar that all desks share. */
  dates: Int32Array;
  values: Float64Array;
  mean: number;
  deviation: number;
}

/** Adds W, standardised by its sample moments, to each date's sum. False if W is constant, and so has no correlation. */
function addStandardised(sums: Float64Array, { dates, values }: JointMember): boolean {
  if (values.every((value) => value === values[0])) return false;
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  const deviation = Math.sqrt(values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / values.length);
  dates.forEach((date, i) => (sums[date] += (values[i] - mean) / deviation));
  return true;
}

/**
 * Z = Σ (W − μ) / σ over all N desk-days, divided by √max(N, V). V is the sum over the dates of the squared sum of the
 * standardised W, so no pair of desks is visited. With d desks on the same n dates, V = n Σ rᵢⱼ and N = n d, and Z is
 * √n (mean − μ) / s with s = (σ / d) √max(d, Σ rᵢⱼ).
 */
export function jointZ(members: JointMember[], calendarLength: number): number {
  const sums = new Float64Array(calendarLength);
  let [excess, deskDays, variance] = [0, 0, 0];
  for (const member of members) {
    const { values, mean, deviation } = member;
    excess += values.reduce((sum, value) => sum + value - mean, 0) / deviation;
    deskDays += values.length;
    if (!addStandardised(sums, member)) variance += values.length;
  }
  variance += sums.reduce((total, sum) => total + sum * sum, 0);
  return excess / Math.sqrt(Math.max(deskDays, variance));
}
