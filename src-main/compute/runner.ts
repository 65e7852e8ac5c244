import { MessageChannel } from 'node:worker_threads';
import { STREAM } from '../engine/simulation/random.ts';
import { CORRECT_MODEL } from '../engine/simulation/true-model.ts';
import type { ImportChoices, Reading, SourceFile } from '../import/index.ts';
import { messageOf, UserError } from '../user-error.ts';
import type { Configuration } from '../analysis/configuration/configuration.ts';
import { requirePlan, type TestPlan } from '../analysis/configuration/test-plan.ts';
import { withCurrentVersion } from '../analysis/diagnosis/current-version.ts';
import type { RunResult } from '../analysis/result.ts';
import type { Tested } from '../analysis/verdict/examine.ts';
import type { PValues } from '../analysis/verdict/judge.ts';
import { orderOfWork } from './book-order.ts';
import { NullStore } from './null-samples.ts';
import { ownPValues, sharedPValues } from './p-values.ts';
import { Pool } from './pool.ts';
import { share, type Control } from '../control.ts';
import { requireFinite } from './require-finite.ts';
import { StatedPower } from './stated-power.ts';
import type { RunInputs, PortfolioData } from '../analysis/inputs.ts';

/** Writing out so many results needs the memory that the threads and the null samples hold. */
const LARGE_BOOK = 100;
const OUR_FAULT = 'It could not be tested, through a fault in the application';

/** Takes a run's inputs and gives its result. All heavy work goes to the pool, so the caller's thread stays free. */
export class Runner {
  readonly pool: Pool;
  private readonly nulls: NullStore;
  private readonly power: StatedPower;

  constructor(threads?: number) {
    this.pool = new Pool(threads);
    this.nulls = new NullStore(this.pool);
    this.power = new StatedPower(this.pool);
  }

  async read(file: SourceFile, choices: ImportChoices, control: Control = {}): Promise<Reading> {
    const { port1, port2 } = new MessageChannel();
    port1.on('message', (fraction: number) => control.onProgress?.(fraction));
    try {
      return await this.pool.run('read', [file, choices, port2], control.signal);
    } finally {
      port1.close();
    }
  }

  run(inputs: RunInputs, control: Control = {}): Promise<RunResult> {
    return this.runPlanned(inputs, requirePlan(inputs.configuration), control);
  }

  /** Hands over each result as it comes. A desk that cannot be tested gives its refusal, and does not stop the others. */
  async runEach(
    desks: (() => PortfolioData)[],
    configuration: Configuration,
    control: Control,
    onOutcome: (index: number, outcome: RunResult | UserError) => void,
  ): Promise<void> {
    const plan = requirePlan(configuration);
    const progress = desks.map(() => 0);
    let total = 0;
    const order = await orderOfWork(desks, configuration, control.signal);
    await this.pool.each(desks.length, { signal: control.signal }, async (place) => {
      const index = order[place];
      const onProgress = (fraction: number): void => {
        total += fraction - progress[index];
        progress[index] = fraction;
        control.onProgress?.(total / desks.length);
      };
      let outcome: RunResult | UserError;
      try {
        outcome = await this.runPlanned({ ...desks[index](), configuration }, plan, {
          signal: control.signal,
          onProgress,
        });
      } catch (error) {
        if (control.signal?.aborted) throw error;
        outcome = error instanceof UserError ? error : new UserError(`${OUR_FAULT}: ${messageOf(error)}`, 'internal');
      }
      control.signal?.throwIfAborted();
      onOutcome(index, outcome);
      onProgress(1);
    });
    if (desks.length < LARGE_BOOK) return;
    this.nulls.clear();
    await this.pool.rest();
  }

  close(): Promise<void> {
    return this.pool.close();
  }

  private async runPlanned(inputs: RunInputs, plan: TestPlan, control: Control): Promise<RunResult> {
    const result = await this.runPeriod(inputs, plan, control);
    return withCurrentVersion(inputs, result, (part) => this.run(part, { signal: control.signal }));
  }

  private async runPeriod(inputs: RunInputs, plan: TestPlan, control: Control): Promise<RunResult> {
    const { configuration } = inputs;
    const [examination] = await Promise.all([
      this.pool.run('examine', [inputs, plan], control.signal),
      configuration.simulations > 0 && this.pool.start(control.signal),
    ]);
    const { tested, withAllDays } = examination;
    const split = withAllDays ? 0.7 : 1;
    const ofTested = await this.simulate(tested, inputs, share(control, 0, split));
    const ofAllDays = withAllDays && (await this.simulate(withAllDays, inputs, share(control, split, 1)));
    const result = await this.pool.run('conclude', [examination, configuration, ofTested, ofAllDays], control.signal);
    return requireFinite(result, inputs);
  }

  /** Null where there is nothing to simulate. */
  private async simulate(
    tested: Tested,
    { configuration, earlier }: RunInputs,
    control: Control,
  ): Promise<PValues | null> {
    const { definitions: tests, scores, family, layout, resolution } = tested;
    const { simulations, stopEarly, seed, significance } = configuration;
    if (simulations === 0 || scores.every(Number.isNaN)) return null;
    const experiment = { tests, layout, resolution, seed, model: CORRECT_MODEL, stream: STREAM.null };
    const find = stopEarly && !earlier?.ownNullSamples ? sharedPValues : ownPValues;
    const sampling = { samples: simulations, stopEarly, significance };
    const pValues = await find(this.nulls, { experiment, scores, family }, sampling, share(control, 0, 0.8));
    if (!pValues.adjusted.some(Boolean)) return { ...pValues, power: 0 };
    const ofFamily = { ...experiment, tests: family.map((test) => tests[test]) };
    return { ...pValues, power: await this.power.of(ofFamily, simulations, significance, share(control, 0.8, 1)) };
  }
}
