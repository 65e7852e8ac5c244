<script lang="ts">
  import type { Snippet } from 'svelte';
  import Blocks from '../../components/Blocks.svelte';
  import Callout from '../../components/Callout.svelte';
  import VerdictBanner from '../../components/VerdictBanner.svelte';
  import { fetched } from '../../lib/loaded.svelte.ts';

  /** `children` says why it is shown. */
  let { institution, children }: { institution: string; children?: Snippet } = $props();

  const joint = fetched('book.test', () => ({ institution }));
  let open = $state(false);
</script>

{#if joint.error}
  <Callout status="red">{joint.error}</Callout>
{:else if joint.value}
  <section class="card" aria-label="The whole book">
    <VerdictBanner banner={joint.value.banner} />
    {#if children}<p class="muted why">{@render children()}</p>{/if}
    <details bind:open>
      <summary>Exceptions by desk and date{joint.value.groups.length > 0 ? ', and each group' : ''}</summary>
      <!-- Only once open, since a chart takes its size from the space that it has. -->
      {#if open}<Blocks blocks={joint.value.details} />{/if}
    </details>
  </section>
{:else if children && !joint.pending}
  <p class="muted">{@render children()}</p>
{/if}

<style>
  .why,
  details {
    margin-top: 0.5em;
  }
  [open] > summary {
    margin-bottom: 0.6em;
  }
</style>
