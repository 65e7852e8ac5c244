<script lang="ts">
  import Blocks from '../../components/Blocks.svelte';
  import PageHeader from '../../components/PageHeader.svelte';
  import Ready from '../../components/Ready.svelte';
  import VerdictBanner from '../../components/VerdictBanner.svelte';
  import { fetched } from '../../lib/loaded.svelte.ts';
  import { linkTo } from '../../lib/route.svelte.ts';
  import Desks from './Desks.svelte';

  /** One of its portfolios, and its depth among that portfolio's groups. */
  let { ids }: { ids: number[] } = $props();

  const division = fetched('book.division', () => ({ portfolioId: ids[0], depth: ids[1] ?? 0 }));
</script>

<Ready from={division}>
  {#snippet children({ name, institution, total, drivers, tree })}
    <PageHeader title={name} subtitle={institution}>
      {#if total}
        <a class="button" href={linkTo('portfolio', total.id)}>Data and history</a>
        <a class="button primary" href={linkTo('run', total.runId)}>The diagnosis</a>
      {/if}
    </PageHeader>
    {#if total}<section class="card" aria-label="Verdict"><VerdictBanner banner={total.banner} /></section>{/if}
    <section class="card stack" aria-label="The desks that drove its exceptions">
      <h2>The desks that drove its exceptions</h2>
      <div><Blocks blocks={drivers} /></div>
    </section>
    <section class="card stack">
      <h2>Its desks</h2>
      <Desks {tree} />
    </section>
  {/snippet}
</Ready>
