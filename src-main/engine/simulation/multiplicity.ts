type PValues = (number | null)[];

/** Applies a rule to the defined p-values in ascending order, and puts the results back in place. */
function inOrder(pValues: PValues, adjust: (ascending: number[]) => number[]): PValues {
  const defined = pValues.flatMap((value, index) => (value === null ? [] : [{ value, index }]));
  defined.sort((a, b) => a.value - b.value);
  const adjusted = adjust(defined.map(({ value }) => value));
  const result = [...pValues];
  defined.forEach(({ index }, rank) => (result[index] = Math.min(1, adjusted[rank])));
  return result;
}

export function bonferroni(pValues: PValues): PValues {
  return inOrder(pValues, (ascending) => ascending.map((value) => value * ascending.length));
}

export function holm(pValues: PValues): PValues {
  return inOrder(pValues, (ascending) => {
    let highest = 0;
    return ascending.map((value, rank) => (highest = Math.max(highest, value * (ascending.length - rank))));
  });
}

/** Controls the false discovery rate under any dependence, such as that between desks in one market. */
export function benjaminiYekutieli(pValues: PValues): PValues {
  return inOrder(pValues, (ascending) => {
    const harmonic = ascending.reduce((sum, _, rank) => sum + 1 / (rank + 1), 0);
    const adjusted = ascending.map((value, rank) => (value * harmonic * ascending.length) / (rank + 1));
    for (let rank = adjusted.length - 2; rank >= 0; rank--)
      adjusted[rank] = Math.min(adjusted[rank], adjusted[rank + 1]);
    return adjusted;
  });
}
