<script lang="ts">
  import { attempt } from '../../lib/activity.svelte.ts';
  import { session } from '../../lib/session.svelte.ts';
  import { newWorkspace, openAt, openWorkspace } from '../../lib/workspace-actions.ts';

  const others = $derived(
    session.state.settings.recent.filter((path) => path !== (session.state.workspace ?? session.state.refusal)?.path),
  );
</script>

<div class="row">
  <button onclick={() => attempt(openWorkspace)}>Open another</button>
  <button onclick={() => attempt(newWorkspace)}>New workspace</button>
</div>
{#if others.length > 0}
  <div>
    <p class="muted small">Recent</p>
    {#each others as path (path)}<button class="quiet" onclick={() => attempt(() => openAt(path))}>
        {path}
      </button>{/each}
  </div>
{/if}

<style>
  .quiet {
    display: block;
    margin-left: -7px;
    overflow-wrap: anywhere;
    text-align: left;
    white-space: normal;
  }
</style>
