<script lang="ts">
  import Bullets from '../../components/Bullets.svelte';
  import Ready from '../../components/Ready.svelte';
  import type { ResultOf } from '../../lib/api.ts';
  import { localDay } from '../../lib/format.ts';
  import { fetched } from '../../lib/loaded.svelte.ts';
  import Attachments from '../review/Attachments.svelte';

  let { id }: { id: number } = $props();

  type Step = ResultOf<'actions.get'>['history'][number];

  const details = fetched('actions.get', () => ({ id }));

  function stepText(step: Step, index: number, history: Step[]): string {
    const before = index > 0 ? history[index - 1] : undefined;
    const changes = [
      step.status !== before?.status &&
        (before ? { open: 'reopened', done: 'closed', dropped: 'dropped' }[step.status] : 'raised'),
      step.due !== (before?.due ?? null) && (step.due ? `due ${step.due}` : 'no due date'),
      step.owner !== (before?.owner ?? '') && `owner ${step.owner || 'none'}`,
      before && step.severity !== before.severity && `${step.severity} severity`,
      before && step.text !== before.text && 'reworded',
      step.note && step.note !== before?.note && `“${step.note}”`,
    ];
    return `${localDay(step.at)}, ${step.actor}: ${changes.filter(Boolean).join(', ') || 'note removed'}`;
  }
</script>

<div class="stack">
  <Ready from={details}>
    {#snippet children({ history, cause })}
      {#if cause}<p>{cause.sentence}</p>{/if}
      <Bullets items={history.map(stepText)} />
    {/snippet}
  </Ready>
  <Attachments to={{ actionId: id }} />
</div>

<style>
  .stack {
    gap: 4px;
  }
</style>
