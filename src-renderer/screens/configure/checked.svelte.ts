import { untrack } from 'svelte';
import { fetched } from '../../lib/loaded.svelte.ts';
import { plainProblem, type Configuration, type ConfigurationCheck } from './form-model.ts';

export interface Checked {
  /** Of the last configuration that fitted the schema, so that the form holds still while a number is half typed. */
  lastValid: ConfigurationCheck | undefined;
  problems: string[];
  passes: boolean;
}

/** Has the main process check a configuration as it is edited. */
export function checked(configuration: () => Configuration, portfolioId: () => number | undefined): Checked {
  const check = fetched(
    'configurations.check',
    () => ({ configuration: configuration(), portfolioId: portfolioId() }),
    100,
  );
  let lastValid = $state.raw<ConfigurationCheck>();
  $effect(() => {
    const latest = check.value;
    if (!latest?.fitsSchema) return;
    lastValid = latest;
    // A test that was left out may since have gone with its battery or window.
    untrack(() => {
      const kept = configuration().omit.filter((key) => latest.battery.some((test) => test.key === key));
      if (kept.length < configuration().omit.length) configuration().omit = kept;
    });
  });
  return {
    get lastValid() {
      return lastValid;
    },
    get problems() {
      return check.error ? [check.error] : (check.value?.problems.map(plainProblem) ?? []);
    },
    get passes() {
      return check.value?.problems.length === 0;
    },
  };
}
