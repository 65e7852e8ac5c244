<!-- A portfolio's data versions, each with its kept file. -->
<script lang="ts">
  import Bullets from '../../components/Bullets.svelte';
  import FactList from '../../components/FactList.svelte';
  import { attempt } from '../../lib/activity.svelte.ts';
  import { call } from '../../lib/api.ts';
  import { saveFile } from '../../lib/files.ts';
  import { counted, localTime } from '../../lib/format.ts';
  import { fetched } from '../../lib/loaded.svelte.ts';
  import { linkTo } from '../../lib/route.svelte.ts';
  import { joinAnother, OUT_OF_FORCE, readAgain, withdraw } from './import-actions.ts';

  let { portfolioId }: { portfolioId: number } = $props();
  const versions = fetched('imports.versions', () => ({ portfolioId }));
  const identity = fetched('portfolios.identity', () => ({ id: portfolioId }));

  const SHOWN_AT_FIRST = 8;
  let showsAll = $state(false);
  const all = $derived(versions.value ?? []);
  /** A file that was laid again is listed where it stands now, and another model's file only where it changed this one. */
  const telling = $derived(
    all.filter(
      ({ withdrawn, shared, cellsRestated }) => withdrawn?.kind !== 'built-on' && (!shared || cellsRestated > 0),
    ),
  );
  const shown = $derived(showsAll ? all : telling.slice(0, SHOWN_AT_FIRST));
  const candidates = $derived(all.some(({ withdrawn }) => !withdrawn) ? (identity.value?.candidates ?? []) : []);

  const saveSource = (versionId: number): Promise<void> =>
    attempt(async () => saveFile(await call('portfolios.source', { versionId })));
</script>

<section class="card stack">
  <div class="row spread">
    <h2>Data versions</h2>
    {#if candidates.length > 0}
      <button onclick={() => joinAnother(portfolioId, candidates)}>Join another portfolio</button>
    {/if}
  </div>
  {#if identity.value?.joinedTo}
    {@const { id, name } = identity.value.joinedTo}
    <p>Its files and notes now belong to <a href={linkTo('portfolio', id)}>{name}</a>, to which it was joined.</p>
  {:else if identity.value?.otherNames.length}
    <p class="muted">Files also find it as {identity.value.otherNames.map((name) => `“${name}”`).join(', ')}.</p>
  {/if}
  {#each shown as version (version.id)}
    {@const { number, at, fileName, importId, daysAdded, cellsRestated, withdrawn } = version}
    <div class="version">
      <details class="grow">
        <summary class:muted={withdrawn}>
          Version {number}, {localTime(at)}: {counted(daysAdded, 'day')} added{cellsRestated > 0
            ? `, ${counted(cellsRestated, 'cell')} restated`
            : ''}
          <span class="muted file">{fileName}</span>
          {#if withdrawn}<span class="tag">{OUT_OF_FORCE[withdrawn.kind]}</span>{/if}
        </summary>
        <div class="stack">
          {#if withdrawn}
            <p>
              {OUT_OF_FORCE[withdrawn.kind]} by {withdrawn.actor} on {localTime(withdrawn.at)}{withdrawn.reason
                ? `: ${withdrawn.reason}`
                : '.'}
            </p>
          {/if}
          <FactList
            items={[
              ['File', `${fileName}, import ${importId}`],
              ['Imported by', version.actor],
              ['File SHA-256', version.sha256],
              ['Data hash', version.dataHash],
            ]}
          />
          <Bullets items={version.reading} />
          <div><button onclick={() => saveSource(version.id)}>Save the source file</button></div>
        </div>
      </details>
      {#if !withdrawn && !version.shared}
        <button class="quiet" aria-label="Read again {fileName}" onclick={() => attempt(() => readAgain(importId))}>
          Read again
        </button>
        <button
          class="quiet"
          aria-label="Withdraw {fileName}"
          onclick={() => attempt(() => withdraw([importId], fileName, portfolioId))}
        >
          Withdraw
        </button>
      {/if}
    </div>
  {/each}
  {#if shown.length < all.length}
    <div>
      <button class="quiet" onclick={() => (showsAll = true)}>Show all {counted(all.length, 'version')}</button>
    </div>
  {/if}
</section>

<style>
  .version {
    display: flex;
    align-items: baseline;
    gap: 8px;
  }
  .file {
    margin-inline: 0.5em;
    font-weight: 400;
  }
</style>
