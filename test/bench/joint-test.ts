import { bookCharts } from '../../src-main/presentation/book/book-charts.ts';
import { testBook } from '../../src-main/analysis/book/book-test.ts';
import { bookDesks, simulatedBook } from '../analysis/book/simulated-book.ts';
import { atMost, type Row } from './row.ts';
import { byTurns } from './turns.ts';

export async function benchJointTest(): Promise<Row[]> {
  const desks = bookDesks(simulatedBook(1, { desks: 500, days: 2500, correlation: 0.3 }));
  const timed = (count: number) => async () => {
    const start = performance.now();
    bookCharts(testBook(desks.slice(0, count), 0.05));
    return performance.now() - start;
  };
  const [large, small] = await byTurns(5, timed(500), timed(50));
  const times = `(${large.toFixed(0)} ms, ${small.toFixed(0)} ms)`;
  return [atMost(`Joint test of 500 desks of 2,500 days against 50 ${times}`, large / small, 12)];
}
