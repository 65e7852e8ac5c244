<script lang="ts">
  import Blocks from '../../components/Blocks.svelte';
  import Bullets from '../../components/Bullets.svelte';
  import Callout from '../../components/Callout.svelte';
  import CellText from '../../components/CellText.svelte';
  import ChartGrid from '../../components/ChartGrid.svelte';
  import DataTable from '../../components/DataTable.svelte';
  import FactList from '../../components/FactList.svelte';
  import LiveChart from '../../components/LiveChart.svelte';
  import PageHeader from '../../components/PageHeader.svelte';
  import Ready from '../../components/Ready.svelte';
  import VerdictBanner from '../../components/VerdictBanner.svelte';
  import { counted, localTime } from '../../lib/format.ts';
  import { fetched } from '../../lib/loaded.svelte.ts';
  import { goFromHere, linkTo } from '../../lib/route.svelte.ts';
  import DeskActions from '../actions/DeskActions.svelte';
  import Doubts from '../import/Doubts.svelte';
  import DeskModels from '../portfolio/DeskModels.svelte';
  import ModelVersions from '../portfolio/ModelVersions.svelte';
  import Review from './Review.svelte';
  import RunExceptions from './RunExceptions.svelte';
  import SectionLinks from './SectionLinks.svelte';

  let { ids }: { ids: number[] } = $props();

  const goOn = goFromHere();
  let rolling = $state<string>();
  const view = fetched('runs.view', () => ({ id: ids[0], rolling }));

  /** After the run's id, the address may name a stretch of days to show, as in 20250701. */
  const stretch = $derived(
    ids.length === 3 ? ids.slice(1).map((day) => String(day).replace(/^(\d{4})(\d\d)/, '$1-$2-')) : undefined,
  );
</script>

<Ready from={view}>
  {#snippet children({
    run,
    content,
    charts,
    settings,
    rollingChoices,
    previousId,
    currentId,
    exceptions,
    advice,
    comments,
    signOffs,
  })}
    {@const isCurrent = currentId === run.id}
    {@const main = charts.find(({ id }) => id === 'pnl')}
    <PageHeader title={run.portfolioName}>
      {#snippet subtitle()}
        Run {run.id} · {run.summary.from} to {run.summary.to} · {counted(run.summary.days, 'day')} · {localTime(
          run.at,
        )}{run.signedOff ? ' · signed off' : ''}
      {/snippet}
      <a class="button" href={linkTo('portfolio', run.portfolioId)}>Portfolio</a>
      {#if previousId}<a class="button" href={linkTo('compare', previousId, run.id)}>Compare with previous</a>{/if}
      {#if isCurrent && run.stale}<a class="button" href={linkTo('configure', run.portfolioId)}>
          Run on the newer {run.newer}
        </a>{/if}
      <a class="button primary" href={linkTo('run-report', run.id)}>Report and export</a>
    </PageHeader>

    <SectionLinks
      names={['Verdict', 'Charts', 'Regulatory', 'Exceptions', 'What to do', 'Sign-off', 'Tests', 'Data', 'Record']}
    />

    <section class="card stack" aria-label="Verdict">
      <VerdictBanner banner={content.banner} />
      {#if currentId && !isCurrent}
        <p class="muted">
          This is not the desk’s current run. <a href={linkTo('run', currentId)}>Open run {currentId}</a>.
        </p>
      {/if}
      {#if isCurrent}
        <Doubts portfolioId={run.portfolioId} runId={run.id} onsettled={(next) => next && goOn('run', next)} />
      {/if}
      {#if content.warnings > 0}
        <Callout status="amber">
          The data has {counted(content.warnings, 'warning')}, listed under Data below. Resolve that before relying on
          this result.
        </Callout>
      {/if}
      {#if content.rules.status === 'red' || content.rules.status === 'amber'}
        <Callout status={content.rules.status}>{content.rules.text}</Callout>
      {:else if run.summary.zone}
        <p><CellText cell={content.rules} /></p>
      {/if}
      {#if main}<LiveChart chart={main} height={260} {stretch} />{/if}
      {#if isCurrent && !run.stale}<ModelVersions portfolioId={run.portfolioId} compact />{/if}
      {#if content.diagnosis.length > 0}
        <details>
          <summary>The factors and the remedies in figures</summary>
          <div class="stack">
            {#each content.diagnosis as table, i (i)}<DataTable {table} />{/each}
          </div>
        </details>
      {/if}
      {#if content.questions}
        <details>
          <summary>The tests behind the verdict</summary>
          <div class="stack">
            {#if content.evidence.length > 0}<p>{content.evidence.join(' ')}</p>{/if}
            <DataTable table={content.questions} />
          </div>
        </details>
      {/if}
      <div class="muted small"><Bullets items={content.notes} /></div>
      <DeskModels id={run.portfolioId} />
    </section>

    <section class="card" aria-label="Charts">
      <h2 class="unseen">Charts</h2>
      <ChartGrid charts={charts.filter((chart) => chart !== main)}>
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

    <section class="card stack" aria-label="Regulatory">
      <h2>Rules and other measures</h2>
      <div><Blocks blocks={content.measureGroups} /></div>
    </section>

    <RunExceptions portfolioId={run.portfolioId} {exceptions} table={content.exceptions} {isCurrent} />

    <DeskActions portfolioId={run.portfolioId} runId={run.id} {advice} />

    <Review runId={run.id} {comments} {signOffs} />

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

    <section class="card stack" aria-label="Data">
      <h2>Data</h2>
      <DataTable table={content.sample} />
      {#each [content.findings, content.reviewed] as table, i (i)}{#if table.rows.length > 0}<DataTable
            {table}
          />{/if}{/each}
    </section>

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
