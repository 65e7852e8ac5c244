<script lang="ts">
  import type { Tree } from '../../../src-main/presentation/book/book-view.ts';
  import Empty from '../../components/Empty.svelte';
  import Mark from '../../components/Mark.svelte';
  import { linkTo } from '../../lib/route.svelte.ts';
  import TreeRows from './TreeRows.svelte';

  let { tree }: { tree: Tree } = $props();
</script>

{#if tree.quarters.length === 0}
  <Empty
    title="No quarters to show"
    text="Run the tests on dated data, and each portfolio’s quarters appear here side by side."
  />
{:else}
  <div class="scroll">
    <table aria-label="Quarters">
      <thead>
        <tr>
          <th scope="col" class="name">Portfolio</th>
          {#each tree.quarters as { quarter } (quarter)}<th scope="col">{quarter.replace('-', ' ')}</th>{/each}
        </tr>
      </thead>
      <TreeRows {tree} columns={tree.quarters.length}>
        {#snippet cells({ name, runId, quarters })}
          {#each tree.quarters as { quarter } (quarter)}
            {@const cell = quarters?.[quarter]}
            <td class={cell?.status}>
              {#if cell && runId}
                <a
                  href={linkTo('run', runId, ...cell.span)}
                  data-help={cell.help}
                  aria-label="{name}, {quarter}: {cell.help}"
                >
                  <span class="mark">
                    {#if cell.status}<Mark status={cell.status} />{/if}
                  </span>
                  <span class="exceptions" class:none={cell.exceptions === 0}>{cell.exceptions}</span>
                  <span class="size">{cell.size && `×${cell.size}`}</span>
                </a>
              {/if}
            </td>
          {/each}
        {/snippet}
      </TreeRows>
      <tfoot>
        <tr>
          <th scope="row" class="name">Desks that are marked</th>
          {#each tree.quarters as { quarter, unusual } (quarter)}<td>{unusual}</td>{/each}
        </tr>
      </tfoot>
    </table>
  </div>
  <p class="muted small">
    Each cell has the quarter’s exceptions, and the size of P&L against VaR as a multiple of the portfolio’s usual size.
    A triangle marks a size that chance gives once in 100 quarters, and a square once in 1,000. A cell opens that
    stretch of the chart.
  </p>
{/if}

<style>
  table {
    table-layout: fixed;
  }
  table th.name {
    width: 17%;
    padding-left: 6px;
    text-align: left;
  }
  thead th,
  table td {
    padding-inline: 0;
    text-align: center;
    white-space: nowrap;
  }
  tfoot :is(th, td) {
    border: 0;
    font-weight: 600;
  }
  a {
    display: grid;
    grid-template-columns: 0.75em 1.25em 2.65em;
    justify-content: center;
    align-items: baseline;
    color: inherit;
    font-variant-numeric: tabular-nums;
    text-align: right;
  }
  .mark :global(svg) {
    margin: 0;
  }
  .exceptions {
    font-weight: 600;
  }
  .size,
  .none {
    color: var(--muted);
    font-weight: 400;
  }
  .size {
    font-size: 0.88em;
  }
  .red,
  .amber {
    border-inline: 1px solid var(--surface);
  }
  .red {
    background: var(--red-tint);
  }
  .amber {
    background: var(--amber-tint);
  }
</style>
