<script lang="ts">
  import type { ResultOf } from '../../lib/api.ts';
  import { book } from './book-query.svelte.ts';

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
    { key: 'institution', any: 'Any institution', options: institutions.map((name) => [name, name]) },
    { key: 'group', any: 'Any group', options: groups.map((path) => [path, path]) },
    { key: 'tag', any: 'Any tag', options: tags.map((tag) => [tag, tag]) },
  ] as const);
</script>

<div class="row" oninput={() => (book.offset = 0)}>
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
  <div class="views" role="group" aria-label="View">
    <button aria-pressed={book.view === 'list'} onclick={() => (book.view = 'list')}>List</button><button
      aria-pressed={book.view === 'heat'}
      onclick={() => (book.view = 'heat')}
    >
      Heat map
    </button>
  </div>
</div>

<style>
  [type='search'] {
    width: 8em;
  }
  select {
    max-width: 10.4em;
  }
  .views {
    margin-left: 6px;
  }
  .views :first-child {
    border-radius: 5px 0 0 5px;
  }
  .views :last-child {
    border-left: 0;
    border-radius: 0 5px 5px 0;
  }
  [aria-pressed='true'] {
    background: var(--accent-tint);
    color: var(--accent);
  }
</style>
