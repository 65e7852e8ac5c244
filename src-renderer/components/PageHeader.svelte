<script lang="ts">
  import type { Snippet } from 'svelte';

  let { title, subtitle, children }: { title: string; subtitle?: Snippet | string; children?: Snippet } = $props();
</script>

<header>
  <div class="grow">
    <h1>{title}</h1>
    {#if subtitle}
      <p class="muted">
        {#if typeof subtitle === 'string'}{subtitle}{:else}{@render subtitle()}{/if}
      </p>
    {/if}
  </div>
  <div class="row">{@render children?.()}</div>
</header>

<style>
  header {
    display: flex;
    align-items: start;
    gap: 20px;
    margin-bottom: 2px;
  }
  .row {
    flex-wrap: nowrap;
  }
</style>
