<!-- One institution's portfolios, in the view that the validator has chosen. -->
<script lang="ts">
  import type { Branch } from '../../../src-main/presentation/book/book-view.ts';
  import type { ResultOf } from '../../lib/api.ts';
  import { book as query } from './book-query.svelte.ts';
  import Desks from './Desks.svelte';
  import Eligibility from './Eligibility.svelte';
  import HeatMap from './HeatMap.svelte';
  import JointTest from './JointTest.svelte';
  import Quarters from './Quarters.svelte';

  let { book }: { book: ResultOf<'book.trees'>[number] } = $props();

  function idsIn({ totals, desks, divisions }: Branch): number[] {
    return [...[...totals, ...desks].map(({ id }) => id), ...divisions.flatMap(idsIn)];
  }
  const ids = $derived(idsIn(book.tree.top));
</script>

{#if query.view === 'desks'}
  <Desks tree={book.tree} />
{:else if query.view === 'quarters'}
  <Quarters tree={book.tree} />
{:else if query.view === 'rules'}
  <Eligibility {ids} />
{:else}
  {#if book.hasFirm}<JointTest institution={book.institution} />{/if}
  <HeatMap {ids} />
{/if}
