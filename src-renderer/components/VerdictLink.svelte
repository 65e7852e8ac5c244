<!-- A verdict in a list, with what qualifies it: newer data, withdrawn data, or doubt. -->
<script lang="ts">
  import type { RichCell } from '../../src-main/presentation/blocks.ts';
  import { linkTo } from '../lib/route.svelte.ts';
  import CellText from './CellText.svelte';

  let { cell, runId }: { cell: RichCell; runId: number } = $props();
</script>

<a class="nowrap" href={linkTo('run', runId)}><CellText cell={{ ...cell, detail: undefined }} /></a>
{#if cell.detail}<span class="tag caution">{cell.detail}</span>{/if}

<style>
  a {
    margin-right: 3px;
    color: inherit;
  }
</style>
