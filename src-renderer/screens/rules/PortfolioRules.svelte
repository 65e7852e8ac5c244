<!-- What a portfolio is to the rules, what they say of its current run, and what the supervisor has decided. -->
<script lang="ts">
  import Bullets from '../../components/Bullets.svelte';
  import CellText from '../../components/CellText.svelte';
  import DataTable from '../../components/DataTable.svelte';
  import { attempt } from '../../lib/activity.svelte.ts';
  import { fetched } from '../../lib/loaded.svelte.ts';
  import { askForBase, askForHypotheticalOnly, askForStandardised, askToWaive, change } from './decision-forms.ts';

  let { id }: { id: number } = $props();
  const rules = fetched('rules.decisions', () => ({ portfolioId: id }));
  const isRecorded = (wanted: string): boolean => rules.value?.decisions.some(({ kind }) => kind === wanted) ?? false;
</script>

{#if rules.value}
  {@const { role, sentence, lines, decisions, table, waivable } = rules.value}
  <section class="card stack" aria-label="Rules">
    <h2>Rules</h2>
    {#if lines}
      {#each lines.answers as cell, i (i)}<p><CellText {cell} /></p>{/each}
      <Bullets items={lines.details} />
    {/if}
    {#if decisions.length > 0}
      <DataTable {table}>
        {#snippet actions(index)}
          {@const { kind, key } = decisions[index]}
          <button
            class="quiet"
            aria-label="Take back: {table.rows[index][0]}"
            onclick={() => attempt(() => change(id, { kind, day: key, takeBack: true }, 'It is taken back.'))}
          >
            Take back
          </button>
        {/snippet}
      </DataTable>
    {/if}
    <details>
      <summary>Record a decision{role.isFirm ? ' of the supervisor' : ', or name this portfolio as the firm'}</summary>
      <div class="stack">
        <p class="muted">{sentence}</p>
        <div class="row">
          {#if waivable.length > 0}
            <button onclick={() => askToWaive(id, waivable)}>Disregard an exception</button>
          {/if}
          {#if role.isFirm && !isRecorded('hypothetical-only')}
            <button onclick={() => askForHypotheticalOnly(id)}>Count hypothetical P&L alone</button>
          {/if}
          {#if role.isFirm}<button onclick={() => askForBase(id)}>Set a higher base</button>{/if}
          {#if role.isDesk && !isRecorded('standardised')}
            <button onclick={() => askForStandardised(id)}>Was on the standardised approach</button>
          {/if}
          {#if !role.isFirm}
            <button onclick={() => attempt(() => change(id, { kind: 'firm' }, 'This portfolio is now the firm.'))}>
              This is the whole firm
            </button>
          {/if}
        </div>
      </div>
    </details>
  </section>
{/if}
