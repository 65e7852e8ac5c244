<script lang="ts">
  import type { Snippet } from 'svelte';
  import Blocks from '../../components/Blocks.svelte';
  import Ready from '../../components/Ready.svelte';
  import VerdictBanner from '../../components/VerdictBanner.svelte';
  import type { ResultOf } from '../../lib/api.ts';
  import { fetched } from '../../lib/loaded.svelte.ts';

  /** `children` says why it is shown. */
  let { institution, children }: { institution: string; children?: Snippet } = $props();

  const joint = fetched('book.test', () => ({ institution }));
  let open = $state(false);
</script>

{#if joint.value === null}
  {#if children}<p class="muted">{@render children()}</p>{/if}
{:else}
  <Ready from={joint} children={answer} />
{/if}

{#snippet answer(test: ResultOf<'book.test'>)}
  {#if test}
    <section class="card" aria-label="The whole book">
      <VerdictBanner banner={test.banner} />
      {#if children}<p class="muted why">{@render children()}</p>{/if}
      <details bind:open>
        <summary>Exceptions by desk and date{test.groups.length > 0 ? ', and each group' : ''}</summary>
        <!-- Only once open, since a chart takes its size from the space that it has. -->
        {#if open}<Blocks blocks={test.details} />{/if}
      </details>
    </section>
  {/if}
{/snippet}

<style>
  .why,
  details {
    margin-top: 0.5em;
  }
  [open] > summary {
    margin-bottom: 0.6em;
  }
</style>
