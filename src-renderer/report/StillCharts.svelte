<script lang="ts">
  import type { Chart } from '../../src-main/presentation/blocks.ts';
  import StillChart from './StillChart.svelte';

  let { charts }: { charts: Chart[] } = $props();

  const rows = $derived(
    charts.reduce<Chart[][]>((made, chart) => {
      const last = made.at(-1);
      if (!chart.wide && last?.length === 1 && !last[0].wide) last.push(chart);
      else made.push([chart]);
      return made;
    }, []),
  );
</script>

{#each rows as row, i (i)}
  <div class="pair">
    {#each row as chart (chart.id)}
      <figure class:wide={chart.wide}>
        <p class="title">{chart.title}</p>
        <StillChart {chart} />
        <figcaption class="muted">{chart.caption}</figcaption>
      </figure>
    {/each}
  </div>
{/each}

<style>
  .pair {
    display: flex;
    justify-content: space-between;
    margin-bottom: 0.6em;
    break-inside: avoid;
  }
  figure {
    width: 48.6%;
  }
  .wide {
    width: 100%;
  }
  .title {
    font-weight: 600;
  }
  figcaption {
    font-size: 0.82em;
  }
</style>
