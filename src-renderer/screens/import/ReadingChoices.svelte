<script lang="ts">
  import type { ImportChoices } from '../../../src-main/import/index.ts';
  import { attempt } from '../../lib/activity.svelte.ts';
  import { call } from '../../lib/api.ts';
  import { session } from '../../lib/session.svelte.ts';

  interface Props {
    applied: ImportChoices;
    resolved: ImportChoices;
    onchoose(changes: ImportChoices): void;
    onreset(): void;
  }
  let { applied, resolved, onchoose, onreset }: Props = $props();

  function type(key: keyof ImportChoices, isLevel: boolean, text: string): Promise<void> {
    return attempt(async () => {
      if (text === '') onchoose({ [key]: undefined });
      else onchoose({ [key]: isLevel ? await call('configurations.level', { text }) : Number(text) });
    });
  }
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
  <div class="stack">
    {#each session.catalogue.importForm as { group, fields } (group)}
      <div class="group" role="group" aria-label={group}>
        <h3>{group}</h3>
        <div class="choices">
          {#each fields as { key, label, options, least } (key)}
            {@const found = applied[key] === undefined && resolved[key] !== undefined ? String(resolved[key]) : ''}
            <label>
              <span>{label}</span>
              {#if !options}
                <input
                  type={least === undefined ? 'text' : 'number'}
                  min={least}
                  value={applied[key]}
                  placeholder="Automatic{found && ` (${found})`}"
                  onchange={({ currentTarget }) =>
                    currentTarget.reportValidity() && type(key, least === undefined, currentTarget.value.trim())}
                />
              {:else}
                <select
                  value={applied[key] ?? ''}
                  onchange={({ currentTarget }) => onchoose({ [key]: currentTarget.value || undefined })}
                >
                  <option value="">Automatic{found && ` (${options[found] ?? found})`}</option>
                  {#each Object.entries(options) as [value, text] (value)}<option {value}>{text}</option>{/each}
                </select>
              {/if}
            </label>
          {/each}
        </div>
      </div>
    {/each}
    <div><button onclick={onreset}>Undo my choices</button></div>
  </div>
</details>

<style>
  .name {
    width: 24em;
  }
  .group h3 {
    margin-bottom: 3px;
  }
  .choices {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(11.5em, 1fr));
    gap: 8px 12px;
  }
  .choices :is(input, select) {
    width: 100%;
    max-width: none;
  }
</style>
