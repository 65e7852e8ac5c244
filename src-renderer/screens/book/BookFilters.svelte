<script lang="ts">
  import type { ResultOf } from '../../lib/api.ts';
  import { book, VIEWS } from './book-query.svelte.ts';

  let { whole }: { whole: ResultOf<'book.overview'> } = $props();

  const { institutions, groups, tags, archived } = $derived(whole);

  const choices = $derived([
    {
      key: 'outcome',
      any: 'Any verdict',
      options: [
        ['rejected', 'Rejected'],
        ['not-rejected', 'Not rejected'],
        ['untested', 'No verdict'],
        ['never-run', 'Never run'],
      ],
    },
    {
      key: 'zone',
      any: 'Any traffic light',
      options: [
        ['red', 'Red'],
        ['amber', 'Amber'],
        ['green', 'Green'],
      ],
    },
    {
      key: 'institution',
      any: 'Any institution',
      options: institutions.length > 1 ? institutions.map((name) => [name, name]) : [],
    },
    { key: 'group', any: 'Any group', options: groups.map((path) => [path, path]) },
    { key: 'tag', any: 'Any tag', options: tags.map((tag) => [tag, tag]) },
  ] as const);
</script>

<div class="row">
  <div class="views" role="group" aria-label="View">
    {#each Object.entries(VIEWS) as [view, label] (view)}
      <button aria-pressed={book.view === view} onclick={() => (book.view = view as typeof book.view)}>{label}</button>
    {/each}
  </div>
  <input class="grow" type="search" aria-label="Search the book" placeholder="Search" bind:value={book.filter.search} />
  {#each choices as { key, any, options } (key)}
    {#if options.length > 0}
      <select
        aria-label={any}
        bind:value={() => book.filter[key] ?? '', (value) => Object.assign(book.filter, { [key]: value || undefined })}
      >
        <option value="">{any}</option>
        {#each options as [value, label] (value)}<option {value}>{label}</option>{/each}
      </select>
    {/if}
  {/each}
  {#if archived > 0 || book.filter.archived}
    <label class="inline">
      <input
        type="checkbox"
        bind:checked={() => book.filter.archived === true, (only) => (book.filter.archived = only)}
      />Archived
    </label>
  {/if}
</div>

<style>
  [type='search'] {
    width: 8em;
  }
  select {
    max-width: 10.4em;
  }
  .views {
    display: flex;
    margin-right: 6px;
  }
  .views button {
    border-radius: 0;
  }
  .views button + button {
    border-left: 0;
  }
  .views button:first-child {
    border-radius: 5px 0 0 5px;
  }
  .views button:last-child {
    border-radius: 0 5px 5px 0;
  }
  [aria-pressed='true'] {
    background: var(--accent-tint);
    color: var(--accent);
  }
</style>
