<script lang="ts">
  import Blocks from '../components/Blocks.svelte';
  import PageHeader from '../components/PageHeader.svelte';
  import Ready from '../components/Ready.svelte';
  import { track } from '../lib/activity.svelte.ts';
  import { fetched, loaded } from '../lib/loaded.svelte.ts';
  import { linkTo } from '../lib/route.svelte.ts';

  let { ids }: { ids: number[] } = $props();

  let chosen = $state(false);
  const desk = fetched('models.list', () => ({ id: ids[0] }));
  const alone = $derived(desk.value?.models.length === 1);
  const known = $derived(desk.value !== undefined);
  const comparison = loaded(
    () => {
      const input = known && { id: ids[0], benchmarks: alone || chosen };
      return async (signal) => (input ? track('Comparing the models', 'models.view', input, signal) : undefined);
    },
    { followsArchive: false },
  );
</script>

<Ready from={desk}>
  {#snippet children({ desk: name })}
    <PageHeader
      title="Models of {name}"
      subtitle="On the latest data, with the settings of the last run. Nothing is stored."
    >
      <a class="button" href={linkTo('portfolio', ids[0])}>Portfolio</a>
      {#if !alone}
        <button class:primary={!chosen} onclick={() => (chosen = !chosen)}>
          {chosen ? 'Remove benchmarks' : 'Add benchmarks'}
        </button>
      {/if}
    </PageHeader>
    <section class="card" aria-label="Comparison">
      <Ready from={comparison}>
        {#snippet children(blocks)}<Blocks blocks={blocks ?? []} />{/snippet}
      </Ready>
    </section>
  {/snippet}
</Ready>
