<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Remedy } from '../../../src-main/portfolio/findings/finding.ts';
  import type { ShownDoubt } from '../../../src-main/presentation/data/finding-blocks.ts';
  import Callout from '../../components/Callout.svelte';

  interface Props {
    doubt: ShownDoubt;
    /** Whose doubt it is, where that is not plain. */
    whose?: string;
    /** Where the verdict's banner has just given the cause. */
    brief?: boolean;
    disabled?: boolean;
    onremedy(remedy: Remedy): void;
    /** More ways to settle it. */
    children?: Snippet;
  }
  let { doubt, whose = '', brief = false, disabled = false, onremedy, children }: Props = $props();
</script>

{#snippet ways()}
  {#each doubt.remedies as remedy (remedy.label)}
    <button {disabled} onclick={() => onremedy(remedy)}>{remedy.label}</button>
  {:else}
    <span>Ask the bank about it.</span>
  {/each}
  {@render children?.()}
{/snippet}

{#if brief}
  <div class="row">
    <strong>{doubt.title}</strong>{#if whose}<span class="muted">{whose}</span>{/if}{@render ways()}
  </div>
{:else}
  <Callout status="amber">
    <p>
      <strong>{doubt.title}</strong>{#if whose}<span class="muted whose">{whose}</span>{/if}
    </p>
    <p>{doubt.message}</p>
    {#if doubt.days}<p class="small muted">{doubt.days}</p>{/if}
    <div class="row ways">{@render ways()}</div>
  </Callout>
{/if}

<style>
  .ways {
    margin-top: 7px;
  }
  .whose {
    margin-left: 0.7em;
  }
</style>
