<script lang="ts">
  import { attempt, notify } from '../../lib/activity.svelte.ts';
  import { call } from '../../lib/api.ts';
  import { chooseFiles, saveFile } from '../../lib/files.ts';
  import { fetched } from '../../lib/loaded.svelte.ts';
  import { session } from '../../lib/session.svelte.ts';
  import type { Configuration } from './form-model.ts';

  let { configuration = $bindable() }: { configuration: Configuration } = $props();

  const saved = fetched('configurations.list', () => ({}));
  const isSaved = $derived(saved.value?.some(({ name }) => name === configuration.name.trim()));

  function load(select: HTMLSelectElement): void {
    configuration = structuredClone(saved.value?.[Number(select.value)]?.configuration ?? session.catalogue.defaults);
    select.value = '';
  }

  async function save(): Promise<void> {
    notify(`Saved the configuration “${await call('configurations.save', { configuration })}”.`);
    session.revision++;
  }

  async function remove(): Promise<void> {
    await call('configurations.delete', { name: configuration.name });
    notify(`Deleted the saved configuration “${configuration.name}”. It is still in this form.`);
    session.revision++;
  }

  async function importFile(): Promise<void> {
    const [file] = await chooseFiles('.json', false);
    if (file) configuration = await call('configurations.read', { name: file.name, contents: await file.text() });
  }
</script>

<section class="card fields" aria-label="Saved configurations">
  <label>
    <span>Start from</span>
    <select onchange={({ currentTarget }) => load(currentTarget)}>
      <option value="" hidden>Choose…</option>
      <option value="-1">The defaults</option>
      {#each saved.value ?? [] as { name }, i (name)}<option value={String(i)}>{name}</option>{/each}
    </select>
  </label>
  <label class="grow"><span>Configuration name</span><input bind:value={configuration.name} maxlength="60" /></label>
  <div class="row">
    <button onclick={() => attempt(save)}>{isSaved ? 'Replace saved' : 'Save'}</button>
    {#if isSaved}<button onclick={() => attempt(remove)}>Delete</button>{/if}
    <button onclick={() => attempt(importFile)}>Import</button>
    <button onclick={() => attempt(async () => saveFile(await call('configurations.export', { configuration })))}>
      Export
    </button>
  </div>
</section>

<style>
  select {
    width: 11em;
  }
</style>
