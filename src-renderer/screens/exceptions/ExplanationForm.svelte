<script lang="ts">
  import CellText from '../../components/CellText.svelte';
  import type { ResultOf } from '../../lib/api.ts';
  import { counted } from '../../lib/format.ts';
  import { linkTo } from '../../lib/route.svelte.ts';
  import Attachments from '../review/Attachments.svelte';
  import type { Row, Worklist } from './worklist.svelte.ts';

  interface Props {
    row: Row;
    /** The same bank's other exceptions of that date, where nothing has been said of them. */
    sameDay: Row[];
    worklist: Worklist;
    causes: ResultOf<'exceptions.causes'>;
    onsaved(): void;
    onleave(): void;
  }
  let { row, sameDay, worklist, causes, onsaved, onleave }: Props = $props();

  let textBox: HTMLTextAreaElement;
  let isShared = $state(false);
  const explanation = $derived(worklist.shown(row));

  export function focusText(): void {
    textBox.focus();
  }

  function save(event: SubmitEvent): void {
    event.preventDefault();
    void worklist.save(row, isShared ? sameDay : [], explanation);
    isShared = false;
    onsaved();
  }

  function onKey(event: KeyboardEvent): void {
    if (event.isComposing) return;
    if (event.key === 'Escape') onleave();
    else if (event.key === 'Enter' && !event.shiftKey) textBox.form?.requestSubmit();
    else return;
    event.preventDefault();
    event.stopPropagation();
  }
</script>

<form class="stack" onsubmit={save}>
  <div>
    <h2><a href={linkTo('run', row.runId)}>{row.portfolioName}</a></h2>
    <p class="muted">
      {row.day}{row.loss === null ? '' : ` · ${row.cells.loss} lost · VaR ${row.cells.valueAtRisk}`}
    </p>
    {#if row.cells.rules.text}<p><CellText cell={row.cells.rules} /></p>{/if}
  </div>
  <fieldset>
    <legend>Cause</legend>
    {#each causes as { cause, name, meaning }, i (cause)}
      <label class="inline" data-help={meaning}>
        <input
          type="radio"
          name="cause"
          required
          checked={explanation.cause === cause}
          onchange={() => worklist.edit(row, { cause })}
          onkeydown={onKey}
        />{name}<kbd aria-hidden="true">{i + 1}</kbd>
      </label>
    {/each}
  </fieldset>
  <label>
    <span>What happened</span>
    <textarea
      bind:this={textBox}
      rows="4"
      required
      bind:value={() => explanation.text, (text) => worklist.edit(row, { text })}
      onkeydown={onKey}></textarea>
  </label>
  {#if sameDay.length > 0}
    <label class="inline">
      <input type="checkbox" bind:checked={isShared} onkeydown={onKey} />Also for {counted(
        sameDay.length,
        'other desk',
      )} on this day
    </label>
  {/if}
  {#if worklist.isUnsaved(row) && worklist.stored(row).text}
    <p class="muted small">This will replace “{worklist.stored(row).text}”</p>
  {/if}
  <div class="row">
    <button class="primary">Save and go on</button>
    {#if worklist.isUnsaved(row)}<button type="button" onclick={() => worklist.discard(row)}>Discard</button>{/if}
  </div>
  <Attachments to={{ portfolioId: row.portfolioId, day: row.day }} />
  <p class="keys muted small">
    <span><kbd>↑</kbd> <kbd>↓</kbd> move in the list</span>
    <span><kbd>1</kbd> to <kbd>6</kbd> give the cause</span>
    <span><kbd>Enter</kbd> save and go on</span>
    <span><kbd>Esc</kbd> back to the list</span>
  </p>
</form>

<style>
  fieldset label {
    min-height: 25px;
  }
  fieldset kbd {
    width: 1.6em;
    margin-left: auto;
    padding: 0;
    text-align: center;
  }
  .keys {
    display: grid;
    grid-template-columns: auto auto;
    gap: 5px 8px;
  }
</style>
