<script lang="ts">
  import Assumptions from '../../components/Assumptions.svelte';
  import ChartGrid from '../../components/ChartGrid.svelte';
  import DataTable from '../../components/DataTable.svelte';
  import Ready from '../../components/Ready.svelte';
  import { attempt } from '../../lib/activity.svelte.ts';
  import { fetched } from '../../lib/loaded.svelte.ts';
  import { decideDay, withdrawDecision } from './portfolio-actions.ts';

  let { id }: { id: number } = $props();
  const data = fetched('portfolios.data', () => ({ id }));
</script>

<Ready from={data}>
  {#snippet children({ sample, findings, charts, reviewed, reviewedDays, screened, dated })}
    <section class="card stack">
      <h2>Data</h2>
      <Assumptions portfolioIds={[id]} />
      <DataTable table={sample} />
      {#if findings.rows.length > 0}<DataTable table={findings} />{:else}<p class="muted">
          There are no findings about the data.
        </p>{/if}
      <ChartGrid {charts} />
    </section>

    <section class="card stack">
      <div class="row spread">
        <h2>Flagged and excluded days</h2>
        <button onclick={() => decideDay(id, 'exclude', dated)}>Exclude a day</button>
      </div>
      {#if reviewedDays.length > 0}
        <DataTable table={reviewed}>
          {#snippet actions(row)}
            {@const { day, reason } = reviewedDays[row]}
            {#if reason}
              <button
                class="quiet"
                aria-label="Withdraw the decision on {day}"
                onclick={() => attempt(() => withdrawDecision(id, day))}
              >
                Withdraw
              </button>
            {:else}
              <button class="quiet" aria-label="Keep {day}" onclick={() => decideDay(id, 'keep', dated, day)}>
                Keep
              </button>
              <button class="quiet" aria-label="Exclude {day}" onclick={() => decideDay(id, 'exclude', dated, day)}>
                Exclude
              </button>
            {/if}
          {/snippet}
        </DataTable>
      {:else if screened}
        <p class="muted">The screen flags no day: every PIT is close to what its loss and VaR imply.</p>
      {:else}
        <p class="muted">
          No day is screened. That needs PIT, P&L and VaR, and the screen switched on in the latest run.
        </p>
      {/if}
    </section>
  {/snippet}
</Ready>
