<script lang="ts">
  import type { ImportChoices } from '../../../src-main/import/index.ts';
  import { attempt } from '../../lib/activity.svelte.ts';
  import { call } from '../../lib/api.ts';
  import { CHOICE_GROUPS } from './choice-labels.ts';

  interface Props {
    applied: ImportChoices;
    resolved: ImportChoices;
    onchoose(changes: ImportChoices): void;
    onreset(): void;
  }
  let { applied, resolved, onchoose, onreset }: Props = $props();

  function type(key: keyof ImportChoices, kind: 'whole' | 'level', text: string): Promise<void> {
    return attempt(async () => {
      if (text === '') onchoose({ [key]: undefined });
      else onchoose({ [key]: kind === 'level' ? await call('configurations.level', { text }) : Number(text) });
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
    {#each Object.entries(CHOICE_GROUPS) as [group, fields] (group)}
      <div class="group" role="group" aria-label={group}>
        <h3>{group}</h3>
        <div class="choices">
          {#each fields as [key, label, options] (key)}
            {@const found = applied[key] === undefined && resolved[key] !== undefined ? String(resolved[key]) : ''}
            <label>
              <span>{label}</span>
              {#if typeof options === 'string'}
                <input
                  type={options === 'whole' ? 'number' : 'text'}
                  min={key === 'headerRow' ? 0 : 1}
                  value={applied[key]}
                  placeholder="Automatic{found && ` (${found})`}"
                  onchange={({ currentTarget }) =>
                    currentTarget.reportValidity() && type(key, options, currentTarget.value.trim())}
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
