<script lang="ts">
  import type { ColumnChoice, ColumnPreview, ColumnRole, TablePreview } from '../../../src-main/import/index.ts';
  import { attempt } from '../../lib/activity.svelte.ts';
  import { call } from '../../lib/api.ts';
  import { count } from '../../lib/format.ts';
  import { session } from '../../lib/session.svelte.ts';

  let { table, onchoose }: { table: TablePreview; onchoose(key: string, choice: ColumnChoice): void } = $props();

  const [ROWS, COLUMNS] = [5, 60];
  const columns = $derived(table.columns.slice(0, COLUMNS));
  let namesDesks = $state(false);
  const showsDesks = $derived(namesDesks || columns.some(({ portfolio }) => portfolio));

  function change({ key, role, level, portfolio }: ColumnPreview, changes: Partial<ColumnChoice>): void {
    const next = { role, level, portfolio, ...changes };
    onchoose(key, { ...next, level: next.role === 'var' ? next.level : undefined });
  }

  function setLevel(column: ColumnPreview, text: string): Promise<void> {
    return attempt(async () =>
      change(column, { level: text ? await call('configurations.level', { text }) : undefined }),
    );
  }
</script>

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
              {#if column.role === 'var'}
                <input
                  class="level"
                  aria-label="VaR level of {column.key}"
                  value={column.level}
                  onchange={({ currentTarget }) => setLevel(column, currentTarget.value)}
                />
              {/if}
            </div>
            {#if showsDesks}
              <input
                class="desk"
                aria-label="Desk of {column.key}"
                placeholder="Desk"
                disabled={['ignore', 'date', 'portfolio'].includes(column.role)}
                value={column.portfolio}
                onchange={({ currentTarget }) => change(column, { portfolio: currentTarget.value.trim() || undefined })}
              />
            {/if}
          </th>
        {/each}
      </tr>
    </thead>
    <tbody>
      {#each table.rows.slice(0, ROWS) as row, i (i)}
        <tr>
          {#each columns as { key, role }, j (key)}<td class:muted={role === 'ignore'}>{row[j]}</td>{/each}
        </tr>
      {/each}
    </tbody>
  </table>
</div>
<div class="row spread small">
  <span class="muted">
    {table.columns.length > COLUMNS ? `The first ${COLUMNS} of ${count(table.columns.length)} columns.` : ''}
  </span>
  {#if !showsDesks}<button class="quiet" onclick={() => (namesDesks = true)}>
      Columns belong to different desks
    </button>{/if}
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
  .desk {
    width: 10em;
    margin-top: 4px;
    color: var(--ink);
  }
</style>
