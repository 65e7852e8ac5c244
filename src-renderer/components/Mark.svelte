<!-- A status as a shape, so that it never rests on colour alone. -->
<script lang="ts">
  import type { Status } from '../../src-main/presentation/blocks.ts';

  let { status }: { status: Status } = $props();
</script>

<svg viewBox="0 0 10 10" aria-hidden="true" style:fill="var(--{status})">
  {#if status === 'red'}
    <rect x="0.5" y="0.5" width="9" height="9" rx="1" />
  {:else if status === 'amber'}
    <path d="M5 0.3 10 9.5H0Z" />
  {:else}
    <circle cx="5" cy="5" r="4.6" />
  {/if}
</svg>

<style>
  svg {
    flex: none;
    width: 0.7em;
    height: 0.7em;
    margin-right: 0.42em;
  }
</style>
