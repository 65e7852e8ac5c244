// The program that bundle.ts starts: it runs one trial and prints its result as JSON.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { completeLayout } from '../../src-main/engine/spectral/layout.ts';
import { STREAM } from '../../src-main/engine/simulation/random.ts';
import { Simulator, type Experiment } from '../../src-main/engine/simulation/simulator.ts';
import { CORRECT_MODEL } from '../../src-main/engine/simulation/true-model.ts';
import { weekdays } from '../../src-main/portfolio/trading-days.ts';
import { parseConfiguration } from '../../src-main/analysis/configuration/configuration.ts';
import type { PortfolioData } from '../../src-main/analysis/inputs.ts';
import { Pool } from '../../src-main/compute/pool.ts';
import { Runner } from '../../src-main/compute/runner.ts';
import { simulateNull } from '../../src-main/compute/simulation.ts';
import { batteryTests } from '../../src-main/analysis/configuration/test-plan.ts';
import { deskOf, type BookShape } from './desks.ts';

const CONFIGURATION = parseConfiguration({});

function paperExperiment(days: number): Experiment {
  return {
    tests: batteryTests(CONFIGURATION).flatMap(({ definition }) => definition ?? []),
    layout: completeLayout(days),
    model: CORRECT_MODEL,
    resolution: { kind: 'continuous' },
    seed: 1,
    stream: STREAM.null,
  };
}

async function timed<Value>(work: () => Value | Promise<Value>): Promise<[seconds: number, value: Value]> {
  const start = performance.now();
  const value = await work();
  return [(performance.now() - start) / 1000, value];
}

export interface BookTrial {
  seconds: number;
  processorSeconds: number;
  peakMegabytes: number;
  /** In percent, at the 5% level. */
  rejected: { verdicts: number; tests: number };
}

const TRIALS = {
  /** Samples a second on this thread, after a first pass in which V8 compiles the loops. */
  async simulate(days: number, samples: number): Promise<number> {
    const simulator = new Simulator(paperExperiment(days));
    const pass = (): void => {
      for (let from = 0; from < samples; from += 1024) simulator.record(from, Math.min(samples, from + 1024));
    };
    pass();
    const [seconds] = await timed(pass);
    return samples / seconds;
  },

  /** Samples a second, today and in the bundle of the release. They take short turns, and the median turn counts. */
  async againstRelease(file: string): Promise<{ today: number; released: number; same: boolean }> {
    const [turns, piece] = [301, 1024];
    const { Simulator: Released } = await import(pathToFileURL(file).href);
    const simulators = [new Simulator(paperExperiment(750)), new Released(paperExperiment(750))];
    const times: number[][] = [[], []];
    for (let from = 0; from < turns * piece; from += piece) {
      for (const [i, simulator] of simulators.entries()) {
        times[i].push((await timed(() => simulator.record(from, from + piece)))[0]);
      }
    }
    const [today, released] = times.map((seconds) => piece / seconds.sort((a, b) => a - b)[turns >> 1]);
    const [ours, theirs] = simulators.map((simulator): Float64Array => simulator.record(0, piece));
    const same = ours.every((score, i) => Object.is(score, theirs[i]) || Math.abs(score - theirs[i]) < 1e-9);
    return { today, released, same };
  },

  /**
   * A null distribution, drawn and sorted, on one thread and then on two. It gives the round with the median ratio:
   * best times would favour one thread, which needs only one core to be quiet.
   */
  async threads(rounds: number): Promise<{ one: number; two: number; cores: number; identical: boolean }> {
    const pools = [new Pool(1), new Pool(2)];
    const digests = new Set<string>();
    const draw = async (pool: Pool): Promise<{ seconds: number; cores: number }> => {
      const before = process.cpuUsage();
      const [seconds, { scores, ranks }] = await timed(() =>
        simulateNull(pool, paperExperiment(750), CONFIGURATION.simulations, [0, 1, 2, 3], {}),
      );
      const { user, system } = process.cpuUsage(before);
      const hash = createHash('sha256');
      for (const column of [...scores, ...ranks]) hash.update(column);
      digests.add(hash.digest('hex'));
      return { seconds, cores: (user + system) / 1e6 / seconds };
    };
    // An untimed round starts the threads.
    for (const pool of pools) await draw(pool);
    const timings = [];
    for (let round = 0; round < rounds; round++) {
      const [one, two] = [await draw(pools[0]), await draw(pools[1])];
      timings.push({ one: one.seconds, two: two.seconds, cores: two.cores });
    }
    await Promise.all(pools.map((pool) => pool.close()));
    timings.sort((a, b) => a.one / a.two - b.one / b.two);
    return { ...timings[rounds >> 1], identical: digests.size === 1 };
  },

  /** From a new runner to the last verdict. Desks are made beforehand, and results dropped as a run stores them. */
  async book(desks: number, shape: BookShape, settings = {}, threads?: number): Promise<BookTrial> {
    const dates = weekdays(shape.days);
    const book = Array.from({ length: desks }, (_, i) => deskOf(i + 1, shape, dates));
    const runner = new Runner(threads);
    const loaders = book.map((desk) => (): PortfolioData => desk);
    const rejected = { verdicts: 0, tests: 0 };
    const before = process.cpuUsage();
    const [seconds] = await timed(() =>
      runner.runEach(loaders, parseConfiguration(settings), {}, (_, outcome) => {
        if (outcome instanceof Error || !outcome.verdict) throw new Error('A desk has no verdict.', { cause: outcome });
        const significant = outcome.tests.filter(({ simulated }) => simulated && simulated.value <= 0.05);
        rejected.verdicts += (100 * Number(outcome.verdict.rejected)) / desks;
        rejected.tests += (100 * significant.length) / outcome.tests.length / desks;
      }),
    );
    const { user, system } = process.cpuUsage(before);
    await runner.close();
    const peakMegabytes = (process.resourceUsage().maxRSS * 1024) / 1e6;
    return { seconds, processorSeconds: (user + system) / 1e6, peakMegabytes, rejected };
  },

  /** The longest wait between two ticks of a timer on the thread that asks for an import. */
  async read(path: string): Promise<{ seconds: number; longestStall: number }> {
    const file = { name: path, bytes: readFileSync(path) };
    const runner = new Runner();
    let [last, longest] = [performance.now(), 0];
    const tick = (): void => {
      longest = Math.max(longest, performance.now() - last);
      last = performance.now();
    };
    const timer = setInterval(tick, 1);
    const [seconds, reading] = await timed(() => runner.read(file, {}));
    tick();
    clearInterval(timer);
    await runner.close();
    if (reading.portfolios.length === 0) throw new Error('The import read nothing.');
    return { seconds, longestStall: longest / 1000 };
  },
};

export type Trials = typeof TRIALS;

const [name, parameters] = process.argv.slice(2);
const trial = TRIALS[name as keyof Trials] as (...parameters: unknown[]) => Promise<unknown>;
console.log(JSON.stringify(await trial(...JSON.parse(parameters))));
