<script lang="ts">
  import CellText from '../../components/CellText.svelte';
  import Pager from '../../components/Pager.svelte';
  import { attempt } from '../../lib/activity.svelte.ts';
  import { counted } from '../../lib/format.ts';
  import { linkTo } from '../../lib/route.svelte.ts';
  import { SEVERITY_NAMES, updateAction, type Action } from './action-forms.ts';
  import ActionDetails from './ActionDetails.svelte';

  let { actions, withDesks }: { actions: Action[]; withDesks: boolean } = $props();

  const limit = 50;
  let offset = $state(0);
  let unfolded = $state<number>();
</script>

<table>
  <thead>
    <tr>
      <th scope="col" class="number">No.</th>
      {#if withDesks}<th scope="col" class="desk">Desk</th>{/if}
      <th scope="col">Action</th>
      <th scope="col" class="word">Severity</th>
      <th scope="col" class="owner">Owner</th>
      <th scope="col" class="due">Due</th>
      <th scope="col" class="day">Status</th>
      <th scope="col" class="word"><span class="unseen">Update</span></th>
    </tr>
  </thead>
  <tbody>
    {#each actions.slice(offset, offset + limit) as action (action.id)}
      {@const { id, portfolioId, subject, text, note, severity, owner, due, earlierDue, attached, age, statusCell } =
        action}
      <tr>
        <th scope="row">{id}</th>
        {#if withDesks}
          <td>
            {#if portfolioId}<a href={linkTo('portfolio', portfolioId)}>{subject}</a>{:else}{subject}{/if}
          </td>
        {/if}
        <td>
          <span class="lines">{text}</span>
          {#if !withDesks && !portfolioId}<span class="tag">{subject}</span>{/if}
          {#if note}<div class="muted small">{note}</div>{/if}
          <button
            class="quiet small more"
            aria-expanded={unfolded === id}
            aria-label="History and files of action {id}"
            onclick={() => (unfolded = unfolded === id ? undefined : id)}
          >
            History{attached.length > 0 ? ` and ${counted(attached.length, 'file')}` : ' and files'}
          </button>
        </td>
        <td>{SEVERITY_NAMES[severity]}</td>
        <td>{owner}</td>
        <td class="nowrap">
          {due}{#each earlierDue as day, i (i)}<div class="muted small">was {day}</div>{/each}
        </td>
        <td class="nowrap">
          <CellText cell={statusCell} />{#if age > 0}<div class="muted small">{counted(age, 'day')} old</div>{/if}
        </td>
        <td class="numeric control">
          <button class="quiet" aria-label="Update action {id}" onclick={() => attempt(() => updateAction(action))}>
            Update
          </button>
        </td>
      </tr>
      {#if unfolded === id}
        <tr><td></td><td colspan={withDesks ? 7 : 6}><ActionDetails {id} /></td></tr>
      {/if}
    {/each}
  </tbody>
</table>
<Pager total={actions.length} {limit} bind:offset />

<style>
  table {
    table-layout: fixed;
    overflow-wrap: anywhere;
  }
  .more {
    display: block;
    min-height: 0;
    margin-left: -7px;
    padding-block: 0;
    font-size: 0.88em;
    font-weight: 400;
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
  .due {
    width: 9.2em;
  }
  .day {
    width: 8em;
  }
</style>
