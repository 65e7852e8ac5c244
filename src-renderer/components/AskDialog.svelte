<script lang="ts">
  import { messageOf } from '../lib/api.ts';
  import { asking, type Question } from '../lib/ask.svelte.ts';
  import { session } from '../lib/session.svelte.ts';
  import { guardUnsaved } from '../lib/unsaved.ts';
  import Callout from './Callout.svelte';

  let { question }: { question: Question } = $props();

  let error = $state('');
  let busy = $state(false);
  let isEdited = false;
  let text = $derived(question.text);

  $effect(() => guardUnsaved(() => isEdited));

  const valuesOf = (form: HTMLFormElement): Record<string, string> =>
    Object.fromEntries(new FormData(form)) as Record<string, string>;

  async function submit(event: SubmitEvent & { currentTarget: HTMLFormElement }): Promise<void> {
    event.preventDefault();
    const [asked, dialog] = [question, event.currentTarget.closest('dialog')];
    const values = valuesOf(event.currentTarget);
    busy = true;
    try {
      await asked.submit(values);
      // Submitting may itself have asked the next question.
      if (asking.question === asked) dialog?.close();
      await session.refresh();
    } catch (failure) {
      error = messageOf(failure);
    } finally {
      busy = false;
    }
  }
</script>

<dialog
  class="card"
  aria-labelledby="question"
  {@attach (dialog) => dialog.showModal()}
  onclose={() => (asking.question = null)}
>
  <form
    onsubmit={submit}
    oninput={() => (isEdited = true)}
    onchange={({ currentTarget }) => (text = question.describe?.(valuesOf(currentTarget)) ?? text)}
    autocomplete="off"
  >
    <h2 id="question">{question.title}</h2>
    {#if text}<p class="muted lines">{text}</p>{/if}
    {#each question.fields as { name, label, value = '', type = 'text', options, optional, half } (name)}
      <label class:half>
        <span>{label}{optional ? ' (optional)' : ''}</span>
        {#if options}
          <select {name} {value} required={!optional}>
            {#each options as [choice, words] (choice)}<option value={choice}>{words}</option>{/each}
          </select>
        {:else if type === 'lines'}
          <textarea {name} {value} rows={value.length > 240 ? 9 : 4} required={!optional}></textarea>
        {:else}
          <input {name} {type} {value} required={!optional} />
        {/if}
      </label>
    {/each}
    {#if error}<Callout status="red">{error}</Callout>{/if}
    <div class="row">
      <button type="button" onclick={({ currentTarget }) => currentTarget.closest('dialog')?.close()}>Cancel</button>
      <button class={question.danger ? 'danger' : 'primary'} disabled={busy}>{question.action}</button>
    </div>
  </form>
</dialog>

<style>
  dialog {
    width: 500px;
    padding: 20px 22px;
    color: inherit;
    box-shadow: 0 14px 44px rgb(0 0 0 / 0.28);
  }
  dialog::backdrop {
    background: rgb(10 14 20 / 0.45);
  }
  form {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: 12px;
  }
  form > :global(:not(.half)) {
    grid-column: 1 / -1;
  }
  .row {
    justify-content: end;
    margin-top: 4px;
  }
</style>
