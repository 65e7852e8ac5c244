<script lang="ts">
  import { untrack } from 'svelte';
  import ChartGrid from '../../components/ChartGrid.svelte';
  import DataTable from '../../components/DataTable.svelte';
  import type { ResultOf } from '../../lib/api.ts';
  import { testLabel } from '../../lib/format.ts';
  import { toggled } from '../configure/form-model.ts';

  let { study }: { study: ResultOf<'lab.study'> } = $props();

  const MOST_CURVES = 6;
  const USUAL = ['VERDICT', 'BIN narrow none', 'PNS wide none', 'DEPTH 0.99-1 none', 'REACT 0.9-0.995 V.4'];
  const keys = $derived(study.result.rows.map(({ key }) => key));
  let drawn = $state(
    untrack(() => [...new Set([...USUAL.filter((key) => keys.includes(key)), ...keys])].slice(0, USUAL.length)),
  );
  const charts = $derived(
    Object.values(study.curves).map((chart) => ({
      ...chart,
      series: drawn.map((key) => chart.series[keys.indexOf(key)]),
    })),
  );
</script>

<h2>{study.title}</h2>
<ChartGrid {charts} />
<DataTable table={study.table}>
  {#snippet actions(row)}
    {@const key = keys[row]}
    <label class="inline">
      <input
        type="checkbox"
        aria-label="Draw {testLabel(key)}"
        checked={drawn.includes(key)}
        disabled={!drawn.includes(key) && drawn.length >= MOST_CURVES}
        onchange={({ currentTarget }) => (drawn = toggled(drawn, [key], currentTarget.checked))}
      /><span class="muted small">Draw</span>
    </label>
  {/snippet}
</DataTable>

<style>
  label {
    display: inline-flex;
    min-height: 0;
    vertical-align: middle;
  }
</style>
