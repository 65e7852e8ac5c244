<script lang="ts">
  import Pager from '../../components/Pager.svelte';
  import { linkTo } from '../../lib/route.svelte.ts';
  import { acceptProposal, SEVERITY_NAMES, type Proposal } from './action-forms.ts';

  let { proposals, withDesks }: { proposals: Proposal[]; withDesks: boolean } = $props();

  const isOfSeveral = $derived(new Set(proposals.map(({ institution }) => institution)).size > 1);
  const named = $derived(
    proposals.map((one) =>
      isOfSeveral && one.institution ? { ...one, portfolioName: `${one.portfolioName} (${one.institution})` } : one,
    ),
  );
  const limit = 50;
  let offset = $state(0);
</script>

<table>
  <thead>
    <tr>
      {#if withDesks}<th scope="col" class="desk">Desk</th>{/if}
      <th scope="col">Proposed action</th>
      <th scope="col" class="word">Severity</th>
      <th scope="col" class="word"><span class="unseen">Raise</span></th>
    </tr>
  </thead>
  <tbody>
    {#each named.slice(offset, offset + limit) as one (`${one.portfolioId} ${one.proposal}`)}
      <tr>
        {#if withDesks}<td><a href={linkTo('run', one.runId)}>{one.portfolioName}</a></td>{/if}
        <td>
          {one.text}{#if one.reopens}<div class="muted small">{one.reopens.why}</div>{/if}
        </td>
        <td>{SEVERITY_NAMES[one.severity]}</td>
        <td class="numeric control">
          <button
            class="quiet"
            aria-label="{one.reopens ? 'Reopen' : 'Raise'} on {one.portfolioName}: {one.text}"
            onclick={() => acceptProposal(one)}
          >
            {one.reopens ? 'Reopen' : 'Raise'}
          </button>
        </td>
      </tr>
    {/each}
  </tbody>
</table>
<Pager total={proposals.length} {limit} bind:offset />

<style>
  table {
    table-layout: fixed;
    overflow-wrap: anywhere;
  }
  .desk {
    width: 24%;
  }
  .word {
    width: 6em;
  }
</style>
