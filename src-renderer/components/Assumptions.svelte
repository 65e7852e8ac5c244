<!-- What was assumed of a bank's files, in one line that opens to the confirmations. It shows nothing where nothing was. -->
<script lang="ts">
  import type { ShownAssumptions } from '../../src-main/presentation/assumptions.ts';
  import { attempt } from '../lib/activity.svelte.ts';
  import { call } from '../lib/api.ts';
  import { ask } from '../lib/ask.svelte.ts';
  import { fetched } from '../lib/loaded.svelte.ts';
  import { session } from '../lib/session.svelte.ts';

  /** Give either an institution, which may be empty, or portfolios. */
  let { institution, portfolioIds }: { institution?: string; portfolioIds?: number[] } = $props();

  type Assumed = ShownAssumptions['assumed'];
  const all = fetched('assumptions.list', () => ({ institution, portfolioIds }));

  function confirm(bank: string, assumed: Assumed): void {
    ask({
      title: `Has ${bank || 'the bank'} confirmed this for all its files?`,
      text: assumed.map(({ sentence }) => `${sentence}.`).join(' '),
      fields: [{ name: 'reference', label: 'Its letter or message', optional: true }],
      action: 'Record',
      async submit({ reference }) {
        await call('assumptions.confirm', { institution: bank, names: assumed.map(({ name }) => name), reference });
        session.revision++;
      },
    });
  }

  async function takeBack(bank: string, { name }: Assumed[number]): Promise<void> {
    await attempt(() => call('assumptions.takeBack', { institution: bank, name }));
    session.revision++;
  }
</script>

{#each all.value ?? [] as { institution: bank, line, assumed } (bank)}
  {@const open = assumed.filter(({ confirmation }) => !confirmation)}
  <details aria-label="Assumptions">
    <summary class:muted={!line}>
      {line || `${bank || 'The bank'} has confirmed all that was assumed of its files.`}
    </summary>
    <table>
      <tbody>
        {#each assumed as one (one.name)}
          <tr>
            <th scope="row">{one.sentence}</th>
            <td class="muted">{one.confirmation || 'Not yet confirmed'}</td>
            <td>
              {#if one.confirmation}
                <button class="quiet" onclick={() => takeBack(bank, one)}>Take back</button>
              {:else}
                <button class="quiet" onclick={() => confirm(bank, [one])}>Confirm</button>
              {/if}
            </td>
          </tr>
        {/each}
      </tbody>
    </table>
    {#if open.length > 0}
      <div class="row">
        {#if open.length > 1}<button onclick={() => confirm(bank, open)}>Confirm all</button>{/if}
        <span class="small muted">If the bank says otherwise, read its files again with that choice.</span>
      </div>
    {/if}
  </details>
{/each}

<style>
  summary,
  th {
    font-weight: normal;
  }
  table {
    width: auto;
    margin-block: 4px 8px;
  }
  th {
    color: var(--ink);
    font-size: inherit;
  }
</style>
