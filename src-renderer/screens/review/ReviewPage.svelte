<script lang="ts">
  import Blocks from '../../components/Blocks.svelte';
  import Callout from '../../components/Callout.svelte';
  import PageHeader from '../../components/PageHeader.svelte';
  import Ready from '../../components/Ready.svelte';
  import type { ResultOf } from '../../lib/api.ts';
  import { localDay } from '../../lib/format.ts';
  import { fetched } from '../../lib/loaded.svelte.ts';
  import { go, linkTo } from '../../lib/route.svelte.ts';
  import FirstImport from '../import/FirstImport.svelte';
  import Opinions from './Opinions.svelte';
  import { cancelReview } from './review-forms.ts';
  import { reviewing } from './reviewing.svelte.ts';
  import Steps from './Steps.svelte';

  let { id, all }: { id: number; all: ResultOf<'reviews.list'> } = $props();

  const shown = fetched('reviews.show', () => ({ id }));

  $effect(() => {
    reviewing.id = id;
    reviewing.institution = shown.value?.review.institution ?? '';
  });
</script>

<Ready from={shown}>
  {#snippet children(page)}
    {@const { review, isOpen, changes, issued } = page}
    {@const dataTo =
      page.models
        .map((model) => model.dataTo)
        .filter((day) => /^\d/.test(day))
        .sort()
        .at(-1) ?? ''}
    <PageHeader title={page.name}>
      {#snippet subtitle()}
        Policy “{review.policy}” · {page.rules} · started by {review.startedBy} on {localDay(review.startedAt)}
      {/snippet}
      {#if all.length > 1}
        <select aria-label="Review" bind:value={() => id, (other) => go('review', other)}>
          {#each all as one (one.id)}<option value={one.id}>{one.name}</option>{/each}
        </select>
      {/if}
      <a class="button" href={linkTo('new-review', id)}>New review</a>
    </PageHeader>
    {#if !isOpen}
      <Callout status="amber">A later review is open. A correction to this one becomes a numbered reissue.</Callout>
    {:else if dataTo > review.lastDay}
      <Callout status="amber">
        The data now run to {dataTo}, beyond this review. <a href={linkTo('new-review', id)}>Start the next one</a>
      </Callout>
    {/if}
    <FirstImport />
    <Steps {page} />
    {#if page.models.length > 0}<Opinions {page} />{/if}
    {#if changes.length > 0}
      <section class="card stack" aria-label="Since the last review">
        <h2>Since the last review</h2>
        <div><Blocks blocks={changes} /></div>
      </section>
    {/if}
    {#if issued.length === 0}
      <p><button class="quiet" onclick={() => cancelReview(page)}>Started by mistake? Cancel this review</button></p>
    {/if}
  {/snippet}
</Ready>

<style>
  select {
    max-width: 20em;
  }
</style>
