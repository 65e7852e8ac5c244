<!-- One desk's actions. Beside a run they follow its advice, and if it is the current run, what it proposes. -->
<script lang="ts">
  import Bullets from '../../components/Bullets.svelte';
  import { attempt } from '../../lib/activity.svelte.ts';
  import { counted } from '../../lib/format.ts';
  import { fetched } from '../../lib/loaded.svelte.ts';
  import { addAction } from './action-forms.ts';
  import ActionTable from './ActionTable.svelte';
  import Proposals from './Proposals.svelte';

  let { portfolioId, runId, advice }: { portfolioId: number; runId?: number; advice: string[] } = $props();

  const actions = fetched('actions.list', () => ({ portfolioIds: [portfolioId] }));
  const proposals = fetched('actions.proposals', () => ({ portfolioIds: [portfolioId] }));
  const proposed = $derived(proposals.value?.filter((proposal) => proposal.runId === runId) ?? []);
  const open = $derived(actions.value?.filter(({ status }) => status === 'open') ?? []);
  const closed = $derived(actions.value?.filter(({ status }) => status !== 'open') ?? []);
</script>

<section class="card stack" aria-label="What to do">
  <div class="row spread">
    <h2>What to do</h2>
    <button onclick={() => attempt(() => addAction(portfolioId))}>Raise an action</button>
  </div>
  <Bullets items={advice} />
  {#if open.length > 0}<ActionTable actions={open} withDesks={false} />{/if}
  {#if proposed.length > 0}
    <details>
      <summary>{counted(proposed.length, 'proposed action')}</summary>
      <Proposals proposals={proposed} withDesks={false} />
    </details>
  {/if}
  {#if closed.length > 0}
    <details>
      <summary>{counted(closed.length, 'closed action')}</summary>
      <ActionTable actions={closed} withDesks={false} />
    </details>
  {/if}
</section>
