<!-- What became of each row of the files that the bank returned. -->
<script lang="ts">
  import { onDestroy } from 'svelte';
  import Bullets from '../../components/Bullets.svelte';
  import Callout from '../../components/Callout.svelte';
  import { attempt } from '../../lib/activity.svelte.ts';
  import { counted } from '../../lib/format.ts';
  import { readAnswers, returned } from './bank.svelte.ts';

  onDestroy(() => (returned.files = []));
</script>

{#each returned.files as { file, read } (file.name)}
  {@const messages = [...read.refused, ...read.conflicts, ...read.warnings]}
  <Callout status={messages.length > 0 || read.stored + read.unchanged === 0 ? 'amber' : 'green'}>
    <div class="stack">
      <p>{read.sentence}</p>
      {#if messages.length > 0}
        <details open={messages.length <= 6}>
          <summary>{counted(messages.length, 'thing')} to look at</summary>
          <Bullets items={messages} />
        </details>
      {/if}
      {#if read.conflicts.length > 0}
        <div>
          <button onclick={() => attempt(() => readAnswers([file], true))}>
            Replace {counted(read.conflicts.length, 'explanation')} with the bank’s
          </button>
        </div>
      {/if}
    </div>
  </Callout>
{/each}

<style>
  .stack {
    gap: 4px;
    white-space: normal;
  }
  details[open] > summary {
    margin-bottom: 4px;
  }
</style>
