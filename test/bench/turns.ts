/** The least time of each of two tasks. They take turns, since other load on the machine can only add to a time. */
export async function byTurns(
  rounds: number,
  first: () => Promise<number>,
  second: () => Promise<number>,
): Promise<[number, number]> {
  const least: [number, number] = [Infinity, Infinity];
  for (let round = 0; round < rounds; round++) {
    least[0] = Math.min(least[0], await first());
    least[1] = Math.min(least[1], await second());
  }
  return least;
}
