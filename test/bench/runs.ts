import { withTrials } from './bundle.ts';
import { atMost, seconds, type Row } from './row.ts';
import { byTurns } from './turns.ts';

const WHOLE = { days: 750, gaps: false, pit: true };
const WITH_GAPS = { ...WHOLE, gaps: true };
/** The most that a run takes unless it is told to, whatever the machine has. */
const USUAL_MOST_THREADS = 4;

export function benchRuns(): Promise<Row[]> {
  return withTrials(async (run) => {
    const timeOf = async (desks: number, shape, settings = {}) => (await run('book', desks, shape, settings)).seconds;
    const fixed = { simulations: 65_535 };
    const [short, long] = await byTurns(
      2,
      () => timeOf(1, WHOLE, fixed),
      () => timeOf(1, { ...WHOLE, days: 7500 }, fixed),
    );
    const whole = await run('book', 200, WHOLE);
    const before = await run('book', 200, WITH_GAPS);
    const large = await run('book', 2000, WITH_GAPS);
    const after = await run('book', 200, WITH_GAPS);
    const wholeSeconds = (whole.seconds + (await timeOf(200, WHOLE))) / 2;
    const gaps = (before.seconds + after.seconds) / 2;
    const withoutPit = await timeOf(200, { ...WITH_GAPS, pit: false });
    const crowded = await run('book', 200, WITH_GAPS, {}, USUAL_MOST_THREADS);
    return [
      atMost(`200 desks with gaps against none ${seconds(gaps, wholeSeconds)}`, gaps / wholeSeconds, 5),
      atMost(`The same without PIT ${seconds(withoutPit, wholeSeconds)}`, withoutPit / wholeSeconds, 5),
      atMost(`2,000 desks with gaps against 200 ${seconds(large.seconds, gaps)}`, large.seconds / gaps, 10),
      // Three standard errors above 5%.
      atMost('Those correct desks that the verdict rejects', large.rejected.verdicts, 6.5, '%'),
      atMost('Their tests that reject', large.rejected.tests, 6.5, '%'),
      atMost(`Run of 7,500 days against 750 ${seconds(long, short)}`, long / short, 12),
      atMost('200 desks without gaps, peak memory', whole.peakMegabytes, 400, 'MB'),
      atMost('200 desks with gaps, peak memory', Math.max(before.peakMegabytes, after.peakMegabytes), 500, 'MB'),
      atMost(`The same on ${USUAL_MOST_THREADS} threads`, crowded.peakMegabytes, 500, 'MB'),
    ];
  });
}
