<script lang="ts">
  import type { Cell } from '../../src-main/export/content/blocks.ts';
  import Mark from './Mark.svelte';
  import Term from './Term.svelte';

  let { cell }: { cell: Cell } = $props();
  const { text, status, detail, help } = $derived(typeof cell === 'string' ? { text: cell } : cell);
</script>

{#if status}<Mark {status} />{/if}<Term {text} {help} />{#if detail}<span class="detail">{' ' + detail}</span>{/if}

<style>
  .detail {
    margin-left: 0.25em;
    color: var(--muted);
    font-size: 0.88em;
  }
</style>
