<script lang="ts">
  import Callout from '../../components/Callout.svelte';
  import PageHeader from '../../components/PageHeader.svelte';
  import Ready from '../../components/Ready.svelte';
  import { attempt } from '../../lib/activity.svelte.ts';
  import { count, counted } from '../../lib/format.ts';
  import { fetched } from '../../lib/loaded.svelte.ts';
  import { linkTo } from '../../lib/route.svelte.ts';
  import { acceptAll, addAction, assignAction } from './action-forms.ts';
  import ActionTable from './ActionTable.svelte';
  import Proposals from './Proposals.svelte';

  let { ids }: { ids: number[] } = $props();

  const portfolioIds = $derived(ids.length > 0 ? ids : undefined);
  const actions = fetched('actions.list', () => ({ portfolioIds }));
  const proposals = fetched('actions.proposals', () => ({ portfolioIds }));
  const institutions = fetched('reviews.institutions', () => ({}));
  const unstated = $derived(
    institutions.value?.some(({ name }) => name)
      ? (actions.value?.filter(({ scope }) => scope === 'unstated') ?? [])
      : [],
  );
  const open = $derived(actions.value?.filter(({ status }) => status === 'open') ?? []);
  const closed = $derived(actions.value?.filter(({ status }) => status !== 'open') ?? []);
  const overdue = $derived(open.filter((action) => action.overdue).length);
</script>

<PageHeader title="Actions">
  {#snippet subtitle()}
    What the bank is required to do. An open action stands in each of its reports until you close it.
    {#if portfolioIds}<a href={linkTo('actions')}>All actions</a>{/if}
  {/snippet}
  <button class="primary" onclick={() => attempt(addAction)}>Raise an action</button>
</PageHeader>

{#each unstated as action (action.id)}
  <Callout status="amber">
    Action {action.id} is on the whole book of no stated institution, so every bank’s report prints it.
    <button class="quiet" onclick={() => attempt(() => assignAction(action))}>Say whose it is</button>
  </Callout>
{/each}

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
