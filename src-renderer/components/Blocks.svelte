<!-- Content that the main process composed, for a comparison on screen or a section of the report. -->
<script lang="ts">
  import type { Block } from '../../src-main/presentation/blocks.ts';
  import { medium } from '../lib/medium.ts';
  import FoldedGroup from '../report/FoldedGroup.svelte';
  import Signatures from '../report/Signatures.svelte';
  import StillCharts from '../report/StillCharts.svelte';
  import Bullets from './Bullets.svelte';
  import ChartGrid from './ChartGrid.svelte';
  import DataTable from './DataTable.svelte';
  import FactList from './FactList.svelte';
  import VerdictBanner from './VerdictBanner.svelte';

  let { blocks }: { blocks: Block[] } = $props();
  const onScreen = medium() === 'screen';
</script>

{#each blocks as block, i (i)}
  <div
    class="block {block.kind}"
    class:introduces={block.kind === 'paragraph' &&
      blocks[i - 1]?.kind === 'heading' &&
      blocks[i + 1]?.kind === 'table'}
  >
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
    {:else if block.kind === 'charts' && onScreen}
      <ChartGrid charts={block.charts} />
    {:else if block.kind === 'charts'}
      <StillCharts charts={block.charts} />
    {:else}
      <Signatures people={block.people} />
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
  .heading,
  .introduces {
    break-after: avoid;
  }
  .facts {
    break-inside: avoid;
  }
</style>
