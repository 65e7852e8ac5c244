<script lang="ts">
  import type { Snippet } from 'svelte';

  let { title, text, children }: { title: string; text: string; children?: Snippet } = $props();
</script>

<div class="stack">
  <h2>{title}</h2>
  <p class="muted">{text}</p>
  {#if children}<div class="row">{@render children()}</div>{/if}
</div>

<style>
  .stack {
    align-items: center;
    gap: 8px;
    max-width: 40em;
    margin: 0 auto;
    padding: 44px 0;
    text-align: center;
  }
  .row {
    margin-top: 8px;
  }
</style>
