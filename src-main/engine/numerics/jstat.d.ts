declare module 'jstat' {
  const jStat: {
    studentt: { inv(probability: number, degreesOfFreedom: number): number };
    binomial: { cdf(successes: number, trials: number, probability: number): number };
    corrcoeff(first: number[], second: number[]): number;
    variance(values: number[], sample: boolean): number;
  };
  export default jStat;
}
