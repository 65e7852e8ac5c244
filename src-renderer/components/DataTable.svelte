<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Cell, Table } from '../../src-main/presentation/blocks.ts';
  import CellText from './CellText.svelte';
  import Pager from './Pager.svelte';
  import Term from './Term.svelte';

  /** `actions` draws a last cell for the row of that index. */
  let { table, actions }: { table: Table; actions?: Snippet<[number]> } = $props();

  const limit = 100;
  let offset = $state(0);
  const totalWidth = $derived(table.columns.reduce((sum, { width = 1 }) => sum + width, 0));
  const isShort = (cell: Cell): boolean => (typeof cell === 'string' ? cell : cell.text).length <= 24;
</script>

<div class="table" class:dense={table.columns.length > 10}>
  {#if table.title}<p class="title">{table.title}</p>{/if}
  <div class="scroll">
    <table>
      <thead>
        <tr>
          {#each table.columns as { label, help, numeric, width = 1 }, i (i)}
            <th scope="col" class:numeric style:width={width === 1 ? undefined : `${(100 * width) / totalWidth}%`}>
              <Term text={label} {help} />
            </th>
          {/each}
          {#if actions}<th scope="col"><span class="unseen">Actions</span></th>{/if}
        </tr>
      </thead>
      <tbody>
        {#each table.rows.slice(offset, offset + limit) as row, index (index)}
          <tr>
            {#each row as cell, i (i)}
              <td class:numeric={table.columns[i].numeric} class:nowrap={isShort(cell)}><CellText {cell} /></td>
            {/each}
            {#if actions}<td class="numeric actions">{@render actions(offset + index)}</td>{/if}
          </tr>
        {/each}
      </tbody>
    </table>
  </div>
  <Pager total={table.rows.length} {limit} bind:offset />
  {#if table.note}<p class="note muted small">{table.note}</p>{/if}
</div>

<style>
  .table {
    min-width: 0;
  }
  .title {
    font-weight: 600;
  }
  .note {
    margin-top: 0.5em;
  }
  td {
    overflow-wrap: anywhere;
  }
  .actions {
    padding-block: 0;
  }
  .dense .numeric {
    padding-left: 0.3em;
    padding-right: 0;
  }
</style>
