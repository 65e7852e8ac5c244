<!-- Shows its content once there is a value, or why there is none. -->
<script lang="ts" generics="Value">
  import type { Snippet } from 'svelte';
  import type { Loaded } from '../lib/loaded.svelte.ts';
  import Callout from './Callout.svelte';

  let { from, children }: { from: Loaded<Value>; children: Snippet<[Value]> } = $props();
</script>

{#if from.retry}
  <p class="row">{from.error}<button onclick={from.retry}>Try again</button></p>
{:else if from.error}
  <Callout status="red">{from.error}</Callout>
{:else if from.value !== undefined}
  {@render children(from.value)}
{:else}
  <p class="muted" aria-busy="true">Loading…</p>
{/if}
