<script lang="ts">
  import { onMount } from 'svelte';
  import Bullets from '../../components/Bullets.svelte';
  import PageHeader from '../../components/PageHeader.svelte';
  import { attempt, notify } from '../../lib/activity.svelte.ts';
  import { call, type ResultOf } from '../../lib/api.ts';
  import { counted } from '../../lib/format.ts';
  import { goFromHere } from '../../lib/route.svelte.ts';
  import { session } from '../../lib/session.svelte.ts';
  import type { Configuration } from './form-model.ts';
  import { runPortfolios } from './run-portfolios.ts';
  import SettingsForm from './SettingsForm.svelte';

  let { ids }: { ids: number[] } = $props();

  type Group = ResultOf<'runs.byReview'>[number];

  const single = $derived(ids.length === 1 ? ids[0] : undefined);
  const action = $derived(`Run ${single ? 'the tests' : counted(ids.length, 'portfolio')}`);
  const goOn = goFromHere();
  let start = $state.raw<{ subject: string; configuration: Configuration; groups: Group[] }>();
  let exploring = $state(false);
  let busy = $state(false);
  const reviewed = $derived(start?.groups.filter(({ review }) => review) ?? []);

  onMount(() => {
    void attempt(async () => {
      const groups = await call('runs.byReview', { portfolioIds: ids });
      const name = single
        ? (await call('portfolios.get', { id: single })).portfolio.name
        : counted(ids.length, 'portfolio');
      const ofReview = groups.find(({ review }) => review)?.configuration;
      const last = ofReview ? null : await call('runs.sharedConfiguration', { portfolioIds: ids });
      const subject = last ? `${name}, with the settings of ${single ? 'its last run' : 'their last runs'}` : name;
      start = { subject, groups, configuration: ofReview ?? last ?? session.catalogue.defaults };
    });
  });

  function groupText({ review, portfolioIds }: Group): string {
    const some = counted(portfolioIds.length, 'portfolio');
    if (!review) return `${some} without a review, each with the settings of its last run.`;
    return `${some} in the review ${review.institution && `of ${review.institution} `}to ${review.lastDay}, under the policy “${review.policy}”.`;
  }

  async function run(configuration?: Configuration): Promise<void> {
    busy = true;
    await attempt(async () => {
      const runIds = await runPortfolios(ids, configuration);
      if (runIds.length === 0) return;
      if (runIds.length === 1 && single && goOn('run', runIds[0])) return;
      const explored = reviewed.length > 0 && (await call('runs.review', { id: runIds[0] })).exploration;
      notify(`Stored ${counted(runIds.length, explored ? 'exploration' : 'run')}.`);
      goOn(explored ? 'history' : 'book');
    });
    busy = false;
  }
</script>

<PageHeader title="Run tests" subtitle={start?.subject} />

{#if start && reviewed.length > 0 && !exploring}
  <section class="card stack" aria-label="The review’s settings">
    <Bullets items={start.groups.map(groupText)} />
    <div class="row">
      <button class="primary" disabled={busy} onclick={() => run()}>{action}</button>
      <button onclick={() => (exploring = true)}>Explore other settings</button>
    </div>
  </section>
{:else if start}
  <SettingsForm initial={start.configuration} portfolioId={single} {exploring} {action} {busy} {run} />
{/if}
