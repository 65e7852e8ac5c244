import path from 'node:path';
import { USUAL_MOST_THREADS } from '../../src-main/compute/pool.ts';
import { records } from '../helpers.ts';
import { writeShapedBook } from './book.ts';
import { withTrials } from './bundle.ts';
import { timeCommand, type Timed } from './command.ts';
import { atMost, holds, seconds, type Row } from './row.ts';
import { inScratchFolder } from './scratch.ts';
import { byTurns } from './turns.ts';

const WHOLE = { days: 750, gaps: false, pit: true };
const WITH_GAPS = { ...WHOLE, gaps: true };

const REJECTED = { ...WITH_GAPS, historical: true };
const DESKS = 216;

/** The whole `test` command on books such as banks have, against as many correct desks without gaps. */
export function benchRuns(): Promise<Row[]> {
  return inScratchFolder(async (folder) => {
    const shapes = {
      even: WHOLE,
      rejected: REJECTED,
      uneven: { ...REJECTED, startsLate: 0.5 },
      noPit: { ...REJECTED, pit: false },
    };
    for (const [name, shape] of Object.entries(shapes)) writeShapedBook(path.join(folder, `${name}.csv`), DESKS, shape);
    const test = (name: keyof typeof shapes, ...flags: string[]) =>
      timeCommand(['test', path.join(folder, `${name}.csv`), '--format', 'csv', ...flags], folder);
    const [before, rejected, uneven, noPit, after] = [
      await test('even'),
      await test('rejected'),
      await test('uneven'),
      await test('noPit'),
      await test('even'),
    ];
    const crowded = await test('rejected', '--threads', String(USUAL_MOST_THREADS));
    const even = (before.seconds + after.seconds) / 2;
    const against = (name: string, book: Timed, limit: number): Row =>
      atMost(`${name} ${seconds(book.seconds, even)}`, book.seconds / even, limit);
    const verdicts = records(rejected.output).filter((row) => row.test === 'VERDICT');
    return [
      against(`${DESKS} historical simulations with gaps, against correct desks without`, rejected, 3),
      holds(
        'Nine in ten of them are rejected',
        verdicts.filter((row) => Number(row.p_simulated) <= 0.05).length >= 0.9 * DESKS,
      ),
      atMost('Their peak memory', rejected.peakMegabytes, 500, 'MB'),
      atMost(`The same on ${USUAL_MOST_THREADS} threads`, crowded.peakMegabytes, 500, 'MB'),
      holds('Those threads give the same results', crowded.output === rejected.output),
      against('Such desks of 360 to 750 days', uneven, 5),
      against('Such desks without PIT', noPit, 5),
      atMost('The correct desks’ peak memory', Math.max(before.peakMegabytes, after.peakMegabytes), 500, 'MB'),
    ];
  });
}

/** How the runner grows with the desks and the days. */
export function benchScale(): Promise<Row[]> {
  return withTrials(async (run) => {
    const timeOf = async (desks: number, shape, settings = {}) => (await run('book', desks, shape, settings)).seconds;
    const fixed = { simulations: 65_535 };
    const [short, long] = await byTurns(
      2,
      () => timeOf(1, WHOLE, fixed),
      () => timeOf(1, { ...WHOLE, days: 7500 }, fixed),
    );
    const [small, large] = [await timeOf(100, WITH_GAPS), await run('book', 1000, WITH_GAPS)];
    return [
      atMost(`1,000 correct desks with gaps against 100 ${seconds(large.seconds, small)}`, large.seconds / small, 10),
      // Three standard errors above 5%.
      atMost('Those correct desks that the verdict rejects', large.rejected.verdicts, 7.1, '%'),
      atMost('Their tests that reject', large.rejected.tests, 6.5, '%'),
      atMost(`Run of 7,500 days against 750 ${seconds(long, short)}`, long / short, 12),
    ];
  });
}
