<script lang="ts">
  import type { Group } from '../../src-main/presentation/blocks.ts';
  import Blocks from './Blocks.svelte';
  import CellText from './CellText.svelte';

  let { group }: { group: Group } = $props();
  let open = $state(false);
</script>

{#snippet line()}
  <span class="title">{group.title}</span>
  <span><CellText cell={group.lead} /></span>
{/snippet}

{#if group.blocks.length > 0}
  <details class="group" bind:open>
    <summary class="line folds">{@render line()}</summary>
    <!-- Only once open, since a chart takes its size from the space that it has. -->
    {#if open}<div class="inside"><Blocks blocks={group.blocks} /></div>{/if}
  </details>
{:else}
  <div class="group">
    <p class="line indented">{@render line()}</p>
  </div>
{/if}

<style>
  .group {
    border-bottom: 1px solid var(--rule);
  }
  .line {
    position: relative;
    display: grid;
    grid-template-columns: 17em minmax(0, 1fr);
    gap: 1em;
    margin: 0;
    padding-block: 0.45em;
    color: inherit;
    font-weight: inherit;
  }
  .title {
    font-weight: 600;
  }
  .folds,
  .indented,
  details > .inside {
    padding-left: 1.3em;
  }
  .folds {
    cursor: pointer;
  }
  .folds:hover .title {
    color: var(--accent);
  }
  .folds::before {
    content: '';
    position: absolute;
    top: 0.9em;
    left: 0.15em;
    width: 0.45em;
    height: 0.45em;
    border: solid var(--muted);
    border-width: 0 1.5px 1.5px 0;
    rotate: -45deg;
  }
  [open] > .folds::before {
    rotate: 45deg;
  }
  .inside {
    padding-bottom: 0.9em;
  }
</style>
