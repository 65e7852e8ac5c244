<script lang="ts">
  import CellText from '../../components/CellText.svelte';
  import Pager from '../../components/Pager.svelte';
  import { linkTo } from '../../lib/route.svelte.ts';
  import { SEVERITY_NAMES, updateAction, type Action } from './action-forms.ts';

  let { actions, withDesks }: { actions: Action[]; withDesks: boolean } = $props();

  const limit = 50;
  let offset = $state(0);
</script>

<table>
  <thead>
    <tr>
      <th scope="col" class="number">No.</th>
      {#if withDesks}<th scope="col" class="desk">Desk</th>{/if}
      <th scope="col">Action</th>
      <th scope="col" class="word">Severity</th>
      <th scope="col" class="owner">Owner</th>
      <th scope="col" class="day">Due</th>
      <th scope="col" class="day">Status</th>
      <th scope="col" class="word"><span class="unseen">Update</span></th>
    </tr>
  </thead>
  <tbody>
    {#each actions.slice(offset, offset + limit) as action (action.id)}
      {@const { id, portfolioId, portfolioName, text, note, severity, owner, due, statusCell } = action}
      <tr>
        <th scope="row">{id}</th>
        {#if withDesks}
          <td>
            {#if portfolioId}<a href={linkTo('portfolio', portfolioId)}>{portfolioName}</a>{:else}Whole book{/if}
          </td>
        {/if}
        <td>
          <span class="lines">{text}</span>
          {#if !withDesks && !portfolioId}<span class="tag">Whole book</span>{/if}
          {#if note}<div class="muted small">{note}</div>{/if}
        </td>
        <td>{SEVERITY_NAMES[severity]}</td>
        <td>{owner}</td>
        <td class="nowrap">{due}</td>
        <td class="nowrap"><CellText cell={statusCell} /></td>
        <td class="numeric control">
          <button class="quiet" aria-label="Update action {id}" onclick={() => updateAction(action)}>Update</button>
        </td>
      </tr>
    {/each}
  </tbody>
</table>
<Pager total={actions.length} {limit} bind:offset />

<style>
  table {
    table-layout: fixed;
    overflow-wrap: anywhere;
  }
  .number {
    width: 3.4em;
  }
  .desk {
    width: 16%;
  }
  .owner {
    width: 11%;
  }
  .word {
    width: 6em;
  }
  .day {
    width: 8em;
  }
</style>
