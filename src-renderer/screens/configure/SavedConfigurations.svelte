<script lang="ts">
  import { attempt, notify } from '../../lib/activity.svelte.ts';
  import { call } from '../../lib/api.ts';
  import { ask } from '../../lib/ask.svelte.ts';
  import { chooseFiles, saveFile } from '../../lib/files.ts';
  import { fetched } from '../../lib/loaded.svelte.ts';
  import { session } from '../../lib/session.svelte.ts';
  import type { Configuration } from './form-model.ts';

  interface Props {
    configuration: Configuration;
    /** Gives the settings with all that has been typed. */
    settled?(): Promise<Configuration>;
  }
  let { configuration = $bindable(), settled = async () => configuration }: Props = $props();

  const saved = fetched('configurations.list', () => ({}));
  const isSaved = $derived(saved.value?.some(({ name }) => name === configuration.name.trim()));

  async function store(): Promise<void> {
    notify(`Saved the policy “${await call('configurations.save', { configuration })}”.`);
    session.revision++;
  }

  async function save(): Promise<void> {
    const { name } = await settled();
    if (!(await call('configurations.list', {})).some((policy) => policy.name === name.trim())) return store();
    ask({
      title: `Replace the policy “${name}”?`,
      text: 'Runs and reviews keep their own copies of it. To keep both, give these settings another name.',
      fields: [],
      action: 'Replace',
      danger: true,
      submit: store,
    });
  }

  function remove(): void {
    const { name } = configuration;
    ask({
      title: `Delete the policy “${name}”?`,
      text: 'Runs and reviews keep their own copies of it, and its settings stay in this form.',
      fields: [],
      action: 'Delete',
      danger: true,
      submit: () => call('configurations.delete', { name }),
    });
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
    {#if isSaved}<button onclick={remove}>Delete</button>{/if}
    <button onclick={() => attempt(importFile)}>Import</button>
    <button
      onclick={() =>
        attempt(async () => saveFile(await call('configurations.export', { configuration: await settled() })))}
    >
      Export
    </button>
  </div>
</section>
