<script lang="ts">
  import Bullets from '../../components/Bullets.svelte';
  import Callout from '../../components/Callout.svelte';
  import ChartGrid from '../../components/ChartGrid.svelte';
  import DataTable from '../../components/DataTable.svelte';
  import FactList from '../../components/FactList.svelte';
  import PageHeader from '../../components/PageHeader.svelte';
  import Ready from '../../components/Ready.svelte';
  import VerdictBanner from '../../components/VerdictBanner.svelte';
  import { call } from '../../lib/api.ts';
  import { ask } from '../../lib/ask.svelte.ts';
  import { counted, localTime } from '../../lib/format.ts';
  import { fetched } from '../../lib/loaded.svelte.ts';
  import { linkTo } from '../../lib/route.svelte.ts';
  import Review from './Review.svelte';
  import SectionLinks from './SectionLinks.svelte';

  let { ids }: { ids: number[] } = $props();

  let rolling = $state<string>();
  const view = fetched('runs.view', () => ({ id: ids[0], rolling }));

  function explain(portfolioId: number, row: unknown[]): void {
    const day = String(row[0]);
    ask({
      title: `Explain the exception of ${day}`,
      text: 'The comment stays with the day, and appears in the report of every run that covers it.',
      fields: [{ name: 'text', label: 'Comment', type: 'lines', value: String(row.at(-1)), optional: true }],
      action: 'Save',
      submit: ({ text }) => call('days.comment', { portfolioId, day, text }),
    });
  }
</script>

<Ready from={view}>
  {#snippet children({ run, content, charts, settings, rollingChoices, previousId, onLatestData, comments, signOffs })}
    <PageHeader title={run.portfolioName}>
      {#snippet subtitle()}
        Run {run.id} · {run.summary.from} to {run.summary.to} · {counted(run.summary.days, 'day')} · {localTime(
          run.at,
        )}{run.signedOff ? ' · signed off' : ''}
      {/snippet}
      <a class="button" href={linkTo('portfolio', run.portfolioId)}>Portfolio</a>
      {#if previousId}<a class="button" href={linkTo('compare', previousId, run.id)}>Compare with previous</a>{/if}
      <a class="button primary" href={linkTo('run-report', run.id)}>Report and export</a>
    </PageHeader>

    <SectionLinks names={['Verdict', 'Charts', 'Tests', 'Regulatory', 'Exceptions', 'Data', 'Sign-off', 'Record']} />

    <section class="card stack" aria-label="Verdict">
      <VerdictBanner banner={content.banner} />
      {#if !onLatestData}<Callout status="amber">
          This run is on data version {run.dataVersionNumber}, and newer data has been imported.
        </Callout>{/if}
      {#if run.summary.findings > 0}
        <Callout status="amber">
          The data has {counted(run.summary.findings, 'warning')}, listed under Data below. Resolve that before relying
          on this result.
        </Callout>
      {/if}
      {#if run.summary.zone === 'red' || run.summary.zone === 'amber'}
        <Callout status={run.summary.zone}>
          The regulatory traffic light is {run.summary.zone}, with {counted(
            run.summary.baselExceptions ?? 0,
            'exception',
          )}.
        </Callout>
      {/if}
      {#if content.questions}<DataTable table={content.questions} />{/if}
      <div class="muted small"><Bullets items={content.notes} /></div>
    </section>

    <section class="card" aria-label="Charts">
      <h2 class="unseen">Charts</h2>
      <ChartGrid {charts}>
        {#snippet controls(chart)}
          {#if chart.id === 'rolling-z'}
            <select
              aria-label="Test to follow over time"
              bind:value={() => rolling ?? rollingChoices.find(({ usual }) => usual)?.key, (key) => (rolling = key)}
            >
              {#each rollingChoices as { key, name } (key)}<option value={key}>{name}</option>{/each}
            </select>
          {/if}
        {/snippet}
      </ChartGrid>
    </section>

    <section class="card stack" aria-label="Tests">
      <h2>Spectral tests</h2>
      <p class="muted">{content.gridLegend}</p>
      {#each content.grids as table (table.title)}<DataTable {table} />{/each}
      <Bullets items={content.testNotes} />
      <details>
        <summary>Statistics, days used and adjusted χ² p-values</summary>
        <DataTable table={content.details} />
      </details>
    </section>

    <section class="card stack" aria-label="Regulatory">
      <h2>Regulatory and classical measures</h2>
      <DataTable table={content.measures} />
    </section>

    <section class="card stack" aria-label="Exceptions">
      <h2>Exceptions</h2>
      {#if content.exceptions.rows.length > 0}
        <DataTable table={content.exceptions}>
          {#snippet actions(index)}
            {@const row = content.exceptions.rows[index]}
            <button class="quiet" aria-label="Explain {row[0]}" onclick={() => explain(run.portfolioId, row)}>
              Explain
            </button>
          {/snippet}
        </DataTable>
      {:else}
        <p class="muted">There were no exceptions.</p>
      {/if}
    </section>

    <section class="card stack" aria-label="Data">
      <h2>Data</h2>
      <DataTable table={content.sample} />
      {#each [content.findings, content.reviewed] as table, i (i)}{#if table.rows.length > 0}<DataTable
            {table}
          />{/if}{/each}
    </section>

    <Review runId={run.id} {comments} {signOffs} />

    <section class="card stack" aria-label="Record">
      <h2>Record</h2>
      <FactList items={content.provenance.items} />
      <details>
        <summary>Configuration</summary>
        <FactList items={settings} />
      </details>
    </section>
  {/snippet}
</Ready>

<style>
  .small:not(:has(:global(ul))) {
    display: none;
  }
  select {
    max-width: 9em;
    min-height: 24px;
    padding-block: 0;
    font-size: 0.92em;
  }
</style>
