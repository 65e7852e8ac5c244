<!-- Worked through by keyboard: arrows move, a digit gives the cause, and Enter saves and goes on. -->
<script lang="ts">
  import { tick, type Snippet } from 'svelte';
  import CellText from '../../components/CellText.svelte';
  import Pager from '../../components/Pager.svelte';
  import type { ResultOf } from '../../lib/api.ts';
  import { counted } from '../../lib/format.ts';
  import ExplanationForm from './ExplanationForm.svelte';
  import { isBlank, isExplained, type Row, type Worklist } from './worklist.svelte.ts';

  interface Props {
    rows: Row[];
    worklist: Worklist;
    causes: ResultOf<'exceptions.causes'>;
    filters: Snippet;
    empty: Snippet;
  }
  let { rows, worklist, causes, filters, empty }: Props = $props();

  const limit = 100;
  let chosen = $state('');
  let list = $state<HTMLElement>();
  let form = $state<ExplanationForm>();
  const index = $derived(
    Math.max(
      0,
      rows.findIndex(({ reference }) => reference === chosen),
    ),
  );
  const offset = $derived(index - (index % limit));
  const current = $derived(rows.at(index));
  const isOpen = (row: Row): boolean => !isExplained(worklist.stored(row));

  /** Never another bank's desk, nor one that has any words of its own. */
  const sameDay = $derived(
    rows.filter(
      (row) =>
        row !== current &&
        row.day === current?.day &&
        row.institution === current.institution &&
        isBlank(worklist.shown(row)) &&
        isBlank(worklist.stored(row)),
    ),
  );

  // The form stays on its exception when the rows before it change.
  $effect(() => {
    if (current) chosen = current.reference;
  });

  async function moveTo(next: number): Promise<void> {
    chosen = rows[Math.max(0, Math.min(rows.length - 1, next))].reference;
    await tick();
    list?.querySelector<HTMLElement>('[aria-current] button')?.focus();
  }

  function onKey(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const steps: Record<string, number> = {
      ArrowDown: 1,
      ArrowUp: -1,
      PageDown: 10,
      PageUp: -10,
      Home: -Infinity,
      End: Infinity,
    };
    const cause = /^\d$/.test(event.key) ? causes[Number(event.key) - 1]?.cause : undefined;
    if (event.key in steps) void moveTo(index + steps[event.key]);
    else if (cause) {
      worklist.edit(rows[index], { cause });
      form?.focusText();
    } else return;
    event.preventDefault();
  }

  function goOn(): void {
    const later = rows.findIndex((row, i) => i > index && isOpen(row));
    const next = later >= 0 ? later : rows.findIndex(isOpen);
    void moveTo(next >= 0 ? next : index);
  }

  /** Unless the validator is already typing elsewhere. */
  function startHere(table: HTMLElement): void {
    if (document.activeElement?.tagName === 'MAIN') table.querySelector('button')?.focus();
  }
</script>

<div class:with-side={current}>
  <section class="card stack" aria-label="List">
    <div class="row">{@render filters()}</div>
    {#if current}
      <table bind:this={list} {@attach startHere}>
        <thead>
          <tr>
            <th scope="col" class="name">Portfolio</th>
            <th scope="col" class="day">Date</th>
            <th scope="col" class="numeric multiple">Loss / VaR</th>
            <th scope="col">Explanation</th>
          </tr>
        </thead>
        <tbody>
          {#each rows.slice(offset, offset + limit) as row (row.reference)}
            {@const { cause, text } = worklist.shown(row)}
            <tr aria-current={row === current || undefined}>
              <th scope="row">
                <button
                  tabindex={row === current ? 0 : -1}
                  aria-label="Explain {row.portfolioName} on {row.day}"
                  onkeydown={onKey}
                  onclick={() => (row === current ? form?.focusText() : (chosen = row.reference))}
                >
                  {row.portfolioName}
                </button>
              </th>
              <td>{row.day}</td>
              <td class="numeric"><CellText cell={row.cells.multiple} /></td>
              <td>
                {#if worklist.isUnsaved(row)}<span class="tag">Not saved</span>{:else if !isOpen(row)}✓{/if}
                {causes.find((one) => one.cause === cause)?.name}
                {#if row.sameTextDays}<span class="tag caution">Repeated</span>{/if}
                {#if row.raisedTo !== undefined}<span class="tag caution">
                    Multiplier raised
                  </span>{:else if row.waiver !== undefined}<span class="tag">
                    Disregarded
                  </span>{:else if row.isBlank}<span class="tag">Blank day</span>{/if}
                {#if row.attached > 0}<span class="tag">{counted(row.attached, 'file')}</span>{/if}
                <span class="muted">{text}</span>
                {#if isOpen(row) && isBlank({ cause, text })}<span class="muted">
                    <CellText cell={row.cells.waiting} />
                  </span>{/if}
              </td>
            </tr>
          {/each}
        </tbody>
      </table>
      <Pager total={rows.length} {limit} bind:offset={() => offset, moveTo} />
    {:else}
      {@render empty()}
    {/if}
  </section>
  {#if current}
    <aside class="card" aria-label="Explanation">
      <!-- A new form for each exception, so that keys meant for one never reach another. -->
      {#key current.reference}<ExplanationForm
          bind:this={form}
          row={current}
          {sameDay}
          {worklist}
          {causes}
          onsaved={goOn}
          onleave={() => moveTo(index)}
        />{/key}
    </aside>
  {/if}
</div>

<style>
  .with-side {
    grid-template-columns: minmax(0, 1fr) 330px;
  }
  table {
    table-layout: fixed;
  }
  .name {
    width: 25%;
  }
  .day {
    width: 8.4em;
  }
  .multiple {
    width: 9.5em;
  }
  :is(th, td):first-child {
    padding-left: 0.65em;
  }
  tbody :is(th, td) {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  tbody tr {
    position: relative;
  }
  tbody tr:hover {
    background: var(--sunken);
  }
  tbody tr[aria-current] {
    background: var(--accent-tint);
  }
  tbody button,
  tbody button:hover {
    max-width: 100%;
    min-height: 0;
    overflow: clip;
    padding: 0;
    border: 0;
    outline: none;
    background: none;
    font-weight: inherit;
    text-overflow: ellipsis;
    scroll-margin: 48px;
  }
  /* The whole row is the button. */
  tbody button::after {
    position: absolute;
    inset: 0;
    content: '';
  }
  tbody button:focus-visible::after {
    outline: 2px solid var(--accent);
    outline-offset: -2px;
  }
</style>
