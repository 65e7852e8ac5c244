<!-- Content that the main process composed, as the window shows it. -->
<script lang="ts">
  import type { Block } from '../../src-main/presentation/blocks.ts';
  import Bullets from './Bullets.svelte';
  import ChartGrid from './ChartGrid.svelte';
  import DataTable from './DataTable.svelte';
  import FactList from './FactList.svelte';
  import FoldedGroup from './FoldedGroup.svelte';
  import VerdictBanner from './VerdictBanner.svelte';

  let { blocks }: { blocks: Block[] } = $props();
</script>

{#each blocks as block, i (i)}
  <div class="block {block.kind}">
    {#if block.kind === 'heading'}
      <h2>{block.text}</h2>
    {:else if block.kind === 'paragraph'}
      <p>{block.text}</p>
    {:else if block.kind === 'list'}
      <Bullets items={block.items} />
    {:else if block.kind === 'table'}
      <DataTable table={block} />
    {:else if block.kind === 'facts'}
      <FactList items={block.items} />
    {:else if block.kind === 'banner'}
      <VerdictBanner banner={block} />
    {:else if block.kind === 'group'}
      <FoldedGroup group={block} />
    {:else if block.kind === 'charts'}
      <ChartGrid charts={block.charts} />
    {/if}
  </div>
{/each}

<style>
  .block + .block {
    margin-top: 0.9em;
  }
  .group + .group {
    margin-top: 0;
  }
  .block + .heading {
    margin-top: 1.6em;
  }
  .heading + .block {
    margin-top: 0.4em;
  }
</style>
