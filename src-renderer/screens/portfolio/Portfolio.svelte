<script lang="ts">
  import PageHeader from '../../components/PageHeader.svelte';
  import Ready from '../../components/Ready.svelte';
  import RunTable from '../../components/RunTable.svelte';
  import VerdictBanner from '../../components/VerdictBanner.svelte';
  import { attempt } from '../../lib/activity.svelte.ts';
  import { counted } from '../../lib/format.ts';
  import { fetched } from '../../lib/loaded.svelte.ts';
  import { linkTo } from '../../lib/route.svelte.ts';
  import DeskActions from '../actions/DeskActions.svelte';
  import Doubts from '../import/Doubts.svelte';
  import ImportHistory from '../import/ImportHistory.svelte';
  import PortfolioRules from '../rules/PortfolioRules.svelte';
  import DeskModels from './DeskModels.svelte';
  import ModelVersions from './ModelVersions.svelte';
  import { deletePortfolio, editDetails, toggleArchived } from './portfolio-actions.ts';
  import PortfolioData from './PortfolioData.svelte';

  let { ids }: { ids: number[] } = $props();
  const id = $derived(ids[0]);
  const details = fetched('portfolios.get', () => ({ id }));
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
      {#if !portfolio.joinedTo}<a class="button" href={linkTo('import', id)}>Add data</a>{/if}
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
      {:else if portfolio.joinedTo}
        <p>
          This portfolio has been joined to <a href={linkTo('portfolio', portfolio.joinedTo)}>another</a>, and keeps
          only its runs.
        </p>
      {:else if !present}
        <p>All of this portfolio’s data have been withdrawn. It returns to the book when you add data.</p>
      {:else}
        <p>
          This portfolio has no current run. Check its data below, then choose <a href={linkTo('configure', id)}>
            Run tests
          </a>.
        </p>
      {/if}
      {#if present}<Doubts portfolioId={id} />{/if}
      <DeskModels {id} />
    </section>

    {#if present}<PortfolioRules {id} />{/if}

    {#if latest}<DeskActions portfolioId={id} runId={latest.id} advice={latest.advice} />{/if}

    {#if present}<ModelVersions portfolioId={id} />{/if}

    {#if present}<PortfolioData {id} />{/if}

    {#if runs > 0}
      <section class="card stack">
        <h2>History</h2>
        <RunTable portfolioId={id} />
      </section>
    {/if}

    <ImportHistory portfolioId={id} />

    <div class="row">
      {#if present}<button onclick={() => attempt(() => toggleArchived(portfolio))}>
          {portfolio.archived ? 'Restore to the book' : 'Archive'}
        </button>{/if}
      {#if !portfolio.joinedTo}<button class="danger" onclick={() => deletePortfolio(portfolio)}>Delete</button>{/if}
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
