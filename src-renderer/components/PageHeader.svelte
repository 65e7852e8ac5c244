<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    title: string;
    subtitle?: Snippet | string;
    /** Stays in view over a long page. */
    sticky?: boolean;
    children?: Snippet;
  }
  let { title, subtitle, sticky = false, children }: Props = $props();
</script>

<header class:sticky>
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
  .sticky {
    position: sticky;
    top: -20px;
    z-index: 1;
    margin: -10px 0 -8px;
    padding: 10px 0;
    background: var(--page);
  }
  .row {
    flex-wrap: nowrap;
  }
</style>
