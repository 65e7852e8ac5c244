<script lang="ts">
  import type { Cause } from '../../../src-main/workspace/index.ts';
  import type { Table } from '../../../src-main/presentation/blocks.ts';
  import DataTable from '../../components/DataTable.svelte';
  import { attempt } from '../../lib/activity.svelte.ts';
  import { call, type ResultOf } from '../../lib/api.ts';
  import { ask } from '../../lib/ask.svelte.ts';
  import { count, counted } from '../../lib/format.ts';
  import { linkTo } from '../../lib/route.svelte.ts';

  type Exceptions = ResultOf<'runs.view'>['exceptions'];
  interface Props {
    portfolioId: number;
    exceptions: Exceptions;
    /** A row for each of them. */
    table: Table;
    isCurrent: boolean;
  }
  let { portfolioId, exceptions, table, isCurrent }: Props = $props();

  /** A longer list is folded, so that what follows it stays within reach. */
  const SHOWN_OPEN = 20;
  const unexplained = $derived(exceptions.filter(({ explained }) => !explained).length);

  async function explain({ day, cause, text }: Exceptions[number]): Promise<void> {
    const causes = (await call('exceptions.causes', {})).map((one): [string, string] => [one.cause, one.name]);
    ask({
      title: `Explain the exception of ${day}`,
      text: 'It counts as explained once it has both. They stay with the day, and appear in the report of every run that covers it.',
      fields: [
        { name: 'cause', label: 'Cause', value: cause ?? '', options: [['', 'None yet'], ...causes], optional: true },
        { name: 'text', label: 'Explanation', type: 'lines', value: text, optional: true },
      ],
      action: 'Save',
      submit: (values) =>
        call('days.explain', {
          days: [{ portfolioId, day }],
          text: values.text,
          cause: (values.cause as Cause) || null,
        }),
    });
  }
</script>

{#snippet list()}
  <DataTable {table}>
    {#snippet actions(index)}
      <button
        class="quiet"
        aria-label="Explain {exceptions[index].day}"
        onclick={() => attempt(() => explain(exceptions[index]))}
      >
        Explain
      </button>
    {/snippet}
  </DataTable>
{/snippet}

<section class="card stack" aria-label="Exceptions">
  <div class="row spread">
    <h2>Exceptions</h2>
    {#if isCurrent && unexplained > 0}
      <a class="button" href={linkTo('exceptions', portfolioId)}>Work through {count(unexplained)} unexplained</a>
    {/if}
  </div>
  {#if exceptions.length === 0}
    <p class="muted">There were no exceptions.</p>
  {:else if exceptions.length <= SHOWN_OPEN}
    {@render list()}
  {:else}
    <details>
      <summary>{counted(exceptions.length, 'exception')}, {count(exceptions.length - unexplained)} explained</summary>
      {@render list()}
    </details>
  {/if}
</section>
