<script lang="ts">
  import FactList from '../components/FactList.svelte';
  import PageHeader from '../components/PageHeader.svelte';
  import { COMMANDS } from '../lib/commands.ts';
  import { session } from '../lib/session.svelte.ts';

  const HELD = navigator.userAgent.includes('Mac') ? '⌘' : 'Ctrl';
  const shortcuts: [string, string][] = [
    ...Object.values(COMMANDS).flatMap(({ key, label }): [string, string][] =>
      key ? [[key === 'F1' ? key : `${HELD} + ${key.toUpperCase()}`, label]] : [],
    ),
    [`${HELD} + Enter`, 'Do the screen’s main action'],
    ['/', 'Search'],
  ];

  let search = $state('');
  const groups = $derived(
    Object.entries(session.catalogue.glossary)
      .map(([group, terms]) => ({
        group,
        terms: Object.entries(terms).filter(([name, { title, text }]) =>
          `${name} ${title} ${text}`.toLowerCase().includes(search.trim().toLowerCase()),
        ),
      }))
      .filter(({ terms }) => terms.length > 0),
  );
</script>

<PageHeader
  title="Help"
  subtitle="Spectral Backtest {session.state.version}. The tests are those of Gordy and McNeil (2019)."
>
  <input type="search" aria-label="Search the terms" placeholder="Search the terms" bind:value={search} />
</PageHeader>

{#if !search}
  <div class="halves top">
    <section class="card stack">
      <h2>A first review</h2>
      <ol>
        <li>Drop the bank’s file on the window, and check how it was read.</li>
        <li>Run the tests. Choose the period and the rules; the defaults need no statistician.</li>
        <li>Read the verdict and the worst loss. Settle any doubt about the data first.</li>
        <li>Give each exception its cause, and raise the actions that you require.</li>
        <li>Sign the runs off, and issue the report. The workspace keeps that very file.</li>
      </ol>
    </section>
    <section class="card stack">
      <h2>Shortcuts</h2>
      <FactList items={shortcuts} />
    </section>
  </div>
{/if}

{#each groups as { group, terms } (group)}
  <section class="card stack">
    <h2>{group}</h2>
    <dl class="halves">
      {#each terms as [name, { title, text }] (name)}
        <div>
          <dt><strong>{name}</strong> <span class="muted">{title === name ? '' : title}</span></dt>
          <dd>{text}</dd>
        </div>
      {/each}
    </dl>
  </section>
{:else}
  <p class="muted">No term matches. Try a shorter word.</p>
{/each}

<style>
  .top {
    align-items: stretch;
    gap: 14px;
  }
  ol {
    margin: 0;
    padding-left: 1.4em;
  }
  strong {
    margin-right: 0.3em;
    font-weight: 600;
  }
</style>
