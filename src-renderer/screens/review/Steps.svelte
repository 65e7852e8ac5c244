<!-- What is left, in the order in which to do it. The first such step has the primary button. -->
<script lang="ts">
  import Mark from '../../components/Mark.svelte';
  import { activity, attempt } from '../../lib/activity.svelte.ts';
  import { count, counted, localDay } from '../../lib/format.ts';
  import { fetched } from '../../lib/loaded.svelte.ts';
  import { linkTo } from '../../lib/route.svelte.ts';
  import { runPortfolios } from '../configure/run-portfolios.ts';
  import { confirmSound, giveOpinion, sign, writeOpening, type ReviewPage } from './review-forms.ts';

  let { page }: { page: ReviewPage } = $props();

  type Step = ReviewPage['steps'][number];

  const { review, steps, models, signed, issued, isOpen } = $derived(page);
  const portfolioIds = $derived(models.map(({ portfolioId }) => portfolioId));
  const runIds = $derived(models.flatMap(({ run }) => run?.id ?? []));
  const sound = $derived(models.filter(({ confirmable }) => confirmable).length);
  const undecided = $derived(models.find(({ run, opinion }) => run && !opinion));
  const next = $derived(steps.find(({ state }) => state === 'left')?.key ?? 'report');
  const actions = fetched('actions.list', () => ({ institution: review.institution }));
  const proposals = fetched('actions.proposals', () => ({ portfolioIds }));

  const actionsText = $derived.by(() => {
    const open = actions.value?.filter(({ status }) => status === 'open') ?? [];
    const [overdue, proposed] = [open.filter((action) => action.overdue).length, proposals.value?.length ?? 0];
    const parts = [
      open.length > 0 && `${count(open.length)} open`,
      overdue > 0 && `${count(overdue)} overdue`,
      proposed > 0 && `${count(proposed)} proposed`,
    ];
    return actions.value && proposals.value ? `${parts.filter(Boolean).join(', ') || 'None is open or proposed'}.` : '';
  });
</script>

{#snippet heading(title: string, state?: Step['state'])}
  <th scope="row">
    <span class="mark">
      {#if state === 'done'}<Mark status="green" />{:else if state === 'left'}<Mark status="amber" />{/if}
    </span>{title}{#if state}<span class="unseen">: {state}</span>{/if}
  </th>
{/snippet}

{#snippet control({ key, state, portfolioIds: concerned }: Step)}
  {@const primary = key === next}
  {#if key === 'data'}
    {#if isOpen}<a class="button" class:primary href={linkTo('import')}>Import a file</a>{/if}
  {:else if state !== 'left'}
    <!-- Nothing is left to do. -->
  {:else if key === 'runs'}
    <button
      class:primary
      disabled={activity.tasks.length > 0}
      onclick={() => attempt(() => runPortfolios(concerned, isOpen ? undefined : review.configuration))}
    >
      Run {counted(concerned.length, 'portfolio')}
    </button>
  {:else if key === 'doubts'}
    <a class="button" class:primary href={linkTo('portfolio', concerned[0])}>
      Settle {concerned.length > 1 ? 'the first' : 'it'}
    </a>
  {:else if key === 'exceptions'}
    <a class="button" class:primary href={linkTo('exceptions', ...portfolioIds)}>Explain them</a>
  {:else if key === 'opinions'}
    {#if sound > 0}
      <button class:primary onclick={() => confirmSound(page)}>Confirm {counted(sound, 'sound model')}</button>
    {:else if undecided}
      <button class:primary onclick={() => giveOpinion(page, undecided)}>Give the next opinion</button>
    {/if}
  {:else if runIds.length > 0}
    {@const role = signed.preparer ? 'reviewer' : 'preparer'}
    <button class:primary onclick={() => sign(page, role)}>Sign as the {role}</button>
  {/if}
{/snippet}

<section class="card" aria-label="What is left">
  <table>
    <tbody>
      {#each steps as step (step.key)}
        {#if step.key === 'opinions' && runIds.length > 0}
          <tr>
            {@render heading('Actions')}
            <td>{actionsText}</td>
            <td class="numeric"><a class="button" href={linkTo('actions', ...portfolioIds)}>Raise or close</a></td>
          </tr>
        {:else if step.key === 'signatures' && runIds.length > 0}
          <tr>
            {@render heading('Opening')}
            <td class="clipped">
              {review.opening || 'The committee paper opens with our paragraph, unless you write your own.'}
            </td>
            <td class="numeric">
              <button onclick={() => attempt(() => writeOpening(page))}>Write the opening</button>
            </td>
          </tr>
        {/if}
        <tr>
          {@render heading(step.title, step.state)}
          <td class:muted={step.state === 'waiting'}>
            {#if step.key === 'signatures' && signed.preparer}
              {page.signOff}. <span class="muted">{page.aboutNames}</span>
            {:else}
              {step.sentence}
            {/if}
          </td>
          <td class="numeric">{@render control(step)}</td>
        </tr>
      {/each}
      {#if runIds.length > 0}
        {@const last = issued.at(-1)}
        <tr>
          {@render heading('Report', last && page.isIssued ? 'done' : 'left')}
          <td>
            {#if last}
              <a href={linkTo('issued')}>{last.issue}</a>, on {localDay(last.at)}.
              {#if !page.isIssued}The review has changed since, so the next will be a reissue.{/if}
            {:else}
              Not issued yet.
            {/if}
          </td>
          <td class="numeric">
            <a
              class="button"
              class:primary={next === 'report' && !page.isIssued}
              href={isOpen ? linkTo('report', ...portfolioIds) : linkTo('run-report', ...runIds)}
            >
              Report and issue
            </a>
          </td>
        </tr>
      {/if}
    </tbody>
  </table>
</section>

<style>
  .card {
    padding-block: 6px;
  }
  table {
    table-layout: fixed;
    overflow-wrap: anywhere;
  }
  th,
  td {
    height: 34px;
    padding-block: 3px;
    vertical-align: middle;
  }
  tr:last-child > :global(*) {
    border-bottom: 0;
  }
  th {
    width: 9.5em;
    font-weight: 600;
  }
  .mark {
    display: inline-block;
    width: 1.3em;
  }
  .numeric {
    width: 15em;
  }
  .clipped {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  button,
  .button {
    width: 100%;
    min-height: 26px;
    text-align: center;
    padding-block: 3px;
  }
</style>
