<script lang="ts">
  import Empty from '../../components/Empty.svelte';
  import PageHeader from '../../components/PageHeader.svelte';
  import Ready from '../../components/Ready.svelte';
  import { attempt, track } from '../../lib/activity.svelte.ts';
  import { call } from '../../lib/api.ts';
  import { count, counted } from '../../lib/format.ts';
  import { fetched } from '../../lib/loaded.svelte.ts';
  import { goFromHere, linkTo } from '../../lib/route.svelte.ts';
  import { session } from '../../lib/session.svelte.ts';
  import FirstImport from '../import/FirstImport.svelte';
  import { book, clearFilters } from './book-query.svelte.ts';
  import BookFilters from './BookFilters.svelte';
  import BookView from './BookView.svelte';
  import Opening from './Opening.svelte';
  import OpenWork from './OpenWork.svelte';

  const goOn = goFromHere();
  const overview = fetched('book.overview', () => ({}));
  const books = fetched('book.trees', () => ({ ...book.filter, withQuarters: book.view === 'quarters' }), 30);
  const matching = $derived(books.value?.reduce((lines, { tree }) => lines + tree.lines, 0) ?? 0);
  const only = $derived(books.value?.length === 1 ? books.value[0] : null);
  let loadingExample = $state(false);

  async function loadExample(): Promise<void> {
    loadingExample = true;
    await attempt(() => track('Simulating and testing the example book', 'imports.example', {}));
    loadingExample = false;
    session.revision++;
  }

  function withMatching(screen: string): Promise<void> {
    return attempt(async () => goOn(screen, ...(await call('book.ids', book.filter))));
  }
</script>

<Ready from={overview}>
  {#snippet children(whole)}
    {#if whole.portfolios + whole.archived === 0}
      <PageHeader title="Book" />
      <section class="card">
        <Empty
          title="This workspace has no portfolios yet"
          text="Drop a bank’s file of daily P&L, VaR and PIT values on this window. Or look round first with a book of simulated desks, sound and faulty. Nothing leaves this computer."
        >
          <a class="button primary" href={linkTo('import')}>Import a file</a>
          <button disabled={loadingExample} onclick={loadExample}>Load the example book</button>
        </Empty>
      </section>
    {:else}
      <PageHeader
        title="Book"
        subtitle={only
          ? [only.institution, only.tally].filter(Boolean).join(' · ')
          : counted(books.value?.length ?? 0, 'institution')}
      >
        <button disabled={matching === 0} onclick={() => withMatching('report')}>Report and export</button>
        <button disabled={matching === 0} onclick={() => withMatching('configure')}>
          {matching === whole.portfolios && !book.filter.archived ? 'Run all' : `Run these ${count(matching)}`}
        </button>
        <a class="button primary" href={linkTo('review')}>{whole.hasReview ? 'Go to the review' : 'Start a review'}</a>
      </PageHeader>
      <FirstImport />
      {#if only}<Opening book={only} />{/if}
      <OpenWork {whole} />
      <section class="card stack desks">
        <BookFilters {whole} />
        <Ready from={books}>
          {#snippet children(all)}
            {#each all as one (one.institution)}
              {#if !only}
                <h2>{one.institution || 'No institution'} <span class="muted">{one.tally}</span></h2>
                <Opening book={one} />
              {/if}
              <BookView book={one} />
            {:else}
              <Empty title="No portfolio matches" text="Clear the search and the filters to see the whole book.">
                <button onclick={clearFilters}>Clear filters</button>
              </Empty>
            {/each}
          {/snippet}
        </Ready>
      </section>
    {/if}
  {/snippet}
</Ready>

<style>
  .desks {
    gap: 8px;
    padding-block: 10px;
  }
  h2 {
    margin-top: 12px;
  }
  h2 span {
    margin-left: 0.5em;
    font-size: 0.89em;
    font-weight: 400;
  }
</style>
