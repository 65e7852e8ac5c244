<script lang="ts">
  import type { FilePreview } from '../../../src-main/api/operations/imports.ts';
  import type { Table } from '../../../src-main/presentation/blocks.ts';
  import type { ImportChoices } from '../../../src-main/import/index.ts';
  import Bullets from '../../components/Bullets.svelte';
  import Callout from '../../components/Callout.svelte';
  import DataTable from '../../components/DataTable.svelte';
  import { count, counted } from '../../lib/format.ts';
  import { withChoices } from '../../lib/incoming.svelte.ts';
  import DoubtCallout from './DoubtCallout.svelte';
  import ReadingChoices from './ReadingChoices.svelte';
  import SheetPreview from './SheetPreview.svelte';

  interface Props {
    name: string;
    preview: FilePreview | undefined;
    /** The validator's own choices over the template's. */
    applied: ImportChoices;
    choices: ImportChoices;
    onremove(): void;
  }
  let { name, preview, applied, choices = $bindable(), onremove }: Props = $props();

  const reading = $derived(preview?.reading);
  const choose = (changes: ImportChoices): void => void (choices = withChoices(choices, changes));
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
  /** A choice holds for the whole file, so portfolios that need the same one share a doubt. */
  const doubts = $derived([
    ...Map.groupBy(
      preview?.portfolios.flatMap((one) => one.doubts.map((doubt) => ({ name: one.name, doubt }))) ?? [],
      ({ doubt }) => doubt.title + doubt.remedies.map(({ flags }) => flags).join(),
    ).values(),
  ]);

  function named(names: string[]): string {
    if (names.length > 1 && names.length === preview?.portfolios.length) return `All ${count(names.length)}`;
    return names.length > 3 ? `${names[0]} and ${count(names.length - 1)} more` : names.join(', ');
  }

  function whose(names: string[]): string {
    const total = preview?.portfolios.length ?? 0;
    if (names.length < total) return `In ${named(names)}. A remedy chosen here applies to the whole file.`;
    return total > 1 ? `In each of ${counted(total, 'portfolio')}, such as ${names[0]}` : '';
  }

  function useSheet(sheet: string | null, used: boolean): void {
    const sheets = reading?.tables
      .filter((table) => (table.sheet === sheet ? used : table.used))
      .map((table) => table.sheet ?? '');
    choose({ sheets: sheets?.length ? sheets : undefined });
  }
</script>

<section class="card stack" aria-label={name}>
  <div class="row">
    <h2>{name}</h2>
    <span class="muted grow">{preview?.portfolios.length ? counted(preview.portfolios.length, 'portfolio') : ''}</span>
    <button class="quiet" onclick={onremove}>Remove</button>
  </div>

  {#if !preview}
    <p class="muted" aria-busy="true">Reading…</p>
  {:else if preview.refusal}
    <Callout status="red">{preview.refusal}</Callout>
  {/if}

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
    {#each isClean ? doubts : [] as group, i (i)}
      <DoubtCallout
        doubt={group[0].doubt}
        whose={whose([...new Set(group.map((one) => one.name))])}
        onremedy={(remedy) => choose(remedy.choices)}
      />
    {/each}
    {#if reading.problemCount > 0}
      <Callout status="red">
        This file has {counted(reading.problemCount, 'problem')}{reading.problemCount > reading.problems.length
          ? `, of which the first ${count(reading.problems.length)} are listed`
          : ''}. Correct it and drop it here again.
      </Callout>
      <DataTable table={problems} />
    {/if}
    {#if choices.badCellsAsMissing || reading.problems.some(({ canBeMissing }) => canBeMissing)}
      <label class="inline">
        <input
          type="checkbox"
          checked={choices.badCellsAsMissing}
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
      {applied}
      resolved={reading?.resolved ?? {}}
      onchoose={choose}
      onreset={() => (choices = {})}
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
