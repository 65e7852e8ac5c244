import { MessageChannel } from 'node:worker_threads';
import { stepDown } from '../engine/simulation/min-p.ts';
import { bonferroni, holm } from '../engine/simulation/multiplicity.ts';
import { countReaching, simulatedPValue, type SimulatedPValue } from '../engine/simulation/null-distribution.ts';
import { regressorCount } from '../engine/spectral/test-definition.ts';
import type { Resolution } from '../engine/simulation/true-model.ts';
import type { ImportChoices, Reading, SourceFile } from '../import/index.ts';
import { UserError } from '../user-error.ts';
import type { Configuration } from './configuration/configuration.ts';
import { diagnose, levelCounts } from './verdict/diagnosis.ts';
import type { Desk, Tested } from './verdict/examine.ts';
import { Pool, share, type Control } from './workers/pool.ts';
import type { RunResult, Verdict } from './result.ts';
import { requirePlan, type TestPlan } from './configuration/test-plan.ts';
import { wordVerdict, type Judged } from './verdict/verdict.ts';
import { count, listed } from '../words.ts';
import { Yardsticks } from './workers/yardsticks.ts';

interface Judgement {
  /** By test. */
  simulated: (SimulatedPValue | null)[];
  verdict: Verdict | null;
}

/** A series and a configuration in, a result out. All heavy work goes to the pool, so the caller's thread stays free. */
export class Runner {
  readonly pool: Pool;
  private readonly yardsticks: Yardsticks;

  constructor(threads?: number) {
    this.pool = new Pool(threads);
    this.yardsticks = new Yardsticks(this.pool);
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

  run(desk: Desk, configuration: Configuration, control: Control = {}): Promise<RunResult> {
    return this.runPlanned(desk, configuration, requirePlan(configuration), control);
  }

  /** Hands over each result as it comes. A desk that cannot be tested gives its refusal, and does not stop the others. */
  async runEach(
    desks: (() => Desk)[],
    configuration: Configuration,
    control: Control,
    onOutcome: (index: number, outcome: RunResult | UserError) => void,
  ): Promise<void> {
    const plan = requirePlan(configuration);
    const progress = desks.map(() => 0);
    let total = 0;
    await this.pool.each(desks.length, { signal: control.signal }, async (index) => {
      const onProgress = (fraction: number): void => {
        total += fraction - progress[index];
        progress[index] = fraction;
        control.onProgress?.(total / desks.length);
      };
      let outcome: RunResult | UserError;
      try {
        outcome = await this.runPlanned(desks[index](), configuration, plan, { signal: control.signal, onProgress });
      } catch (error) {
        if (!(error instanceof UserError)) throw error;
        outcome = error;
      }
      control.signal?.throwIfAborted();
      onOutcome(index, outcome);
      onProgress(1);
    });
  }

  close(): Promise<void> {
    return this.pool.close();
  }

  private async runPlanned(
    desk: Desk,
    configuration: Configuration,
    plan: TestPlan,
    control: Control,
  ): Promise<RunResult> {
    const [{ result, family, tested, withAllDays }] = await Promise.all([
      this.pool.run('examine', [desk, configuration, plan], control.signal),
      configuration.simulations > 0 && this.pool.start(control.signal),
    ]);
    const pValues = result.tests.map(({ pValue }) => pValue);
    const [byHolm, byBonferroni] = [holm(pValues), bonferroni(pValues)];
    result.tests.forEach((test, i) => Object.assign(test, { holm: byHolm[i], bonferroni: byBonferroni[i] }));
    if (configuration.simulations === 0) return { ...result, noVerdict: 'There is no verdict without simulation.' };

    const judge = (sample: Tested, from: number, to: number): Promise<Judgement> =>
      this.judge(sample, family, configuration, result.resolution, share(control, from, to));
    const split = withAllDays ? 0.7 : 1;
    const { simulated, verdict } = await judge(tested, 0, split);
    for (const test of result.tests) test.simulated = simulated[tested.keys.indexOf(test.key)] ?? null;
    const absent = family.filter((key) => !tested.keys.includes(key));
    if (verdict && absent.length > 0) {
      verdict.diagnosis.push(`The verdict is without ${listed(absent)}, which cannot run on these data.`);
    }
    if ((configuration.simulations + 1) * configuration.significance < 10 * family.length) {
      result.notes.push(
        `${count(configuration.simulations)} simulations are too few for a sharp verdict on this family.`,
      );
    }
    return {
      ...result,
      verdict,
      noVerdict: verdict ? '' : 'There is no verdict: none of its tests is defined on these data.',
      verdictWithAllDays: withAllDays && (await judge(withAllDays, split, 1)).verdict,
    };
  }

  private async judge(
    tested: Tested,
    familyKeys: string[],
    { simulations: samples, seed, significance }: Configuration,
    resolution: Resolution,
    control: Control,
  ): Promise<Judgement> {
    const { keys, definitions, scores, layout } = tested;
    if (scores.every(Number.isNaN)) return { simulated: [], verdict: null };
    const family = familyKeys.map((key) => keys.indexOf(key)).filter((test) => test >= 0);
    const request = { tests: definitions, layout, resolution, seed, samples, family, significance };
    const yardstick = await this.yardsticks.get(request, control);
    const reaching = scores.map((score, test) =>
      Number.isNaN(score) ? null : countReaching(yardstick.scores[test], score),
    );
    const simulated = reaching.map((reached) => (reached === null ? null : simulatedPValue(reached, samples)));
    if (family.every((test) => reaching[test] === null)) return { simulated, verdict: null };

    const adjusted = stepDown(
      family.map((test) => reaching[test]),
      yardstick.ranks,
    );
    const judged = family.map((test, member): Judged => {
      const failed = (adjusted[member]?.value ?? 1) <= significance;
      const counts = failed ? levelCounts([definitions[test]], tested, resolution) : [];
      return {
        key: keys[test],
        definition: definitions[test],
        simulated: simulated[test],
        adjusted: adjusted[member],
        failed,
        counts,
      };
    });
    const worstFirst = judged.toSorted((a, b) => (a.simulated?.value ?? 2) - (b.simulated?.value ?? 2));
    const failed = worstFirst.filter((member) => member.failed).map(({ definition }) => definition);
    const conditional = failed.find((test) => regressorCount(test) > 0);
    const lags = conditional
      ? await this.pool.run('lagEvidence', [conditional, layout, tested.pit, seed], control.signal)
      : null;
    const { tail } = layout;
    const diagnosis =
      failed.length > 0
        ? diagnose({ failed, counts: levelCounts(failed, tested, resolution), lags, significance, tail })
        : null;
    const pValue = worstFirst[0].adjusted as SimulatedPValue;
    return {
      simulated,
      verdict: wordVerdict({ judged, pValue, diagnosis, significance, tail, power: yardstick.power }),
    };
  }
}
