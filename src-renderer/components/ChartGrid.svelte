<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Chart } from '../../src-main/presentation/blocks.ts';
  import LiveChart from './LiveChart.svelte';

  let { charts, controls }: { charts: Chart[]; controls?: Snippet<[Chart]> } = $props();
</script>

<div>
  {#each charts as chart (chart.id)}
    <LiveChart {chart}>{@render controls?.(chart)}</LiveChart>
  {/each}
</div>

<style>
  div {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
    gap: 14px 28px;
  }
</style>
