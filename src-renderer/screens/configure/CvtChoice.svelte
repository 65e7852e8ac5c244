<script lang="ts">
  import { session } from '../../lib/session.svelte.ts';
  import type { TestEntry } from './form-model.ts';

  type Cvt = TestEntry['conditioning'][number]['cvt'];
  let { cvt = $bindable(), label }: { cvt: Cvt; label: string } = $props();

  const OWN: Record<string, { label: string; cvt: Cvt }> = {
    exceedance: { label: 'Exceedance of a level', cvt: { kind: 'exceedance', level: 0.975 } },
    'two-tailed': { label: 'Two-tailed exceedance', cvt: { kind: 'two-tailed', level: 0.975 } },
    power: { label: 'Power of |2P − 1|', cvt: { kind: 'power', power: 2 } },
  };
  const chosen = $derived(typeof cvt === 'string' ? cvt : cvt.kind);
</script>

<label>
  <span>{label}</span>
  <select
    data-help={session.helpOn(chosen)}
    bind:value={() => chosen, (name) => (cvt = structuredClone(OWN[name]?.cvt ?? name))}
  >
    {#each session.catalogue.cvts as name (name)}<option>{name}</option>{/each}
    {#each Object.entries(OWN) as [kind, own] (kind)}<option value={kind}>{own.label}</option>{/each}
  </select>
</label>
{#if typeof cvt !== 'string'}
  {#if cvt.kind === 'power'}
    <label><span>Power</span><input type="number" step="any" bind:value={cvt.power} /></label>
  {:else}
    <label><span>Level</span><input type="number" step="any" bind:value={cvt.level} /></label>
  {/if}
{/if}

<style>
  select {
    width: 13em;
  }
  [type='number'] {
    width: 6em;
  }
</style>
