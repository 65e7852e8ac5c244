<!-- A model's versions and the portfolio's currency. `compact` offers only to record a change that the run has found. -->
<script lang="ts">
  import { attempt, notify, track } from '../../lib/activity.svelte.ts';
  import { call } from '../../lib/api.ts';
  import { ask } from '../../lib/ask.svelte.ts';
  import { fetched } from '../../lib/loaded.svelte.ts';
  import { goFromHere } from '../../lib/route.svelte.ts';
  import { session } from '../../lib/session.svelte.ts';

  let { portfolioId, compact = false }: { portfolioId: number; compact?: boolean } = $props();
  const goOn = goFromHere();
  const facts = fetched('model.facts', () => ({ portfolioId }));

  function declareVersion(): void {
    ask({
      title: 'Declare a new version of the model',
      text: 'Later runs judge the version on its own days. The rules’ counts still cover every day.',
      fields: [
        facts.value?.dated
          ? { name: 'day', label: 'First day', type: 'date', value: facts.value.found ?? '' }
          : { name: 'day', label: 'First day, such as “day 12”', value: facts.value?.found ?? '' },
        { name: 'label', label: 'Label' },
      ],
      action: 'Declare',
      submit: ({ day, label }) => call('model.declareVersion', { portfolioId, day, label }),
    });
  }

  async function recordChange(day: string): Promise<void> {
    const configuration = facts.value?.configuration;
    await call('model.declareVersion', { portfolioId, day, label: `Change of ${day}` });
    session.revision++;
    const { runIds, failures } = await track('Testing the new version', 'runs.start', {
      portfolioIds: [portfolioId],
      configuration,
    });
    if (failures.length > 0) return notify(failures[0].message, true);
    goOn('run', runIds[0]);
    notify(`A new version is recorded from ${day}. You can take it back on the portfolio’s page.`);
  }

  async function takeBack(day: string): Promise<void> {
    await call('model.takeBackVersion', { portfolioId, day });
    session.revision++;
  }

  function setCurrency(): void {
    ask({
      title: 'Currency',
      text: 'It names the unit of the amounts, such as EUR or EUR thousands. Nothing is converted.',
      fields: [{ name: 'currency', label: 'Currency', value: facts.value?.currency ?? '', optional: true }],
      action: 'Save',
      submit: ({ currency }) => call('model.setCurrency', { portfolioId, currency }),
    });
  }
</script>

{#snippet record(day: string | null)}
  {#if day}
    <p class="row">
      <button onclick={() => attempt(() => recordChange(day))}>Record a model change on {day}</button>
      <span class="muted">Do this once the bank confirms it. The new version is then judged on its own days.</span>
    </p>
  {/if}
{/snippet}

{#if facts.value}
  {@const { versions, currency, found } = facts.value}
  {#if compact}
    {@render record(found)}
  {:else}
    <section class="card stack" aria-label="Model versions">
      <div class="row">
        <h2 class="grow">Model versions</h2>
        <button onclick={setCurrency}>{currency ? `Currency: ${currency}` : 'Set the currency'}</button>
        <button onclick={declareVersion}>Declare a new version</button>
      </div>
      {#if versions.length === 0}
        <p class="muted">No version is known, so all days are taken to be of one model.</p>
      {:else}
        <table>
          <thead>
            <tr><th>Version</th><th>First day</th><th>Source</th><th><span class="unseen">Change</span></th></tr>
          </thead>
          <tbody>
            {#each versions.toReversed() as { since, label, fromFile, isChange } (since)}
              <tr>
                <td>{label}</td>
                <td>{since}</td>
                <td>{fromFile ? 'Stated in the file' : 'Declared'}</td>
                <td class="end">
                  {#if isChange}
                    <button
                      class="quiet small"
                      aria-label="Take back {label}"
                      onclick={() => attempt(() => takeBack(since))}
                    >
                      Take back
                    </button>
                  {/if}
                </td>
              </tr>
            {/each}
          </tbody>
        </table>
      {/if}
      {@render record(found)}
    </section>
  {/if}
{/if}

<style>
  .end {
    text-align: right;
  }
</style>
