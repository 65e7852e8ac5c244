<script lang="ts">
  import CellText from '../../components/CellText.svelte';
  import Mark from '../../components/Mark.svelte';
  import StandingVerdict from '../../components/StandingVerdict.svelte';
  import Term from '../../components/Term.svelte';
  import type { ResultOf } from '../../lib/api.ts';
  import { count, counted, localDay } from '../../lib/format.ts';
  import { linkTo } from '../../lib/route.svelte.ts';
  import { session } from '../../lib/session.svelte.ts';
  import { book, type Filter } from './book-query.svelte.ts';
  import Trend from './Trend.svelte';

  let { rows, bookP }: { rows: ResultOf<'book.page'>['rows']; bookP: ResultOf<'book.overview'>['bookP'] } = $props();

  const hasTrends = $derived(rows.some(({ trend }) => trend.length > 1));
  const direction = $derived(
    book.filter.direction ?? (book.filter.sort === 'name' || book.filter.sort === 'pValue' ? 'asc' : 'desc'),
  );

  function sortBy(sort: Filter['sort']): void {
    book.filter.direction = sort === book.filter.sort ? (direction === 'asc' ? 'desc' : 'asc') : undefined;
    book.filter.sort = sort;
    book.offset = 0;
  }
</script>

{#snippet sortable(label: string, sort: Filter['sort'], help?: string, numeric = false)}
  {@const active = book.filter.sort === sort}
  <th scope="col" class:numeric aria-sort={active ? (direction === 'asc' ? 'ascending' : 'descending') : undefined}>
    <button class:active data-help={help} onclick={() => sortBy(sort)}>
      {label}{#if active}<span aria-hidden="true">{direction === 'asc' ? ' ↑' : ' ↓'}</span>{/if}
    </button>
  </th>
{/snippet}

<div class="scroll">
  <table>
    <thead>
      <tr>
        {@render sortable('Portfolio', 'name')}
        {@render sortable(
          'Verdict',
          'attention',
          'Sorts by need of attention: red traffic lights, then rejections, severe losses, doubts and amber lights.',
        )}
        {@render sortable('p', 'pValue', session.helpOn('Verdict'), true)}
        <th scope="col" class="numeric"><Term text="Book p" help={session.helpOn('Book p')} /></th>
        {@render sortable('Traffic light', 'exceptions', session.helpOn('zone'))}
        {@render sortable('Worst loss', 'worstLoss', 'The largest loss as a multiple of that day’s VaR.', true)}
        {@render sortable('Data', 'findings')}
        {@render sortable('Last run', 'lastRun')}
        {#if hasTrends}<th scope="col">
            <Term
              text="Trend"
              help="The verdict’s p-value in the last eight runs. Lower is worse, and the dashed line is the significance level."
            />
          </th>{/if}
      </tr>
    </thead>
    <tbody>
      {#each rows as { id, name, institution, groups, tags, days, doubts, latestRun, cells, trend } (id)}
        {@const warnings = (latestRun?.summary.findings ?? 0) - (latestRun?.summary.doubts?.length ?? 0)}
        <tr>
          <th scope="row" class="name">
            <a href={linkTo('portfolio', id)}>{name}</a>
            {#each tags as tag (tag)}<span class="tag">{tag}</span>{/each}
            <div class="muted small">{[institution, groups.join(' / ')].filter(Boolean).join(' · ')}</div>
          </th>
          <td class="verdict">
            {#if latestRun && cells}
              <StandingVerdict cell={cells.verdict} runId={latestRun.id} />
              <div class="muted small">{doubts.at(0) ?? latestRun.summary.direction}</div>
            {:else}
              <a href={linkTo('configure', id)}>Run tests</a>
              {#if doubts.length > 0}<span class="tag caution">in doubt</span>{/if}
            {/if}
          </td>
          <td class="numeric">{cells?.p}</td>
          <td class="numeric">{bookP[id]?.text}</td>
          <td class="nowrap">
            {#if cells}<CellText cell={cells.zone} />{/if}
          </td>
          <td class="numeric">
            {#if cells}<CellText cell={cells.worstLoss} />{/if}
          </td>
          <td>
            <span class="nowrap">{count(days)} days</span>
            <div class="small">
              {#if latestRun && !latestRun.onLatestData}
                <span class="muted nowrap">{count(latestRun.summary.days)} tested</span>
              {:else if warnings > 0}
                <span class="nowrap"><Mark status="amber" />{counted(warnings, 'warning')}</span>
              {/if}
            </div>
          </td>
          <td class="nowrap">
            {#if latestRun}{localDay(latestRun.at)}{:else}<span class="muted">Never</span>{/if}
          </td>
          {#if hasTrends}<td class="trend">
              {#if latestRun && trend.length > 1}<Trend
                  pValues={trend}
                  significance={latestRun.summary.significance}
                />{/if}
            </td>{/if}
        </tr>
      {/each}
    </tbody>
  </table>
</div>

<style>
  thead button,
  thead button:hover {
    min-height: 0;
    padding: 0;
    border: 0;
    background: none;
    color: inherit;
    font: inherit;
  }
  thead button:is(:hover, .active) {
    color: var(--ink);
  }
  .name {
    width: 25%;
    overflow-wrap: anywhere;
  }
  .name a {
    margin-right: 4px;
    font-weight: 500;
  }
  .verdict {
    width: 20%;
  }
  .tag {
    margin-right: 4px;
  }
  .trend {
    width: 80px;
    padding-block: 0;
    vertical-align: middle;
  }
</style>
