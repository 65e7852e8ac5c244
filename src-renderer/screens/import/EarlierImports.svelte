<script lang="ts">
  import type { Table } from '../../../src-main/presentation/blocks.ts';
  import type { StoredImport } from '../../../src-main/workspace/index.ts';
  import DataTable from '../../components/DataTable.svelte';
  import { attempt } from '../../lib/activity.svelte.ts';
  import { counted, localTime } from '../../lib/format.ts';
  import { fetched } from '../../lib/loaded.svelte.ts';
  import { OUT_OF_FORCE, readAgain, withdraw } from './import-actions.ts';

  const stored = fetched('imports.list', () => ({}));
  const imports = $derived(stored.value?.imports ?? []);
  const last = $derived(stored.value?.last ?? []);

  function statusOf({ withdrawn, portfolios }: StoredImport): Table['rows'][number][number] {
    if (withdrawn) return { text: OUT_OF_FORCE[withdrawn.kind], detail: withdrawn.reason };
    return portfolios.some((portfolio) => portfolio.withdrawn) ? 'Partly in force' : 'In force';
  }

  const table: Table = $derived({
    kind: 'table',
    columns: [
      { label: 'Import', numeric: true },
      ...['File', 'Portfolios', 'When', 'By', 'Status'].map((label) => ({ label })),
    ],
    rows: imports.map((one) => [
      String(one.id),
      one.fileName,
      one.portfolios.length > 3
        ? counted(one.portfolios.length, 'portfolio')
        : one.portfolios.map(({ name }) => name).join(', '),
      localTime(one.at),
      one.actor,
      statusOf(one),
    ]),
  });
</script>

{#if imports.length > 0}
  <section class="card stack">
    <div class="row spread">
      <h2>Earlier imports</h2>
      {#if last.length > 1}
        <button onclick={() => attempt(() => withdraw(last, `the last ${counted(last.length, 'file')}`))}>
          Withdraw the last {counted(last.length, 'file')}
        </button>
      {/if}
    </div>
    <DataTable {table}>
      {#snippet actions(row)}
        {@const { id, fileName, withdrawn } = imports[row]}
        {#if !withdrawn}
          <button class="quiet" aria-label="Read again {fileName}" onclick={() => attempt(() => readAgain(id))}>
            Read again
          </button>
          <button
            class="quiet"
            aria-label="Withdraw {fileName}"
            onclick={() => attempt(() => withdraw([id], fileName))}
          >
            Withdraw
          </button>
        {/if}
      {/snippet}
    </DataTable>
  </section>
{/if}
