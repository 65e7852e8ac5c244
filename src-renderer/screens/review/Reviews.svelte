<!-- The review in the address, or else the last one shown, or else the newest. Without any, the form that starts one. -->
<script lang="ts">
  import Ready from '../../components/Ready.svelte';
  import { fetched } from '../../lib/loaded.svelte.ts';
  import { reviewing } from './reviewing.svelte.ts';
  import ReviewPage from './ReviewPage.svelte';
  import StartReview from './StartReview.svelte';

  let { ids }: { ids: number[] } = $props();

  const last = reviewing.id;
  const wanted = $derived(ids.at(0) ?? last);
  const reviews = fetched('reviews.list', () => ({}));
</script>

<Ready from={reviews}>
  {#snippet children(all)}
    {@const shown = all.find(({ id }) => id === wanted) ?? all.at(0)}
    {#if shown}
      {#key shown.id}<ReviewPage id={shown.id} {all} />{/key}
    {:else}
      <StartReview ids={[]} />
    {/if}
  {/snippet}
</Ready>
