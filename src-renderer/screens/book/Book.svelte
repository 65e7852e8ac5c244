<script lang="ts">
  import Empty from '../../components/Empty.svelte';
  import PageHeader from '../../components/PageHeader.svelte';
  import Pager from '../../components/Pager.svelte';
  import Ready from '../../components/Ready.svelte';
  import { attempt, track } from '../../lib/activity.svelte.ts';
  import { call, type ResultOf } from '../../lib/api.ts';
  import { count, counted } from '../../lib/format.ts';
  import { fetched } from '../../lib/loaded.svelte.ts';
  import { go, linkTo } from '../../lib/route.svelte.ts';
  import { session } from '../../lib/session.svelte.ts';
  import { book, clearFilters } from './book-query.svelte.ts';
  import BookFilters from './BookFilters.svelte';
  import BookList from './BookList.svelte';
  import HeatMap from './HeatMap.svelte';
  import JointTest from './JointTest.svelte';
  import OpenWork from './OpenWork.svelte';

  const limit = 50;
  const overview = fetched('book.overview', () => ({}));
  const page = fetched(
    'book.page',
    () => ({ ...book.filter, limit, offset: book.offset, withAnswers: book.view === 'heat' }),
    30,
  );
  const matching = $derived(page.value?.total ?? 0);
  let loadingExample = $state(false);

  function summaryOf({
    portfolios,
    tested,
    rejected,
    rejectedAcrossBook,
    red,
    amber,
  }: ResultOf<'book.overview'>): string {
    const parts = [
      counted(portfolios, 'portfolio'),
      tested > 0 &&
        `${count(rejected)} rejected${rejected > 0 && tested > 1 ? `, ${count(rejectedAcrossBook)} after allowing for their number` : ''}`,
      tested > 0 && `traffic light red for ${count(red)}, amber for ${count(amber)}`,
      tested < portfolios && `${count(portfolios - tested)} never run`,
    ];
    return parts.filter(Boolean).join(' · ');
  }

  async function loadExample(): Promise<void> {
    loadingExample = true;
    await attempt(() => track('Simulating and testing the example book', 'imports.example', {}));
    loadingExample = false;
    session.revision++;
  }

  function withMatching(screen: string): Promise<void> {
    return attempt(async () => go(screen, ...(await call('book.ids', book.filter))));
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
      <PageHeader title="Book" subtitle={summaryOf(whole)}>
        <button disabled={matching === 0} onclick={() => withMatching('report')}>Report and export</button>
        <button class="primary" disabled={matching === 0} onclick={() => withMatching('configure')}>
          {matching === whole.portfolios && !book.filter.archived ? 'Run all' : `Run these ${count(matching)}`}
        </button>
      </PageHeader>
      <JointTest />
      <OpenWork {whole} />
      <section class="card stack">
        <BookFilters {whole} />
        <Ready from={page}>
          {#snippet children({ rows, total })}
            {#if total === 0}
              <Empty title="No portfolio matches" text="Clear the search and the filters to see the whole book.">
                <button onclick={clearFilters}>Clear filters</button>
              </Empty>
            {:else if book.view === 'list'}
              <BookList {rows} bookP={whole.bookP} />
            {:else}
              <HeatMap {rows} />
            {/if}
            <Pager {total} {limit} bind:offset={book.offset} />
          {/snippet}
        </Ready>
      </section>
    {/if}
  {/snippet}
</Ready>
