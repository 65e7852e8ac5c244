<!-- Given a review, it offers the next one of that institution. -->
<script lang="ts">
  import { onMount } from 'svelte';
  import Callout from '../../components/Callout.svelte';
  import PageHeader from '../../components/PageHeader.svelte';
  import { attempt } from '../../lib/activity.svelte.ts';
  import { call, messageOf, type ResultOf } from '../../lib/api.ts';
  import { counted } from '../../lib/format.ts';
  import { fetched } from '../../lib/loaded.svelte.ts';
  import { goFromHere } from '../../lib/route.svelte.ts';
  import { session } from '../../lib/session.svelte.ts';
  import { runPortfolios } from '../configure/run-portfolios.ts';

  let { ids }: { ids: number[] } = $props();

  type Institution = ResultOf<'reviews.institutions'>[number];

  const goOn = goFromHere();
  const saved = fetched('configurations.list', () => ({}));
  let institutions = $state.raw<Institution[]>();
  let name = $state('');
  let error = $state('');
  const known = $derived(institutions?.find((one) => one.name.toLowerCase() === name.trim().toLowerCase()));
  const policies = $derived([
    ...(known?.open ? [{ name: `As in the last review (${known.policy.name})`, configuration: known.policy }] : []),
    { name: 'The defaults', configuration: session.catalogue.defaults },
    ...(saved.value ?? []),
  ]);
  /** What the validator has chosen. The rest follows the institution. */
  const chosen = $state<{ to?: string; policy?: string; rules?: Institution['policy']['rules'] }>({});
  const to = $derived(chosen.to ?? known?.suggestedLastDay ?? '');
  const policy = $derived(policies.find((one) => one.name === chosen.policy) ?? policies[0]);
  const rules = $derived(chosen.rules ?? policy.configuration.rules);
  const hasData = $derived(
    known?.dataTo !== undefined && known.portfolios > 0 && (known.dataTo ?? '9999') > (known.open?.lastDay ?? ''),
  );

  onMount(() => {
    void attempt(async () => {
      const all = await call('reviews.institutions', {});
      name =
        (all.find(({ open }) => open && open.id === ids[0]) ?? (all.length === 1 ? all[0] : undefined))?.name ?? '';
      institutions = all;
    });
  });

  async function start(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    const runsNow = hasData;
    try {
      const configuration = { ...policy.configuration, rules };
      const { id } = await call('reviews.start', { institution: name, to, configuration });
      const { steps } = await call('reviews.show', { id });
      const portfolioIds = steps.find(({ key }) => key === 'runs')?.portfolioIds ?? [];
      goOn('review', id);
      if (runsNow && portfolioIds.length > 0) void attempt(() => runPortfolios(portfolioIds));
    } catch (failure) {
      error = messageOf(failure);
    }
  }
</script>

<PageHeader
  title="Start a review"
  subtitle="A review is one bank, up to one last day, under one policy. It ends in an opinion on each model, which you sign."
/>

{#if institutions}
  <form class="card stack" onsubmit={start} autocomplete="off">
    <div class="pairs">
      <label>
        <span>Institution</span>
        <input
          list="institutions"
          bind:value={name}
          required={!known}
          placeholder={known ? 'The desks that name none' : ''}
        />
        <datalist id="institutions">
          {#each institutions as one (one.name)}<option value={one.name}></option>{/each}
        </datalist>
      </label>
      <label>
        <span>Last day</span><input
          type="date"
          max="9999-12-31"
          required
          bind:value={() => to, (day) => (chosen.to = day)}
        />
      </label>
      <label>
        <span>Policy</span>
        <select bind:value={() => policy.name, (other) => ([chosen.policy, chosen.rules] = [other, undefined])}>
          {#each policies as one, i (i)}<option value={one.name}>{one.name}</option>{/each}
        </select>
      </label>
      <label>
        <span>Rules</span>
        <select bind:value={() => rules, (other) => (chosen.rules = other)}>
          {#each Object.entries(session.catalogue.rules) as [key, label] (key)}<option value={key}>
              {label}
            </option>{/each}
        </select>
      </label>
    </div>
    <p class="muted">
      {#if known?.portfolios}
        It has {counted(known.portfolios, 'portfolio')}{known.dataTo ? `, with data to ${known.dataTo}` : ''}.
        {#if known.open}The new review will be compared with the one to {known.open.lastDay}.{/if}
      {:else}
        You import the bank’s file in the next step.
      {/if}
    </p>
    {#if error}<Callout status="red">{error}</Callout>{/if}
    <div><button class="primary">{hasData ? 'Start and run' : 'Start'}</button></div>
  </form>
{/if}

<style>
  form {
    max-width: 46em;
  }
  .pairs {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: 12px 16px;
  }
</style>
