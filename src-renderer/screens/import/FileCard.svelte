<script lang="ts">
  import type { FilePreview } from '../../../src-main/presentation/data/import-preview.ts';
  import type { Table } from '../../../src-main/presentation/blocks.ts';
  import type { ImportChoices } from '../../../src-main/import/index.ts';
  import Bullets from '../../components/Bullets.svelte';
  import Callout from '../../components/Callout.svelte';
  import DataTable from '../../components/DataTable.svelte';
  import { count, counted } from '../../lib/format.ts';
  import { withChoices, type IncomingFile } from '../../lib/incoming.svelte.ts';
  import FileDoubts from './FileDoubts.svelte';
  import ReadingChoices from './ReadingChoices.svelte';
  import SheetPreview from './SheetPreview.svelte';

  interface Props {
    file: IncomingFile;
    preview: FilePreview | undefined;
    onremove(): void;
  }
  let { file = $bindable(), preview, onremove }: Props = $props();

  const reading = $derived(preview?.reading);
  const hasSheets = $derived(reading?.problems.some(({ sheet }) => sheet !== null));
  const problems: Table = $derived({
    kind: 'table',
    columns: [
      ...(hasSheets ? [{ label: 'Sheet' }] : []),
      { label: 'Row', numeric: true },
      { label: 'Column' },
      { label: 'Cause', width: 9 },
    ],
    rows:
      reading?.problems.map(({ sheet, row, column, message }) => [
        ...(hasSheets ? [sheet ?? ''] : []),
        String(row),
        column,
        message,
      ]) ?? [],
  });
  /** A finding that several portfolios share is listed once. Doubts lead each table, and are shown above. */
  const findings: Table = $derived.by(() => {
    const all =
      preview?.portfolios.flatMap((one) =>
        one.findings.rows.slice(one.doubts.length).map((row) => ({ name: one.name, row })),
      ) ?? [];
    return {
      kind: 'table',
      columns: [{ label: 'Portfolio', width: 2 }, ...(preview?.portfolios[0]?.findings.columns ?? [])],
      rows: [...Map.groupBy(all, ({ row }) => JSON.stringify(row)).values()].map((group) => [
        named(group.map((one) => one.name)),
        ...group[0].row,
      ]),
    };
  });

  const isClean = $derived(reading?.questions.length === 0 && reading.problemCount === 0);

  /** A choice for the whole file takes the place of any remedy in the same matter. */
  function choose(changes: ImportChoices): void {
    file.choices = withChoices(file.choices, changes);
    file.remedies = file.remedies.filter(({ choices }) => !Object.keys(changes).some((key) => key in choices));
  }

  function named(names: string[]): string {
    if (names.length > 1 && names.length === preview?.portfolios.length) return `All ${count(names.length)}`;
    return names.length > 3 ? `${names[0]} and ${count(names.length - 1)} more` : names.join(', ');
  }

  function useSheet(sheet: string | null, used: boolean): void {
    const sheets = reading?.tables
      .filter((table) => (table.sheet === sheet ? used : table.used))
      .map((table) => table.sheet ?? '');
    choose({ sheets: sheets?.length ? sheets : undefined });
  }
</script>

<section class="card stack" aria-label={file.name}>
  <div class="row">
    <h2>{file.name}</h2>
    <span class="muted grow">{preview?.portfolios.length ? counted(preview.portfolios.length, 'portfolio') : ''}</span>
    <button class="quiet" onclick={onremove}>Remove</button>
  </div>

  {#if !preview}
    <p class="muted" aria-busy="true">Reading…</p>
  {:else if preview.refusal}
    <Callout status="red">{preview.refusal}</Callout>
  {/if}

  {#if preview}<FileDoubts bind:file {preview} {isClean} />{/if}
  {#if reading}
    {#each reading.questions as { choice, message, options }, i (i)}
      <Callout status="amber">
        <p>{message}</p>
        <div class="row answers">
          {#each options as option (option.label)}
            <button onclick={() => choose({ [option.choice ?? choice]: option.value })}>{option.label}</button>
          {:else}
            Give each column its role in the table below.
          {/each}
        </div>
      </Callout>
    {/each}
    {#if reading.problemCount > 0}
      <Callout status="red">
        This file has {counted(reading.problemCount, 'problem')}{reading.problemCount > reading.problems.length
          ? `, of which the first ${count(reading.problems.length)} are listed`
          : ''}. Correct it and drop it here again.
      </Callout>
      <DataTable table={problems} />
    {/if}
    {#if file.choices.badCellsAsMissing || reading.problems.some(({ canBeMissing }) => canBeMissing)}
      <label class="inline">
        <input
          type="checkbox"
          checked={file.choices.badCellsAsMissing}
          onchange={({ currentTarget }) => choose({ badCellsAsMissing: currentTarget.checked })}
        />
        Treat the bad cells as missing. This choice is recorded with the data.
      </label>
    {/if}
    {#each reading.tables as table, i (table.sheet)}
      <details open={i === reading.tables.findIndex(({ used }) => used)}>
        <summary>
          {table.sheet === null ? 'Columns and first rows' : `Sheet “${table.sheet}”`}, {counted(
            table.rowCount,
            'row',
          )}{table.used ? '' : ', left out'}
        </summary>
        {#if reading.tables.length > 1}
          <label class="inline">
            <input
              type="checkbox"
              checked={table.used}
              onchange={({ currentTarget }) => useSheet(table.sheet, currentTarget.checked)}
            />Read this sheet
          </label>
        {/if}
        <SheetPreview
          {table}
          onchoose={(key, column) => choose({ columns: { [key]: column } })}
          onunit={(key, unit) => choose({ units: { [key]: unit } })}
        />
      </details>
    {/each}
    <h3>How it was read</h3>
    <Bullets items={reading.how} />
  {/if}
  {#if preview}<ReadingChoices
      applied={preview.applied}
      resolved={reading?.resolved ?? {}}
      onchoose={choose}
      onreset={() => Object.assign(file, { choices: {}, remedies: [], afresh: Boolean(preview.earlier.taken) })}
    />{/if}
  {#if findings.rows.length > 0 && isClean}
    <h3>Findings about the data</h3>
    <DataTable table={findings} />
  {/if}
</section>

<style>
  h3 {
    margin-bottom: -7px;
  }
  .answers {
    margin-top: 7px;
  }
</style>
