<script lang="ts">
  import { untrack } from 'svelte';
  import Callout from '../../components/Callout.svelte';
  import { attempt } from '../../lib/activity.svelte.ts';
  import { call } from '../../lib/api.ts';
  import { guardUnsaved } from '../../lib/unsaved.ts';
  import { checked } from './checked.svelte.ts';
  import CheckSummary from './CheckSummary.svelte';
  import Essentials from './Essentials.svelte';
  import { plainProblem, type Configuration } from './form-model.ts';
  import SampleSettings from './SampleSettings.svelte';
  import SavedConfigurations from './SavedConfigurations.svelte';
  import TestChoice from './TestChoice.svelte';
  import VerdictSettings from './VerdictSettings.svelte';

  interface Props {
    initial: Configuration;
    /** The portfolio to be tested, if there is just one. */
    portfolioId: number | undefined;
    /** A review is open, whose settings these were. */
    exploring: boolean;
    action: string;
    busy: boolean;
    run(configuration: Configuration): Promise<void>;
  }
  let { initial, portfolioId, exploring, action, busy, run }: Props = $props();

  let configuration = $state(untrack(() => structuredClone(initial)));
  let form: HTMLElement;
  let sample: SampleSettings;
  let unreadable = $state<string[]>([]);
  const check = checked(
    () => configuration,
    () => portfolioId,
  );

  $effect(() => guardUnsaved(() => !busy && JSON.stringify(configuration) !== JSON.stringify(initial)));

  /** A box that holds 31 June has no value, just as an empty one, and tells no one. */
  function findUnreadable(): void {
    unreadable = [...form.querySelectorAll('input')]
      .filter(({ validity }) => validity.badInput)
      .map(
        ({ type, labels }) =>
          `${labels?.[0].textContent?.trim()}: this is not a ${type === 'date' ? 'day of the calendar' : 'number'}.`,
      );
  }

  /** The settings with all that has been typed, however lately. Refuses if they cannot be used. */
  async function settled(): Promise<Configuration> {
    findUnreadable();
    if (unreadable.length > 0) throw new Error(unreadable[0]);
    await sample.takeLevel();
    const { problems } = await call('configurations.check', { configuration, portfolioId });
    if (problems.length > 0) throw new Error(plainProblem(problems[0]));
    return configuration;
  }
</script>

<!-- The shortcut does nothing while the button is disabled, and must still say what is wrong. -->
<svelte:window onkeydown={({ key }) => key === 'Enter' && findUnreadable()} />

<div
  class="with-side"
  bind:this={form}
  onfocusout={findUnreadable}
  oninput={() => unreadable.length > 0 && findUnreadable()}
>
  <div class="stack">
    <Essentials bind:configuration />
    <details>
      <summary>Change the tests and other settings</summary>
      <div class="stack">
        <SavedConfigurations bind:configuration {settled} />
        <VerdictSettings bind:configuration check={check.lastValid} />
        <SampleSettings bind:this={sample} bind:configuration />
        <TestChoice bind:configuration check={check.lastValid} />
      </div>
    </details>
  </div>
  <aside class="card stack" aria-label="Summary">
    <button
      class="primary"
      disabled={busy || !check.passes || unreadable.length > 0}
      onclick={() => attempt(async () => run(await settled()))}
    >
      {action}
    </button>
    {#each unreadable as problem, i (i)}<Callout status="red">{problem}</Callout>{/each}
    <CheckSummary {check} />
    <p class="muted small">
      {exploring
        ? 'A run with other settings than the review’s is an exploration. It is stored, and changes neither book nor report.'
        : 'The defaults suit most desks. Every run is stored with its full configuration.'}
    </p>
  </aside>
</div>
