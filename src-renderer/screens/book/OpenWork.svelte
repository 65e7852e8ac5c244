<!-- What the review still needs, in the order in which to do it. -->
<script lang="ts">
  import Mark from '../../components/Mark.svelte';
  import type { ResultOf } from '../../lib/api.ts';
  import { count, counted } from '../../lib/format.ts';
  import { fetched } from '../../lib/loaded.svelte.ts';
  import { linkTo } from '../../lib/route.svelte.ts';
  import { book, type Filter } from './book-query.svelte.ts';

  let { whole }: { whole: ResultOf<'book.overview'> } = $props();

  const work = fetched('book.openWork', () => ({}));
  const {
    doubted = 0,
    unexplained = 0,
    actions = 0,
    overdue = 0,
  } = $derived(work.value ?? {}) as Partial<ResultOf<'book.openWork'>>;
  const { staleIds, severe } = $derived(whole);

  function toggle(flag: Filter['flag']): void {
    book.filter.flag = book.filter.flag === flag ? undefined : flag;
  }
</script>

{#if staleIds.length + doubted + severe + unexplained + actions > 0 || book.filter.flag}
  <nav class="row" aria-label="Open work">
    {#if staleIds.length > 0}
      <a class="button" href={linkTo('configure', ...staleIds)}>
        <Mark status="amber" />Run {counted(staleIds.length, 'portfolio')} again
      </a>
    {/if}
    {#if doubted > 0 || book.filter.flag === 'doubt'}
      <button aria-pressed={book.filter.flag === 'doubt'} onclick={() => toggle('doubt')}>
        <Mark status="amber" />{counted(doubted, 'portfolio')} in doubt
      </button>
    {/if}
    {#if severe > 0 || book.filter.flag === 'severe'}
      <button aria-pressed={book.filter.flag === 'severe'} onclick={() => toggle('severe')}>
        <Mark status="red" />{counted(severe, 'portfolio')} with a severe loss
      </button>
    {/if}
    {#if unexplained > 0}
      <a class="button" href={linkTo('exceptions')}>{counted(unexplained, 'exception')} to explain</a>
    {/if}
    {#if actions > 0}
      <a class="button" href={linkTo('actions')}>
        {#if overdue > 0}<Mark status="red" />{/if}{counted(actions, 'open action')}{overdue > 0
          ? `, ${count(overdue)} overdue`
          : ''}
      </a>
    {/if}
  </nav>
{/if}

<style>
  button,
  .button {
    min-height: 26px;
    padding: 3px 12px;
    border-color: var(--rule);
    border-radius: 13px;
  }
  [aria-pressed='true'] {
    border-color: var(--accent);
    background: var(--accent-tint);
  }
</style>
