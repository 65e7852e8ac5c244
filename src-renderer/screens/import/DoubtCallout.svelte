<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Remedy } from '../../../src-main/portfolio/findings/finding.ts';
  import type { ShownDoubt } from '../../../src-main/presentation/finding-blocks.ts';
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

<Callout status="amber">
  <div class="row" class:stacked={!brief}>
    <div>
      <p>
        <strong>{doubt.title}</strong>{#if whose}<span class="muted whose">{whose}</span>{/if}
      </p>
      {#if !brief}<p>{doubt.message}</p>{/if}
      {#if doubt.days && !brief}<p class="small muted">{doubt.days}</p>{/if}
    </div>
    <div class="row">
      {#each doubt.remedies as remedy (remedy.label)}
        <button {disabled} onclick={() => onremedy(remedy)}>{remedy.label}</button>
      {:else}
        <span>Only a corrected file can mend this.</span>
      {/each}
      {@render children?.()}
    </div>
  </div>
</Callout>

<style>
  .stacked {
    flex-direction: column;
    align-items: start;
  }
  .whose {
    margin-left: 0.7em;
  }
</style>
