<script lang="ts">
  import { session } from '../../lib/session.svelte.ts';
  import type { TestEntry } from './form-model.ts';

  type Conditioning = TestEntry['conditioning'][number];
  let { conditioning = $bindable(), label }: { conditioning: Conditioning; label: string } = $props();

  const OWN: Record<string, { label: string; cvt: Conditioning['cvt'] }> = {
    exceedance: { label: 'Exceedance of a level', cvt: { kind: 'exceedance', level: 0.975 } },
    'two-tailed': { label: 'Two-tailed exceedance', cvt: { kind: 'two-tailed', level: 0.975 } },
    power: { label: 'Power of |2P − 1|', cvt: { kind: 'power', power: 2 } },
  };
  const chosen = $derived(typeof conditioning.cvt === 'string' ? conditioning.cvt : conditioning.cvt.kind);
</script>

<div class="fields">
  <label>
    <span>{label}</span>
    <select
      data-help={session.helpOn(chosen)}
      bind:value={() => chosen, (name) => (conditioning.cvt = structuredClone(OWN[name]?.cvt ?? name))}
    >
      {#each session.catalogue.cvts as name (name)}<option>{name}</option>{/each}
      {#each Object.entries(OWN) as [kind, own] (kind)}<option value={kind}>{own.label}</option>{/each}
    </select>
  </label>
  {#if typeof conditioning.cvt !== 'string'}
    {#if conditioning.cvt.kind === 'power'}
      <label><span>Power</span><input type="number" step="any" bind:value={conditioning.cvt.power} /></label>
    {:else}
      <label><span>Level</span><input type="number" step="any" bind:value={conditioning.cvt.level} /></label>
    {/if}
  {/if}
  <label><span>Lags</span><input type="number" min="0" bind:value={conditioning.lags} /></label>
  <label class="inline"><input type="checkbox" bind:checked={conditioning.valueAtRisk} />Also the VaR forecast</label>
</div>

<style>
  select {
    width: 13em;
  }
  [type='number'] {
    width: 6em;
  }
</style>
