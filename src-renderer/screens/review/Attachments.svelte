<!-- The files kept with one action or exception. -->
<script lang="ts">
  import type { AttachedTo } from '../../../src-main/workspace/index.ts';
  import { attempt } from '../../lib/activity.svelte.ts';
  import { call, upload } from '../../lib/api.ts';
  import { ask } from '../../lib/ask.svelte.ts';
  import { chooseFiles, saveFile } from '../../lib/files.ts';
  import { fetched } from '../../lib/loaded.svelte.ts';
  import { session } from '../../lib/session.svelte.ts';

  let { to }: { to: AttachedTo } = $props();

  const files = fetched('attachments.list', () => ({ to }));
  const limit = session.catalogue.largestAttachmentMb;

  async function attach(): Promise<void> {
    const subject = to;
    for (const file of await chooseFiles('', true)) {
      if (file.size > limit * 2 ** 20)
        throw new Error(`${file.name} was not attached: it is over the limit of ${limit} MB.`);
      await call('attachments.add', { to: subject, fileId: await upload(file) });
      session.revision++;
    }
  }

  function remove(id: number, name: string): void {
    ask({
      title: `Remove ${name}?`,
      text: 'The file leaves the workspace. The log keeps its name and hash.',
      fields: [],
      action: 'Remove',
      danger: true,
      submit: () => call('attachments.remove', { id }),
    });
  }
</script>

<div class="files">
  {#each files.value ?? [] as { id, name } (id)}
    <div class="file">
      <button
        type="button"
        class="quiet name"
        onclick={() => attempt(async () => saveFile(await call('attachments.file', { id })))}
      >
        {name}
      </button>
      <button type="button" class="quiet" aria-label="Remove {name}" onclick={() => remove(id, name)}>×</button>
    </div>
  {/each}
  <div>
    <button type="button" class="quiet" onclick={() => attempt(attach)}>Attach a file</button>
    <span class="muted small">up to {limit} MB</span>
  </div>
</div>

<style>
  .files {
    margin-left: -7px;
  }
  .file {
    display: flex;
  }
  .name {
    overflow: hidden;
    font-weight: 400;
    text-overflow: ellipsis;
  }
</style>
