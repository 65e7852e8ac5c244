<script lang="ts">
  import { activity, dismiss } from '../lib/activity.svelte.ts';
  import ArrivingVerdicts from './ArrivingVerdicts.svelte';
  import Mark from './Mark.svelte';
</script>

<aside aria-label="Progress and messages" aria-live="polite">
  {#each activity.notices as { id, text, failed, retry } (id)}
    <div class="item" class:failed role={failed ? 'alert' : 'status'}>
      <p class="grow lines">
        {#if failed}<Mark status="red" />{/if}{text}
      </p>
      {#if retry}<button onclick={() => (dismiss(id), retry())}>Try again</button>{/if}
      <button class="quiet" onclick={() => dismiss(id)}>Dismiss</button>
    </div>
  {/each}
  {#each activity.tasks as task (task.id)}
    <div class="item task">
      <span class="grow">{task.label}…</span>
      <progress value={task.progress} aria-label={task.label}></progress>
      <span class="numeric muted" aria-hidden="true">{Math.floor(100 * task.progress)}%</span>
      <button onclick={task.cancel}>Cancel</button>
    </div>
    {#if task.name === 'runs.start'}<ArrivingVerdicts since={task.startedAt} />{/if}
  {/each}
</aside>

<style>
  aside {
    grid-column: -2;
    max-height: 40vh;
    overflow: auto;
  }
  .item {
    display: flex;
    align-items: center;
    gap: 12px;
    padding: 7px 26px;
    border-top: 1px solid var(--rule);
    background: var(--surface);
  }
  .failed {
    background: var(--red-tint);
  }
  progress {
    width: 300px;
  }
  .numeric {
    width: 3em;
  }
</style>
