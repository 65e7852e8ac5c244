<!-- The rows of the firm, its divisions and their desks. A large book counts its sound desks until they are asked for. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { BookLine, Branch, Tree } from '../../../src-main/presentation/book/book-view.ts';
  import { count, counted } from '../../lib/format.ts';
  import { linkTo } from '../../lib/route.svelte.ts';

  /** `cells` draws what follows a portfolio's name, in so many `columns`. */
  let { tree, columns, cells }: { tree: Tree; columns: number; cells: Snippet<[BookLine]> } = $props();

  const LINES_UNFOLDED = 30;
  const WORST_OF_DIVISION = 6;
  const MORE_AT_ONCE = 100;

  /** How many more desks have been asked for, by division. */
  const asked = $state<Record<string, number>>({});

  function shownIn({ desks, address }: Branch): BookLine[] {
    if (tree.lines <= LINES_UNFOLDED) return desks;
    const most = tree.top.divisions.length > 0 ? WORST_OF_DIVISION : LINES_UNFOLDED;
    const worst = desks.filter(({ isSound }) => !isSound).slice(0, most);
    return [...worst, ...desks.filter((desk) => !worst.includes(desk)).slice(0, asked[String(address)] ?? 0)];
  }

  function foldedText(folded: BookLine[]): string {
    const sound = folded.filter(({ isSound }) => isSound).length;
    if (sound === folded.length) return counted(sound, 'sound desk');
    return `${counted(folded.length, 'more desk')}${sound > 0 ? `, ${count(sound)} of them sound` : ''}`;
  }
</script>

{#snippet row(line: BookLine, depth: number, href: string, isTotal = false)}
  <tr class:total={isTotal}>
    <th scope="row" style:--depth={depth}>
      <a {href}>{line.name}</a>
      {#each line.tags as tag (tag)}<span class="tag">{tag}</span>{/each}
    </th>
    {@render cells(line)}
  </tr>
{/snippet}

{#snippet branch(division: Branch, depth: number, isTop: boolean)}
  {@const page = division.address && tree.lines > 1 ? linkTo('division', ...division.address) : null}
  {@const shown = shownIn(division)}
  {@const inner = isTop ? 0 : depth + 1}
  {#each division.totals as line, i (line.id)}
    {@render row(line, depth, (i === 0 && !isTop && page) || linkTo('portfolio', line.id), true)}
  {:else}
    {#if !isTop}
      <tr class="total">
        <th scope="row" colspan={columns + 1} style:--depth={depth}>
          {#if page}<a href={page}>{division.name}</a>{:else}{division.name}{/if}
        </th>
      </tr>
    {/if}
  {/each}
  {#each shown as line (line.id)}{@render row(line, inner, linkTo('portfolio', line.id))}{/each}
  {#if shown.length < division.desks.length}
    {@const key = String(division.address)}
    <tr>
      <td colspan={columns + 1} class="folded" style:--depth={inner}>
        <button class="quiet" onclick={() => (asked[key] = (asked[key] ?? 0) + MORE_AT_ONCE)}>
          {foldedText(division.desks.filter((desk) => !shown.includes(desk)))}
        </button>
      </td>
    </tr>
  {/if}
  {#each division.divisions as below (below.name)}{@render branch(below, inner, false)}{/each}
{/snippet}

<tbody>{@render branch(tree.top, 0, true)}</tbody>

<style>
  tbody :global(:is(th, td)) {
    padding-block: 1.5px;
  }
  tbody th,
  tbody td.folded {
    padding-left: calc(6px + 1.2em * var(--depth));
    overflow-wrap: anywhere;
  }
  .total {
    background: var(--page);
  }
  .total th {
    font-weight: 600;
  }
  .tag {
    margin-left: 4px;
  }
  .folded button {
    min-height: 0;
    margin-left: -7px;
    padding-block: 0;
    font-weight: 400;
  }
</style>
