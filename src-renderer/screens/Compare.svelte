<script lang="ts">
  import Blocks from '../components/Blocks.svelte';
  import PageHeader from '../components/PageHeader.svelte';
  import Ready from '../components/Ready.svelte';
  import { fetched } from '../lib/loaded.svelte.ts';
  import { linkTo } from '../lib/route.svelte.ts';

  let { ids }: { ids: number[] } = $props();
  const comparison = fetched('runs.compare', () => ({ first: ids[0], second: ids[1] }));
</script>

<PageHeader
  title="Run {ids[0]} compared with run {ids[1]}"
  subtitle="What changed in the data, the settings and the results."
>
  {#each ids as id, i (i)}<a class="button" href={linkTo('run', id)}>Open run {id}</a>{/each}
</PageHeader>
<section class="card">
  <Ready from={comparison}>
    {#snippet children(blocks)}<Blocks {blocks} />{/snippet}
  </Ready>
</section>

<style>
  section :global(p) {
    max-width: 900px;
  }
  section :global(table) {
    max-width: 900px;
    table-layout: fixed;
  }
</style>
