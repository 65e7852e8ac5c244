<script lang="ts">
  import CellText from '../../components/CellText.svelte';
  import Empty from '../../components/Empty.svelte';
  import StandingVerdict from '../../components/StandingVerdict.svelte';
  import type { ResultOf } from '../../lib/api.ts';
  import { linkTo } from '../../lib/route.svelte.ts';
  import TestMap from './TestMap.svelte';

  let { rows }: { rows: ResultOf<'book.page'>['rows'] } = $props();

  const byAnswers = $derived(rows.map(({ answers }) => Object.keys(answers)).sort((a, b) => b.length - a.length));
  const questions = $derived([...new Set(byAnswers.flat())]);
  let everyTest = $state(false);
</script>

{#if rows.every(({ latestRun }) => !latestRun)}
  <Empty title="Nothing to draw yet" text="Run these portfolios’ tests, and their answers appear here side by side." />
{:else}
  <div class="scroll">
    <table>
      <thead>
        <tr>
          <th scope="col" class="name">Portfolio</th>
          <th scope="col" class="verdict">Verdict</th>
          {#each [...questions, 'Traffic light', 'Worst loss / VaR'] as label (label)}
            <th scope="col" class="box">{label}</th>
          {/each}
        </tr>
      </thead>
      <tbody>
        {#each rows as { id, name, latestRun, cells, answers } (id)}
          <tr>
            <th scope="row"><a href={linkTo('portfolio', id)} title={name}>{name}</a></th>
            <td>
              {#if latestRun && cells}<StandingVerdict cell={cells.verdict} runId={latestRun.id} />{:else}<span
                  class="muted"
                >
                  Never run
                </span>{/if}
            </td>
            {#each [...questions.map((question) => answers[question]), cells?.zone, cells?.worstLoss] as cell, i (i)}
              <td class="box {cell?.status}" class:blank={!cell?.text}>
                {#if cell}<CellText {cell} />{/if}
              </td>
            {/each}
          </tr>
        {/each}
      </tbody>
    </table>
  </div>
  <p class="muted small">
    Under each question is its p-value, allowing for the others. A square marks a fault that the verdict finds, and a
    triangle one that would be found if it alone were tested.
  </p>
  <details bind:open={everyTest}>
    <summary>The single tests</summary>
    {#if everyTest}<div class="stack"><TestMap {rows} /></div>{/if}
  </details>
{/if}

<style>
  table {
    table-layout: fixed;
  }
  .name {
    width: 17%;
  }
  .verdict {
    width: 19%;
  }
  tbody :is(th, td) {
    padding-block: 5px;
    border: 0;
    vertical-align: middle;
  }
  tbody th {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .box {
    padding-inline: 3px;
    text-align: center;
  }
  tbody td.box {
    border: 2px solid var(--surface);
    background: var(--sunken);
    color: var(--muted);
    font-size: 0.93em;
  }
  td.box :global(button) {
    text-decoration: none;
  }
  tbody td.blank {
    background: none;
  }
  tbody td.red {
    background: var(--red-tint);
    color: var(--red);
    font-weight: 600;
  }
  tbody td.amber {
    background: var(--amber-tint);
    color: var(--amber);
    font-weight: 600;
  }
</style>
