<script lang="ts">
  import type { ImportChoices } from '../../../src-main/import/index.ts';

  interface Props {
    applied: ImportChoices;
    resolved: ImportChoices;
    onchoose(changes: ImportChoices): void;
    onreset(): void;
  }
  let { applied, resolved, onchoose, onreset }: Props = $props();

  const ENCODINGS = [
    'utf-8',
    'utf-16le',
    'utf-16be',
    'windows-1250',
    'windows-1251',
    'windows-1252',
    'windows-1253',
    'windows-1254',
    'shift_jis',
    'gbk',
    'big5',
    'euc-kr',
  ];
  const LISTS: [key: keyof ImportChoices, label: string, options: Record<string, string>][] = [
    ['pitOrientation', 'A high PIT is', { 'high-is-loss': 'a large loss', 'high-is-profit': 'a large profit' }],
    ['pitScale', 'PIT runs', { fraction: 'to 1', percent: 'to 100' }],
    ['pnlSign', 'Positive P&L is', { 'profit-positive': 'a profit', 'loss-positive': 'a loss' }],
    ['varSign', 'VaR is written', { positive: 'positive', negative: 'negative' }],
    [
      'dateOrder',
      'Dates have',
      { 'day-first': 'the day first', 'month-first': 'the month first', 'year-first': 'the year first' },
    ],
    ['dateSystem', 'Serial dates count from', { '1900': '1900', '1904': '1904' }],
    ['decimalMark', 'Decimal mark', { point: 'point', comma: 'comma' }],
    ['delimiter', 'Separator', { ',': 'comma', ';': 'semicolon', '\t': 'tab', '|': 'pipe', ' ': 'space' }],
    ['encoding', 'Encoding', Object.fromEntries(ENCODINGS.map((name) => [name, name]))],
  ];
</script>

<div class="fields">
  <label class="name">
    <span>Portfolio name, where no column gives one</span>
    <input
      value={applied.portfolioName}
      placeholder="The file’s name"
      onchange={({ currentTarget }) => onchoose({ portfolioName: currentTarget.value.trim() || undefined })}
    />
  </label>
</div>
<details>
  <summary>Change how it is read</summary>
  <div class="fields">
    {#each LISTS as [key, label, options] (key)}
      {@const found = applied[key] === undefined && resolved[key] !== undefined ? String(resolved[key]) : ''}
      <label>
        <span>{label}</span>
        <select
          value={applied[key] ?? ''}
          onchange={({ currentTarget }) => onchoose({ [key]: currentTarget.value || undefined })}
        >
          <option value="">Automatic{found && ` (${options[found] ?? found})`}</option>
          {#each Object.entries(options) as [value, text] (value)}<option {value}>{text}</option>{/each}
        </select>
      </label>
    {/each}
    <label>
      <span>Header row, 0 for none</span>
      <input
        type="number"
        min="0"
        value={applied.headerRow}
        placeholder={String(resolved.headerRow ?? '')}
        onchange={({ currentTarget }) =>
          onchoose({ headerRow: currentTarget.value === '' ? undefined : currentTarget.valueAsNumber })}
      />
    </label>
    <button onclick={onreset}>Undo my choices</button>
  </div>
</details>

<style>
  .name {
    width: 24em;
  }
</style>
