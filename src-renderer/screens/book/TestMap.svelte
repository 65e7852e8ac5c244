<script lang="ts">
  import Term from '../../components/Term.svelte';
  import type { ResultOf } from '../../lib/api.ts';
  import { testLabel } from '../../lib/format.ts';
  import { linkTo } from '../../lib/route.svelte.ts';
  import { session } from '../../lib/session.svelte.ts';

  let { rows }: { rows: ResultOf<'book.page'>['rows'] } = $props();

  const STRONG = 0.001;
  const keys = $derived([
    ...new Set(rows.flatMap(({ latestRun }) => latestRun?.summary.cells.map(({ key }) => key) ?? [])),
  ]);

  function short(p: number): string {
    if (p < 0.01) return '<.01';
    return p >= 0.995 ? '1' : p.toFixed(2).slice(1);
  }
</script>

<div class="scroll">
  <table>
    <thead>
      <tr>
        <th scope="col">Portfolio</th>
        {#each keys as key (key)}<th scope="col" class="test">
            <span><Term text={testLabel(key)} help={session.helpOn(key.split(' ')[0])} /></span>
          </th>{/each}
      </tr>
    </thead>
    <tbody>
      {#each rows as { id, name, latestRun } (id)}
        {@const pValues = Object.fromEntries(latestRun?.summary.cells.map(({ key, pValue }) => [key, pValue]) ?? [])}
        <tr>
          <th scope="row">
            <a href={latestRun ? linkTo('run', latestRun.id) : linkTo('portfolio', id)}>{name}</a>
          </th>
          {#each keys as key (key)}
            {@const p = pValues[key] ?? null}
            <td
              class:rejects={p !== null && p <= (latestRun?.summary.significance ?? 0)}
              class:strong={p !== null && p <= STRONG}
              class:blank={p === null}
            >
              {p === null ? '–' : short(p)}
            </td>
          {/each}
        </tr>
      {/each}
    </tbody>
  </table>
</div>
<p class="muted small">
  P-values of each desk’s latest run, simulated unless simulation was off. Bold on red: at or below the significance
  level. Solid red: {STRONG} or less. A few red cells in a row are normal for a correct model; the verdict allows for that.
</p>

<style>
  table {
    table-layout: fixed;
    min-width: min-content;
  }
  thead th:first-child {
    width: 17%;
    min-width: 150px;
  }
  .test {
    width: 28px;
    padding: 0 0 6px;
    text-align: center;
  }
  .test span {
    display: inline-block;
    writing-mode: vertical-rl;
    rotate: 180deg;
    white-space: nowrap;
  }
  tbody th {
    padding-block: 4px;
    border: 0;
    overflow-wrap: anywhere;
  }
  td {
    padding: 0;
    border: 1px solid var(--surface);
    background: var(--sunken);
    color: var(--muted);
    font-size: 10px;
    font-variant-numeric: tabular-nums;
    text-align: center;
    vertical-align: middle;
  }
  .blank {
    background: none;
  }
  .rejects {
    background: var(--red-tint);
    color: var(--red);
    font-weight: 600;
  }
  .strong {
    background: var(--red);
    color: var(--surface);
  }
</style>
