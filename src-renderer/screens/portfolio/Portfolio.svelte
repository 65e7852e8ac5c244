<script lang="ts">
  import Bullets from '../../components/Bullets.svelte';
  import FactList from '../../components/FactList.svelte';
  import PageHeader from '../../components/PageHeader.svelte';
  import Ready from '../../components/Ready.svelte';
  import RunTable from '../../components/RunTable.svelte';
  import VerdictBanner from '../../components/VerdictBanner.svelte';
  import { attempt } from '../../lib/activity.svelte.ts';
  import { call } from '../../lib/api.ts';
  import { saveFile } from '../../lib/files.ts';
  import { counted, localTime } from '../../lib/format.ts';
  import { fetched } from '../../lib/loaded.svelte.ts';
  import { linkTo } from '../../lib/route.svelte.ts';
  import { session } from '../../lib/session.svelte.ts';
  import DeskActions from '../actions/DeskActions.svelte';
  import Doubts from '../import/Doubts.svelte';
  import DeskModels from './DeskModels.svelte';
  import { deletePortfolio, editDetails, toggleArchived } from './portfolio-actions.ts';
  import PortfolioData from './PortfolioData.svelte';

  let { ids }: { ids: number[] } = $props();
  const id = $derived(ids[0]);
  const details = fetched('portfolios.get', () => ({ id }));

  const saveSource = (versionId: number): Promise<void> =>
    attempt(async () => saveFile(await call('portfolios.source', { versionId })));
</script>

<Ready from={details}>
  {#snippet children({ portfolio, versions, runs, latest })}
    {@const present = versions.find(({ withdrawn }) => !withdrawn)}
    <PageHeader title={portfolio.name}>
      {#snippet subtitle()}
        {[
          portfolio.institution,
          portfolio.groups.join(' / '),
          present && `${present.firstDay} to ${present.lastDay} · ${counted(present.days, 'day')}`,
        ]
          .filter(Boolean)
          .join(' · ')}
        {#each [...(portfolio.archived ? ['Archived'] : []), ...portfolio.tags] as tag, i (i)}<span class="tag">
            {tag}
          </span>{/each}
      {/snippet}
      <button onclick={() => editDetails(portfolio)}>Edit details</button>
      <a class="button" href={linkTo('import', id)}>Add data</a>
      {#if present}
        <a class="button" href={linkTo('report', id)}>Report and export</a>
        <a class="button primary" href={linkTo('configure', id)}>Run tests</a>
      {/if}
    </PageHeader>
    {#if portfolio.notes}<p class="lines">{portfolio.notes}</p>{/if}

    <section class="card stack" aria-label="Latest verdict">
      {#if latest}
        <div class="latest">
          <div class="grow"><VerdictBanner banner={latest.banner} /></div>
          <a class="button" href={linkTo('run', latest.id)}>Open run {latest.id}</a>
        </div>
      {:else if !present}
        <p>All of this portfolio’s data have been withdrawn. It returns to the book when you add data.</p>
      {:else}
        <p>
          This portfolio has no current run. Check its data below, then choose <a href={linkTo('configure', id)}>
            Run tests
          </a>.
        </p>
      {/if}
      {#if present}<Doubts portfolioId={id} onsettled={() => session.revision++} />{/if}
      <DeskModels {id} />
    </section>

    {#if latest}<DeskActions portfolioId={id} runId={latest.id} advice={latest.advice} />{/if}

    {#if present}<PortfolioData {id} />{/if}

    {#if runs > 0}
      <section class="card stack">
        <h2>History</h2>
        <RunTable portfolioId={id} />
      </section>
    {/if}

    <section class="card stack">
      <h2>Data versions</h2>
      {#each versions as version (version.id)}
        <details>
          <summary>
            Version {version.number}, {localTime(version.at)}: {counted(version.daysAdded, 'day')} added{version.cellsRestated >
            0
              ? `, ${counted(version.cellsRestated, 'cell')} restated`
              : ''}
          </summary>
          <div class="stack">
            <FactList
              items={[
                ['File', version.fileName],
                ['Imported by', version.actor],
                ['File SHA-256', version.sha256],
                ['Data hash', version.dataHash],
              ]}
            />
            <Bullets items={version.reading} />
            <div><button onclick={() => saveSource(version.id)}>Save the source file</button></div>
          </div>
        </details>
      {/each}
    </section>

    <div class="row">
      <button onclick={() => attempt(() => toggleArchived(portfolio))}>
        {portfolio.archived ? 'Restore to the book' : 'Archive'}
      </button>
      <button class="danger" onclick={() => deletePortfolio(portfolio)}>Delete</button>
    </div>
  {/snippet}
</Ready>

<style>
  .tag {
    margin-left: 5px;
  }
  .latest {
    display: flex;
    align-items: start;
    gap: 20px;
  }
</style>
