<script lang="ts">
  import type { Tree } from '../../../src-main/presentation/book/book-view.ts';
  import CellText from '../../components/CellText.svelte';
  import VerdictLink from '../../components/VerdictLink.svelte';
  import Term from '../../components/Term.svelte';
  import { linkTo } from '../../lib/route.svelte.ts';
  import TreeRows from './TreeRows.svelte';

  let { tree }: { tree: Tree } = $props();
</script>

<div class="scroll">
  <table aria-label="Desks">
    <thead>
      <tr>
        <th scope="col" class="name">Portfolio</th>
        {#each tree.columns as { key, label, help, numeric } (key)}
          <th scope="col" class="nowrap" class:numeric><Term text={label} {help} /></th>
        {/each}
      </tr>
    </thead>
    <TreeRows {tree} columns={tree.columns.length}>
      {#snippet cells({ id, runId, cells: { verdict, cause, ...others }, remarks })}
        <td class="verdict">
          {#if runId}
            <VerdictLink cell={verdict} {runId} />
          {:else}
            <a href={linkTo('configure', id)}>Run tests</a>
            {#if verdict.detail}<span class="tag caution">{verdict.detail}</span>{/if}
          {/if}
        </td>
        <td>
          {cause.text}{#if remarks.length > 0}<span class="muted">
              <CellText cell={(cause.text ? ' · ' : '') + remarks.join(' · ')} />
            </span>{/if}
        </td>
        {#each tree.columns.slice(2) as { key, numeric } (key)}
          <td class="nowrap" class:numeric><CellText cell={others[key as keyof typeof others]} /></td>
        {/each}
      {/snippet}
    </TreeRows>
  </table>
</div>

<style>
  thead th.name {
    width: 20%;
    padding-left: 6px;
  }
  thead th {
    padding-block: 2px;
  }
  .verdict {
    width: 16%;
  }
</style>
