<script lang="ts">
  import { count } from '../lib/format.ts';

  let { total, limit, offset = $bindable() }: { total: number; limit: number; offset: number } = $props();

  $effect(() => {
    if (offset > 0 && offset >= total) offset = 0;
  });
</script>

{#if total > limit}
  <div class="row">
    <span class="muted numeric">{count(offset + 1)}–{count(Math.min(total, offset + limit))} of {count(total)}</span>
    <button type="button" class="quiet" disabled={offset === 0} onclick={() => (offset -= limit)}>Previous</button>
    <button type="button" class="quiet" disabled={offset + limit >= total} onclick={() => (offset += limit)}>
      Next
    </button>
  </div>
{/if}

<style>
  div {
    justify-content: end;
    margin-top: 8px;
  }
</style>
