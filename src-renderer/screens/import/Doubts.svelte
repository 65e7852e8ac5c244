<!-- The doubts about a stored portfolio, each with the ways to settle it. It shows nothing for sound data. -->
<script lang="ts">
  import type { Remedy } from '../../../src-main/portfolio/findings/finding.ts';
  import type { ShownDoubt } from '../../../src-main/presentation/data/finding-blocks.ts';
  import { attempt, notify, track } from '../../lib/activity.svelte.ts';
  import { call } from '../../lib/api.ts';
  import { ask } from '../../lib/ask.svelte.ts';
  import { counted, localTime } from '../../lib/format.ts';
  import { fetched } from '../../lib/loaded.svelte.ts';
  import { session } from '../../lib/session.svelte.ts';
  import DoubtCallout from './DoubtCallout.svelte';

  interface Props {
    portfolioId: number;
    /** On a run's screen. A run on older data has nothing left to settle. */
    runId?: number;
    /** After a dismissal, or after reading again, with the run that was then made. */
    onsettled?(runId: number | null): void;
  }
  let { portfolioId, runId, onsettled }: Props = $props();

  const view = fetched('doubts.view', () => ({ portfolioId, runId }));
  /** By the doubt's key, where the validator has said whether the file's other portfolios go with this one. */
  let withPeers = $state<Record<string, boolean>>({});
  let busy = $state(false);

  const reaches = ({ key, isCommon }: { key: string; isCommon: boolean }): boolean => withPeers[key] ?? isCommon;

  async function settle(work: () => Promise<{ runIds: number[]; failures: { message: string }[] }>): Promise<void> {
    busy = true;
    await attempt(async () => {
      const { runIds, failures } = await work();
      if (failures.length > 0) notify(`The tests could not be run again: ${failures[0].message}`, true);
      const latest = runIds.length > 0 ? (await call('portfolios.get', { id: portfolioId })).latest : null;
      onsettled?.(latest?.id ?? null);
    });
    session.revision++;
    busy = false;
  }

  function apply({ title, importIds }: ShownDoubt, { label, choices }: Remedy, portfolioIds: number[]): Promise<void> {
    return settle(async () => {
      const outcome = await track('Reading again', 'imports.readAgain', {
        portfolioIds,
        importIds,
        choices,
        reason: `${title}. ${label}.`,
      });
      notify(
        `Read ${counted(outcome.portfolios.length, 'portfolio')} again${outcome.runIds.length > 0 ? ', and ran the tests again' : ''}.`,
      );
      return outcome;
    });
  }

  function dismiss({ key, title }: ShownDoubt, portfolioIds: number[]): void {
    ask({
      title: `Dismiss the doubt “${title}”?`,
      text: `Do this if you have checked that the data are right. The log and the report keep your name and reason${portfolioIds.length > 1 ? ', for each portfolio of the file that has this doubt' : ''}.`,
      fields: [{ name: 'reason', label: 'Reason', type: 'lines' }],
      action: 'Dismiss',
      async submit({ reason }) {
        await call('doubts.dismiss', { portfolioIds, key: key.split('@')[0], reason });
        onsettled?.(null);
      },
    });
  }
</script>

{#if view.value && view.value.open.length + view.value.dismissed.length > 0}
  <section class="stack" aria-label="Doubts about the data">
    {#each view.value.open as doubt, i (i)}
      {@const { peers, files } = doubt}
      {@const portfolioIds = [portfolioId, ...(reaches(doubt) ? peers : [])]}
      <DoubtCallout
        {doubt}
        whose={doubt.remedies.length > 0 ? `In ${files}` : ''}
        brief={view.value.isInBanner}
        disabled={busy}
        onremedy={(remedy) => apply(doubt, remedy, portfolioIds)}
      >
        <button class="quiet" disabled={busy} onclick={() => dismiss(doubt, portfolioIds)}>Dismiss the doubt</button>
        {#if peers.length > 0}
          <label class="inline">
            <input type="checkbox" bind:checked={() => reaches(doubt), (yes) => (withPeers[doubt.key] = yes)} />
            Also for the file’s {peers.length === 1 ? 'other portfolio' : counted(peers.length, 'other portfolio')}
          </label>
        {/if}
      </DoubtCallout>
    {/each}
    {#each view.value.dismissed as { id, key, message, actor, at, reason } (id)}
      <p class="small muted">
        {actor} dismissed the doubt “{message}” on {localTime(at)}: {reason}
        <button
          class="quiet"
          disabled={busy}
          onclick={() => settle(() => track('Reinstating', 'doubts.reinstate', { portfolioId, key }))}
        >
          Reinstate
        </button>
      </p>
    {/each}
  </section>
{/if}
