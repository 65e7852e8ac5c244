<!-- Chooses a saved configuration, and says what the form's verdict rests on. -->
<script lang="ts">
  import { fetched } from '../../lib/loaded.svelte.ts';
  import { session } from '../../lib/session.svelte.ts';
  import { familyQuestions, holdsPolicy, type Configuration } from './form-model.ts';

  let { configuration = $bindable() }: { configuration: Configuration } = $props();

  const saved = fetched('configurations.list', () => ({}));
  const policies = $derived([
    { name: 'The defaults', configuration: session.catalogue.defaults },
    ...(saved.value ?? []),
  ]);
  const chosen = $derived(
    policies.findLastIndex((policy, i) =>
      holdsPolicy(
        configuration,
        i === 0 ? { ...policy.configuration, rules: configuration.rules } : policy.configuration,
      ),
    ),
  );

  /** What a policy leaves open of the period stays as it was chosen, and the defaults leave the rules too. */
  function choose(index: number): void {
    const { period, rules } = configuration;
    const policy = structuredClone(policies[index].configuration);
    configuration = {
      ...policy,
      period: { ...period, ...policy.period },
      rules: index === 0 ? rules : policy.rules,
    };
  }
</script>

<div class="stack">
  <select aria-label="Saved policy" bind:value={() => chosen, choose}>
    {#if chosen < 0}<option value={-1}>Settings that are not saved</option>{/if}
    {#each policies as { name }, i (i)}<option value={i}>{name}</option>{/each}
  </select>
  <p class="muted small">
    {familyQuestions(configuration)}
    {#if configuration.family === 'bounded' && configuration.simulations > 0}
      <button class="quiet" onclick={() => (configuration.family = 'extended')}>Use the five questions</button>
    {/if}
  </p>
</div>

<style>
  .stack {
    gap: 6px;
  }
  select {
    width: 22em;
  }
</style>
