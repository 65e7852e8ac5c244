<script lang="ts">
  import type { Cell } from '../../src-main/presentation/blocks.ts';
  import Mark from './Mark.svelte';
  import Term from './Term.svelte';

  let { cell }: { cell: Cell } = $props();
  const { text, status, detail, help } = $derived(typeof cell === 'string' ? { text: cell } : cell);
  /** Every second piece is a date, which must not break at its hyphens. */
  const pieces = $derived(text.split(/(\d{4}-\d\d-\d\d)/));
</script>

{#if status}<Mark {status} />{/if}{#if help || pieces.length === 1}<Term
    {text}
    {help}
  />{:else}{#each pieces as piece, i (i)}<span class:intact={i % 2}>{piece}</span>{/each}{/if}{#if detail}<span
    class="detail"
    class:long={detail.length > 4}
  >
    {` ${detail}`}
  </span>{/if}

<style>
  .intact {
    white-space: nowrap;
  }
  .detail {
    margin-left: 0.25em;
    color: var(--muted);
    font-size: 0.88em;
  }
  /* Of one width, so that the figures before them line up. */
  :global(.numeric) > .detail {
    display: inline-block;
    min-width: 2.5em;
  }
  :global(.numeric) > .long {
    min-width: 4.3em;
  }
</style>
