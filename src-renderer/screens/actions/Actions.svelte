<script lang="ts">
  import PageHeader from '../../components/PageHeader.svelte';
  import Ready from '../../components/Ready.svelte';
  import { attempt } from '../../lib/activity.svelte.ts';
  import { count, counted } from '../../lib/format.ts';
  import { fetched } from '../../lib/loaded.svelte.ts';
  import { acceptAll, addAction } from './action-forms.ts';
  import ActionTable from './ActionTable.svelte';
  import Proposals from './Proposals.svelte';

  const actions = fetched('actions.list', () => ({}));
  const proposals = fetched('actions.proposals', () => ({}));
  const open = $derived(actions.value?.filter(({ status }) => status === 'open') ?? []);
  const closed = $derived(actions.value?.filter(({ status }) => status !== 'open') ?? []);
  const overdue = $derived(open.filter((action) => action.overdue).length);
</script>

<PageHeader
  title="Actions"
  subtitle="What the bank is required to do. An open action stands in every report until you close it."
>
  <button class="primary" onclick={() => attempt(addAction)}>Raise an action</button>
</PageHeader>

<Ready from={actions}>
  <section class="card stack" aria-label="Open">
    <h2>
      {open.length > 0 ? counted(open.length, 'open action') : 'No open actions'}{overdue > 0
        ? `, ${count(overdue)} overdue`
        : ''}
    </h2>
    {#if open.length > 0}<ActionTable actions={open} withDesks />{/if}
    {#if closed.length > 0}
      <details>
        <summary>{counted(closed.length, 'closed action')}</summary>
        <ActionTable actions={closed} withDesks />
      </details>
    {/if}
  </section>
</Ready>

<section class="card stack" aria-label="Proposed">
  <Ready from={proposals}>
    {#snippet children(proposed)}
      <div class="row spread">
        <h2>Proposed by the latest runs</h2>
        {#if proposed.length > 1}<button onclick={() => acceptAll(proposed)}>
            Raise all {count(proposed.length)}
          </button>{/if}
      </div>
      {#if proposed.length > 0}
        <Proposals proposals={proposed} withDesks />
      {:else}
        <p class="muted">
          They call for no further action. Nothing is proposed for a desk while its data are in doubt.
        </p>
      {/if}
    {/snippet}
  </Ready>
</section>
