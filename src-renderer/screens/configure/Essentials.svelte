<!-- What changes from one review to the next. All else is folded beneath it. -->
<script lang="ts">
  import type { Configuration } from './form-model.ts';
  import PolicyChoice from './PolicyChoice.svelte';
  import { session } from '../../lib/session.svelte.ts';
  import WholeNumber from './WholeNumber.svelte';

  let { configuration = $bindable() }: { configuration: Configuration } = $props();
  const { period } = $derived(configuration);
</script>

<section class="card essentials" aria-label="Period, rules and policy">
  <h2>Period</h2>
  <div class="fields">
    <label>
      <span>From</span><input
        type="date"
        bind:value={() => period.from ?? '', (day) => (period.from = day || undefined)}
      />
    </label>
    <label>
      <span>To</span><input type="date" bind:value={() => period.to ?? '', (day) => (period.to = day || undefined)} />
    </label>
    <WholeNumber label="Last days only" placeholder="All" bind:value={period.lastDays} />
  </div>

  <h2>Rules</h2>
  <div>
    <fieldset class="fields" aria-label="Rules">
      {#each Object.entries(session.catalogue.rules) as [rules, label] (rules)}
        <label class="inline"><input type="radio" value={rules} bind:group={configuration.rules} />{label}</label>
      {/each}
    </fieldset>
    <p class="muted small">They decide which exceptions count, and which multiplier leads the results.</p>
  </div>

  <h2>Policy</h2>
  <PolicyChoice bind:configuration />
</section>

<style>
  .essentials {
    display: grid;
    grid-template-columns: 6em minmax(0, 1fr);
    align-items: baseline;
    gap: 18px 12px;
  }
</style>
