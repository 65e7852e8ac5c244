<script lang="ts">
  import type { Table } from '../../../src-main/presentation/blocks.ts';
  import Bullets from '../../components/Bullets.svelte';
  import DataTable from '../../components/DataTable.svelte';
  import type { ResultOf } from '../../lib/api.ts';
  import { count, counted } from '../../lib/format.ts';

  type Planned = NonNullable<ResultOf<'imports.preview'>['plan']>['portfolios'][number];
  let { portfolios }: { portfolios: Planned[] } = $props();

  function change({ status, daysAdded, cellsRestated }: Planned): Table['rows'][number][number] {
    if (status === 'restates')
      return { text: `Restates ${counted(cellsRestated, 'cell')}, adds ${counted(daysAdded, 'day')}`, status: 'amber' };
    return { new: 'New portfolio', unchanged: 'No change', extends: `Adds ${counted(daysAdded, 'day')}` }[status];
  }

  const table: Table = $derived({
    kind: 'table',
    columns: [
      { label: 'Portfolio' },
      { label: 'Change' },
      { label: 'Days after it', numeric: true },
      { label: 'Period' },
    ],
    rows: portfolios.map((one) => [one.name, change(one), count(one.days), `${one.firstDay} to ${one.lastDay}`]),
  });
  const notes = $derived(
    [
      ...Map.groupBy(
        portfolios.flatMap(({ name, notes }) => notes.map((note) => ({ name, note }))),
        ({ note }) => note,
      ),
    ].map(
      ([note, group]) =>
        `${group.length > 3 ? counted(group.length, 'portfolio') : group.map(({ name }) => name).join(', ')}: ${note}`,
    ),
  );
  const restating = $derived(portfolios.filter(({ cellsRestated }) => cellsRestated > 0));
</script>

<DataTable {table} />
<Bullets items={notes} />
{#each restating as { name, restated, cellsRestated }, i (i)}
  <details open={restating.length <= 3}>
    <summary>{name}: {counted(cellsRestated, 'restated cell')}</summary>
    <div class="restated"><DataTable table={restated} /></div>
  </details>
{/each}

<style>
  .restated {
    max-width: 640px;
  }
</style>
