<!-- Desks that look new but may be known ones. -->
<script lang="ts">
  import type { DeskQuestion } from '../../../src-main/workspace/index.ts';
  import Callout from '../../components/Callout.svelte';
  import { incoming } from '../../lib/incoming.svelte.ts';

  let { questions }: { questions: DeskQuestion[] } = $props();

  function allNew(): void {
    for (const { fileIndex, name } of questions) incoming.files[fileIndex].desks[name] = 'new';
  }
</script>

{#each questions as { fileIndex, name, message, candidates }, i (i)}
  {@const desks = incoming.files[fileIndex]?.desks ?? {}}
  <Callout status="amber">
    <p>{message}</p>
    <div class="row answers">
      {#each candidates as { name: into, institution }, at (at)}
        <button onclick={() => (desks[name] = { into, institution })}>It is {into}</button>
      {/each}
      <button onclick={() => (desks[name] = 'new')}>It is new</button>
      <button class="quiet" onclick={() => (desks[name] = 'leave-out')}>Leave it out</button>
    </div>
  </Callout>
{/each}
{#if questions.length > 2}<div><button onclick={allNew}>They are all new</button></div>{/if}

<style>
  .answers {
    margin-top: 7px;
  }
</style>
