<script lang="ts">
  import PageHeader from '../../components/PageHeader.svelte';
  import { attempt, notify, track } from '../../lib/activity.svelte.ts';
  import { call, wasCancelled } from '../../lib/api.ts';
  import { counted } from '../../lib/format.ts';
  import { go, route } from '../../lib/route.svelte.ts';
  import { session } from '../../lib/session.svelte.ts';
  import { checked } from './checked.svelte.ts';
  import CheckSummary from './CheckSummary.svelte';
  import Essentials from './Essentials.svelte';
  import type { Configuration } from './form-model.ts';
  import SampleSettings from './SampleSettings.svelte';
  import SavedConfigurations from './SavedConfigurations.svelte';
  import TestChoice from './TestChoice.svelte';
  import VerdictSettings from './VerdictSettings.svelte';

  let { ids }: { ids: number[] } = $props();

  const single = $derived(ids.length === 1 ? ids[0] : undefined);
  let configuration = $state<Configuration>(structuredClone(session.catalogue.defaults));
  let subject = $state<string>();
  let busy = $state(false);
  const check = checked(
    () => configuration,
    () => single,
  );

  $effect(() => {
    void attempt(async () => {
      const only = single ? await call('portfolios.get', { id: single }) : null;
      const last = only ? only.latest?.configuration : await call('runs.sharedConfiguration', { portfolioIds: ids });
      if (last) configuration = last;
      const name = only ? only.portfolio.name : counted(ids.length, 'portfolio');
      subject = last ? `${name}, with the settings of ${only ? 'its last run' : 'their last runs'}` : name;
    });
  });

  async function start(): Promise<void> {
    const [from, portfolioIds] = [route(), ids];
    busy = true;
    await attempt(async () => {
      const label = `Testing ${counted(portfolioIds.length, 'portfolio')}`;
      const { runIds, failures } = await track(label, 'runs.start', { portfolioIds, configuration }).catch((error) => {
        if (wasCancelled(error))
          error.message =
            portfolioIds.length > 1 ? 'Cancelled. Runs that had finished are kept.' : 'Cancelled. Nothing was stored.';
        throw error;
      });
      if (failures.length > 0)
        notify(failures.map(({ portfolio, message }) => `${portfolio}: ${message}`).join('\n'), true);
      if (runIds.length === 0) return;
      const stayed = route() === from;
      if (stayed && portfolioIds.length === 1) return go('run', runIds[0]);
      notify(`Stored ${counted(runIds.length, 'run')}.`);
      if (stayed) go('book');
    });
    busy = false;
    session.revision++;
  }
</script>

<PageHeader title="Run tests" subtitle={subject} />

{#if subject}
  <div class="with-side">
    <div class="stack">
      <Essentials bind:configuration />
      <details>
        <summary>Change the tests and other settings</summary>
        <div class="stack">
          <SavedConfigurations bind:configuration />
          <VerdictSettings bind:configuration check={check.lastValid} />
          <SampleSettings bind:configuration />
          <TestChoice bind:configuration check={check.lastValid} />
        </div>
      </details>
    </div>
    <aside class="card stack" aria-label="Summary">
      <button class="primary" disabled={busy || !check.passes} onclick={start}>
        Run {single ? 'the tests' : counted(ids.length, 'portfolio')}
      </button>
      <CheckSummary {check} />
      <p class="muted small">The defaults suit most desks. Every run is stored with its full configuration.</p>
    </aside>
  </div>
{/if}
