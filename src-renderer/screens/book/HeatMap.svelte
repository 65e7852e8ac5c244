<script lang="ts">
  import CellText from '../../components/CellText.svelte';
  import Empty from '../../components/Empty.svelte';
  import Pager from '../../components/Pager.svelte';
  import VerdictLink from '../../components/VerdictLink.svelte';
  import Term from '../../components/Term.svelte';
  import { fetched } from '../../lib/loaded.svelte.ts';
  import { linkTo } from '../../lib/route.svelte.ts';
  import { session } from '../../lib/session.svelte.ts';
  import TestMap from './TestMap.svelte';
  import Trend from './Trend.svelte';

  let { ids }: { ids: number[] } = $props();

  const limit = 50;
  let offset = $state(0);
  const page = fetched('book.page', () => ({ ids, archived: 'any' as const, limit, offset, withAnswers: true }));
  const rows = $derived(page.value?.rows ?? []);
  const hasTrends = $derived(rows.some(({ trend }) => trend.length > 1));

  const byAnswers = $derived(rows.map(({ answers }) => Object.keys(answers)).sort((a, b) => b.length - a.length));
  const questions = $derived([...new Set(byAnswers.flat())]);
  let everyTest = $state(false);
</script>

{#if page.value && rows.every(({ latestRun }) => !latestRun)}
  <Empty title="Nothing to draw yet" text="Run these portfolios’ tests, and their answers appear here side by side." />
{:else}
  <div class="scroll">
    <table>
      <thead>
        <tr>
          <th scope="col" class="name">Portfolio</th>
          <th scope="col" class="verdict">Verdict</th>
          <th scope="col" class="numeric p">p</th>
          <th scope="col" class="numeric p"><Term text="Book p" help={session.helpOn('Book p')} /></th>
          {#each [...questions, 'Worst loss / VaR'] as label (label)}
            <th scope="col" class="box">{label}</th>
          {/each}
          {#if hasTrends}
            <th scope="col" class="trend">
              <Term
                text="Trend"
                help="The verdict’s p-value in the last eight runs. Lower is worse, and the dashed line is the significance level."
              />
            </th>
          {/if}
        </tr>
      </thead>
      <tbody>
        {#each rows as { id, name, latestRun, cells, bookP, answers, trend } (id)}
          {@const isOfAllVersions = latestRun?.summary.diagnosis?.version?.leads}
          <tr>
            <th scope="row"><a href={linkTo('portfolio', id)}>{name}</a></th>
            <td>
              {#if latestRun && cells}<VerdictLink cell={cells.verdict} runId={latestRun.id} />{:else}<span
                  class="muted"
                >
                  Never run
                </span>{/if}
            </td>
            <td class="numeric">
              {cells?.p}{#if isOfAllVersions}<div class="muted small">all versions</div>{/if}
            </td>
            <td class="numeric">{bookP}</td>
            {#each [...questions.map((question) => answers[question]), cells?.worstLoss] as cell, i (i)}
              <td class="box {cell?.status}" class:blank={!cell?.text}>
                {#if cell}<CellText {cell} />{/if}
              </td>
            {/each}
            {#if hasTrends}<td class="trend">
                {#if latestRun && trend.length > 1}<Trend
                    pValues={trend}
                    significance={latestRun.summary.significance}
                  />{/if}
              </td>{/if}
          </tr>
        {/each}
      </tbody>
    </table>
  </div>
  <Pager total={ids.length} {limit} bind:offset />
  <p class="muted small">
    These tests cover all the days of a run, under every version of its model. Under each question is its p-value,
    allowing for the others. A small one has no mark where another cause explains it. A square marks a fault that the
    verdict finds, and a triangle one that would be found if it alone were tested.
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
    width: 15%;
  }
  tbody :is(th, td) {
    padding-block: 5px;
    border: 0;
    vertical-align: middle;
  }
  tbody th {
    overflow-wrap: anywhere;
  }
  .p {
    width: 5.8em;
  }
  .trend {
    width: 84px;
  }
  table tr .box {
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
