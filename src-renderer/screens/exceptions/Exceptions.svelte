<script lang="ts">
  import { onDestroy, untrack } from 'svelte';
  import Callout from '../../components/Callout.svelte';
  import Empty from '../../components/Empty.svelte';
  import PageHeader from '../../components/PageHeader.svelte';
  import Ready from '../../components/Ready.svelte';
  import { attempt } from '../../lib/activity.svelte.ts';
  import { count, counted } from '../../lib/format.ts';
  import { fetched } from '../../lib/loaded.svelte.ts';
  import { linkTo } from '../../lib/route.svelte.ts';
  import AnswersRead from './AnswersRead.svelte';
  import { chooseAnswers, sendToBank } from './bank.svelte.ts';
  import ExceptionList from './ExceptionList.svelte';
  import { isExplained, keptReferences, worked, Worklist } from './worklist.svelte.ts';

  let { ids }: { ids: number[] } = $props();

  let all = $state(false);
  let search = $state('');
  let institution = $state('');
  const causes = fetched('exceptions.causes', () => ({}));
  const listing = fetched('exceptions.list', () => ({
    portfolioIds: ids.length > 0 ? ids : undefined,
    all,
    keep: untrack(keptReferences),
  }));
  const loadedRows = $derived(listing.value?.rows ?? []);
  const worklist = $derived(loadedRows && new Worklist(() => listing.pending));
  const institutions = $derived([...new Set(loadedRows.map((row) => row.institution).filter(Boolean))]);
  const unexplained = $derived(loadedRows.filter((row) => !isExplained(worklist.stored(row))));
  const rows = $derived.by(() => {
    const words = search.toLowerCase().split(/\s+/);
    return loadedRows.filter(
      (row) =>
        (!institutions.includes(institution) || row.institution === institution) &&
        words.every((word) => `${row.portfolioName} ${row.day} ${row.text}`.toLowerCase().includes(word)),
    );
  });
  const overdue = $derived(unexplained.filter(({ waiting }) => waiting?.isOverdue).length);

  onDestroy(() => worked.clear());
</script>

<PageHeader title="Exceptions">
  {#snippet subtitle()}
    {#if listing.value}
      {count(unexplained.length)} of {counted(listing.value.total, 'exception')} still to explain{overdue > 0
        ? `, ${count(overdue)} of them overdue`
        : ''}
      {#if ids.length > 0}· {counted(ids.length, 'portfolio')} · <a href={linkTo('exceptions')}>Whole book</a>{/if}
    {/if}
  {/snippet}
  <button onclick={() => attempt(chooseAnswers)}>Read the bank’s answers</button>
  <button disabled={unexplained.length === 0} onclick={() => attempt(() => sendToBank(unexplained, institution))}>
    Save XLSX for the bank
  </button>
</PageHeader>
<AnswersRead />

<Ready from={listing}>
  {#snippet children({ total, tested, staleIds, repeated })}
    {#if staleIds.length > 0}
      <Callout status="amber">
        Exceptions in the newer data of {counted(staleIds.length, 'portfolio')} are not here until you
        <a href={linkTo('configure', ...staleIds)}>run the tests again</a>.
      </Callout>
    {/if}
    {#each repeated.slice(0, 3) as { sentence, text }, i (i)}
      <Callout status="amber">
        {sentence}
        <button class="quiet" onclick={() => ([all, search] = [true, text])}>Show them</button>
      </Callout>
    {/each}
    {#if total === 0}
      <section class="card">
        <Empty
          title="No exceptions"
          text={tested === 0
            ? 'Run the tests, and each day on which a desk lost more than its VaR is listed here to be explained.'
            : 'In the latest runs, no desk lost more than its VaR.'}
        />
      </section>
    {:else}
      <Ready from={causes}>
        {#snippet children(named)}
          <ExceptionList {rows} {worklist} causes={named}>
            {#snippet filters()}
              <input
                class="grow"
                type="search"
                aria-label="Search by desk or date, or by words"
                placeholder="Search by desk or date, or by words"
                bind:value={search}
              />
              {#if institutions.length > 1}
                <select aria-label="Institution" bind:value={institution}>
                  <option value="">Any institution</option>
                  {#each institutions as name (name)}<option>{name}</option>{/each}
                </select>
              {/if}
              <label class="inline"><input type="checkbox" bind:checked={all} />Explained too</label>
            {/snippet}
            {#snippet empty()}
              {#if loadedRows.length === 0}
                <Empty title="Every exception is explained" text="The report counts them by cause." />
              {:else}
                <Empty title="No exception matches" text="Clear the search to see them all." />
              {/if}
            {/snippet}
          </ExceptionList>
        {/snippet}
      </Ready>
    {/if}
  {/snippet}
</Ready>
