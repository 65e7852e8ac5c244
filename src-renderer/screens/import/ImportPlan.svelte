<script lang="ts">
  import type { PortfolioPreview } from '../../../src-main/presentation/data/import-preview.ts';
  import type { Table } from '../../../src-main/presentation/blocks.ts';
  import Bullets from '../../components/Bullets.svelte';
  import DataTable from '../../components/DataTable.svelte';
  import type { ResultOf } from '../../lib/api.ts';
  import { count, counted } from '../../lib/format.ts';

  type Plan = NonNullable<ResultOf<'imports.preview'>['plan']>;
  type Planned = Plan['portfolios'][number];
  interface Props {
    plan: Plan;
    placed: PortfolioPreview[];
    onchange(fileIndex: number, nameInFile: string): void;
  }
  let { plan, placed, onchange }: Props = $props();

  const portfolios = $derived(plan.portfolios);
  const placements = $derived(new Map(placed.map((one) => [one.name, one])));
  const hasModels = $derived(placed.some(({ model }) => model));
  const hasGroups = $derived(placed.some(({ groups }) => groups.length > 0));

  function placementCells(name: string): string[] {
    const { model, groups = [], isParent } = placements.get(name) ?? {};
    const group = isParent ? `Total of ${groups.join(' › ')}` : groups.join(' › ');
    return [...(hasModels ? [model ?? ''] : []), ...(hasGroups ? [group] : [])];
  }

  function change({ status, daysAdded, cellsRestated }: Planned): Table['rows'][number][number] {
    if (status === 'restates')
      return { text: `Restates ${counted(cellsRestated, 'cell')}, adds ${counted(daysAdded, 'day')}`, status: 'amber' };
    if (status === 'read-again') return `Read again, changing ${counted(cellsRestated, 'cell')}`;
    return { new: 'New portfolio', unchanged: 'No change', extends: `Adds ${counted(daysAdded, 'day')}` }[status];
  }

  const table: Table = $derived({
    kind: 'table',
    columns: [
      { label: 'Portfolio' },
      ...(hasModels ? [{ label: 'Model' }] : []),
      ...(hasGroups ? [{ label: 'Group' }] : []),
      { label: 'Change' },
      { label: 'Days after it', numeric: true },
      { label: 'Period' },
    ],
    rows: portfolios.map((one) => [
      one.name,
      ...placementCells(one.nameInFile ?? one.name),
      change(one),
      count(one.days),
      one.days > 0 ? `${one.firstDay} to ${one.lastDay}` : '',
    ]),
  });
  const restating = $derived(portfolios.filter(({ cellsRestated }) => cellsRestated > 0));
</script>

<DataTable {table}>
  {#snippet actions(row)}
    {@const { fileIndex, nameInFile } = portfolios[row]}
    {#if nameInFile !== null}
      <button class="quiet" aria-label="Map or leave out {nameInFile}" onclick={() => onchange(fileIndex, nameInFile)}>
        Map or leave out
      </button>
    {/if}
  {/snippet}
</DataTable>
<Bullets items={plan.notes} />
{#each restating as { name, status, restated, cellsRestated }, i (i)}
  <details open={restating.length <= 3 && status === 'restates'}>
    <summary>{name}: {counted(cellsRestated, 'restated cell')}</summary>
    <div class="restated"><DataTable table={restated} /></div>
  </details>
{/each}

<style>
  .restated {
    max-width: 640px;
  }
</style>
