<!-- What the validator has said of the files' desks, which can be taken back. -->
<script lang="ts">
  import type { DeskChoice } from '../../../src-main/workspace/index.ts';
  import { incoming } from '../../lib/incoming.svelte.ts';

  function fateOf(choice: DeskChoice): string {
    if (typeof choice === 'object') return `is added to ${choice.into}`;
    return choice === 'new' ? 'is a new portfolio' : 'is left out';
  }
</script>

{#each incoming.files as file (file.id)}
  {#each Object.entries(file.desks) as [name, choice] (name)}
    <p>
      {name} in {file.name}
      {fateOf(choice)}, as you chose.
      <button
        class="quiet"
        aria-label="Undo the choice for {name}"
        onclick={() => Reflect.deleteProperty(file.desks, name)}
      >
        Undo
      </button>
    </p>
  {/each}
{/each}
