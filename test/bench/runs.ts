import { withTrials } from './bundle.ts';
import { atMost, seconds, type Row } from './row.ts';
import { byTurns } from './turns.ts';

const DAYS = 750;
/** Enough to fill the cache of null distributions and turn it over twice. */
const DESKS_WITH_GAPS = 8;

export function benchRuns(): Promise<Row[]> {
  return withTrials(async (run) => {
    let peak = 0;
    const [one, many] = await byTurns(
      3,
      async () => (await run('book', 1, DAYS, false)).seconds,
      async () => {
        const { seconds, peakMegabytes } = await run('book', 200, DAYS, false);
        peak = Math.max(peak, peakMegabytes);
        return seconds;
      },
    );
    const long = (await run('book', 1, 10 * DAYS, false)).seconds;
    const withGaps = await run('book', DESKS_WITH_GAPS, DAYS, true);
    return [
      atMost(`Run of 200 desks against one ${seconds(many, one)}`, many / one, 3),
      atMost(`Run of 7,500 days against 750 ${seconds(long, one)}`, long / one, 12),
      atMost('Run of 200 desks, peak memory', peak, 400, 'MB'),
      atMost(
        `Run of ${DESKS_WITH_GAPS} desks with gaps of their own (${withGaps.seconds.toFixed(1)} s), peak memory`,
        withGaps.peakMegabytes,
        400,
        'MB',
      ),
    ];
  });
}
