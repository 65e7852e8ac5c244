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

  async function save(): Promise<void> {
    notify(`Saved the policy “${await call('configurations.save', { configuration })}”.`);
    session.revision++;
  }

  async function remove(): Promise<void> {
    await call('configurations.delete', { name: configuration.name });
    notify(`Deleted the saved policy “${configuration.name}”. It is still in this form.`);
    session.revision++;
  }

  async function importFile(): Promise<void> {
    const [file] = await chooseFiles('.json', false);
    if (file) configuration = await call('configurations.read', { name: file.name, contents: await file.text() });
  }
</script>

<section class="card fields" aria-label="Save the policy">
  <label class="grow"><span>Policy name</span><input bind:value={configuration.name} maxlength="60" /></label>
  <div class="row">
    <button onclick={() => attempt(save)}>{isSaved ? 'Replace saved' : 'Save'}</button>
    {#if isSaved}<button onclick={() => attempt(remove)}>Delete</button>{/if}
    <button onclick={() => attempt(importFile)}>Import</button>
    <button onclick={() => attempt(async () => saveFile(await call('configurations.export', { configuration })))}>
      Export
    </button>
  </div>
</section>
