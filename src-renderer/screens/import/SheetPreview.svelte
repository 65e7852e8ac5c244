<script lang="ts">
  import type { ColumnChoice, ColumnPreview, ColumnRole, TablePreview, Unit } from '../../../src-main/import/index.ts';
  import { attempt } from '../../lib/activity.svelte.ts';
  import { call } from '../../lib/api.ts';
  import { count } from '../../lib/format.ts';
  import { session } from '../../lib/session.svelte.ts';

  interface Props {
    table: TablePreview;
    onchoose(key: string, choice: ColumnChoice): void;
    onunit(key: string, unit: Unit): void;
  }
  let { table, onchoose, onunit }: Props = $props();

  const [ROWS, COLUMNS, SCENARIOS] = [5, 60, 3];
  const WITH_LEVEL: ColumnRole[] = ['var', 'es', 'exception'];
  const FORECASTS: ColumnRole[] = [...WITH_LEVEL, 'pit', 'pValue', 'actualPit'];
  const AMOUNTS: ColumnRole[] = ['pnl', 'actualPnl', 'hypotheticalPnl', 'riskTheoreticalPnl', 'var', 'es', 'scenario'];

  const units = session.catalogue.importForm.flatMap(({ fields }) => fields).find(({ key }) => key === 'pnlUnit');
  const scenarios = $derived(table.columns.filter(({ role }) => role === 'scenario'));
  const folded = $derived(new Set(scenarios.slice(SCENARIOS)));
  const unfolded = $derived(table.columns.filter((column) => !folded.has(column)));
  const columns = $derived(unfolded.slice(0, COLUMNS));
  let asked = $state(false);
  const shows = (detail: 'portfolio' | 'model' | 'unit'): boolean =>
    asked || columns.some((column) => column[detail] && column[detail] !== 'units');

  function change({ key, role, level, portfolio, model }: ColumnPreview, changes: Partial<ColumnChoice>): void {
    const next = { role, level, portfolio, model, ...changes };
    onchoose(key, { ...next, level: WITH_LEVEL.includes(next.role) ? next.level : undefined });
  }

  function setLevel(column: ColumnPreview, text: string): Promise<void> {
    return attempt(async () =>
      change(column, { level: text ? await call('configurations.level', { text }) : undefined }),
    );
  }
</script>

{#snippet naming(column: ColumnPreview, detail: 'portfolio' | 'model', label: string)}
  <input
    class="detail"
    aria-label="{label} of {column.key}"
    placeholder={label}
    value={column[detail]}
    onchange={({ currentTarget }) => change(column, { [detail]: currentTarget.value.trim() || undefined })}
  />
{/snippet}

<div class="scroll">
  <table>
    <thead>
      <tr>
        {#each columns as column (column.key)}
          <th scope="col">
            <div class="header">{column.header || column.key}</div>
            <div class="controls">
              <select
                aria-label="Role of {column.key}"
                value={column.role}
                onchange={({ currentTarget }) => change(column, { role: currentTarget.value as ColumnRole })}
              >
                {#each Object.entries(session.catalogue.roles) as [role, label] (role)}<option value={role}>
                    {label}
                  </option>{/each}
              </select>
              {#if WITH_LEVEL.includes(column.role)}
                <input
                  class="level"
                  aria-label="{column.role === 'es' ? 'ES' : 'VaR'} level of {column.key}"
                  value={column.level}
                  onchange={({ currentTarget }) => setLevel(column, currentTarget.value)}
                />
              {/if}
            </div>
            {#if shows('unit') && AMOUNTS.includes(column.role)}
              <select
                class="detail"
                aria-label="Unit of {column.key}"
                value={column.unit ?? 'units'}
                onchange={({ currentTarget }) => onunit(column.key, currentTarget.value as Unit)}
              >
                {#each Object.entries(units?.options ?? {}) as [unit, label] (unit)}<option value={unit}>
                    in {label}
                  </option>{/each}
              </select>
            {/if}
            {#if shows('portfolio') && [...AMOUNTS, ...FORECASTS].includes(column.role)}
              {@render naming(column, 'portfolio', 'Desk')}
            {/if}
            {#if shows('model') && FORECASTS.includes(column.role)}{@render naming(column, 'model', 'Model')}{/if}
          </th>
        {/each}
      </tr>
    </thead>
    <tbody>
      {#each table.rows.slice(0, ROWS) as row, i (i)}
        <tr>
          {#each columns as column (column.key)}<td class:muted={column.role === 'ignore'}>
              {row[table.columns.indexOf(column)]}
            </td>{/each}
        </tr>
      {/each}
    </tbody>
  </table>
</div>
<div class="row spread small">
  <span class="muted">
    {unfolded.length > COLUMNS ? `The first ${COLUMNS} of ${count(unfolded.length)} columns.` : ''}
    {folded.size > 0 ? `The first ${SCENARIOS} of ${count(scenarios.length)} scenarios.` : ''}
  </span>
  {#if !asked}<button class="quiet" onclick={() => (asked = true)}>Set each column’s unit, desk or model</button>{/if}
</div>

<style>
  th {
    vertical-align: top;
  }
  .header,
  td {
    max-width: 19em;
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .header {
    margin-bottom: 3px;
    color: var(--ink);
  }
  td {
    padding-block: 0.22em;
    font-variant-numeric: tabular-nums;
  }
  .controls {
    display: flex;
    gap: 4px;
    color: var(--ink);
  }
  select {
    field-sizing: content;
    min-width: 7em;
    max-width: none;
  }
  .level {
    width: 4.6em;
  }
  .detail {
    display: block;
    field-sizing: fixed;
    width: 10em;
    margin-top: 4px;
    color: var(--ink);
  }
</style>
