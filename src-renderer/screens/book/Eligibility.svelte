<script lang="ts">
  import DataTable from '../../components/DataTable.svelte';
  import Empty from '../../components/Empty.svelte';
  import Ready from '../../components/Ready.svelte';
  import { fetched } from '../../lib/loaded.svelte.ts';

  let { ids }: { ids: number[] } = $props();

  const eligibility = fetched('book.eligibility', () => ({ portfolioIds: ids }));
</script>

{#if eligibility.value === null}
  <Empty
    title="No desk has been held to the rules’ limits"
    text="Run the desks under Basel’s rules, or the EU’s from 2027, to see which of them may stay on their models."
  />
{:else}
  <Ready from={eligibility}>
    {#snippet children(table)}{#if table}<DataTable {table} />{/if}{/snippet}
  </Ready>
{/if}
