<script lang="ts">
  import type { Snippet } from 'svelte';
  import Mark from './Mark.svelte';

  let { status, children }: { status: 'red' | 'amber' | 'green'; children: Snippet } = $props();
</script>

<div class="callout" role={status === 'red' ? 'alert' : 'status'} style:background="var(--{status}-tint)">
  <Mark {status} />
  <div class="body">{@render children()}</div>
</div>

<style>
  .callout {
    display: flex;
    align-items: baseline;
    gap: 3px;
    padding: 8px 12px;
    border-radius: 6px;
  }
  .body {
    flex: 1;
    min-width: 0;
    overflow-wrap: anywhere;
    white-space: pre-line;
  }
</style>
