<!-- What a file takes over from the one before it, its doubts, and the remedies that have been chosen for them. -->
<script lang="ts">
  import type { ImportChoices } from '../../../src-main/import/index.ts';
  import type { FilePreview } from '../../../src-main/presentation/data/import-preview.ts';
  import { counted } from '../../lib/format.ts';
  import { withChoices, type IncomingFile } from '../../lib/incoming.svelte.ts';
  import DoubtCallout from './DoubtCallout.svelte';

  interface Props {
    file: IncomingFile;
    preview: FilePreview;
    /** Only a file without questions and problems has doubts worth showing. */
    isClean: boolean;
  }
  let { file = $bindable(), preview, isClean }: Props = $props();

  const desks = $derived([...new Set(preview.portfolios.map(({ desk }) => desk))]);
  /** Desks that need the same remedies share a doubt. */
  const doubts = $derived(
    [
      ...Map.groupBy(
        preview.portfolios.flatMap(({ desk, doubts: own }) => own.map((doubt) => ({ desk, doubt }))),
        ({ doubt }) => doubt.title + doubt.remedies.map(({ flags }) => flags).join(),
      ),
    ].map(([key, group]) => ({ key, doubt: group[0].doubt, own: [...new Set(group.map(({ desk }) => desk))] })),
  );
  /** By doubt, where its remedy is to reach the desks that do not show it. */
  let forAll = $state<Record<string, boolean>>({});

  const named = (names: string[]): string =>
    names.length > 3 ? `${names[0]} and ${counted(names.length - 1, 'other desk')}` : names.join(', ');

  function whose(own: string[]): string {
    if (own.length < desks.length) return `In ${named(own)}`;
    return desks.length > 1 ? `In each of ${counted(desks.length, 'desk')}, such as ${own[0]}` : '';
  }

  function mend(label: string, choices: ImportChoices, own?: string[]): void {
    file.remedies.push({ label, choices, desks: own && own.length < desks.length ? own : undefined });
  }

  /** What a second file needs too is the bank's way, and later files take it over. */
  function accept({ choices, desks: own }: FilePreview['earlier']['offers'][number]): void {
    if (own) mend('Read as in the file before', choices, own);
    else file.choices = withChoices(file.choices, choices);
  }
</script>

{#if preview.earlier.taken}
  <div class="row earlier" role="status">
    <p class="grow">{preview.earlier.taken}</p>
    <button onclick={() => (file.afresh = true)}>Read it afresh</button>
  </div>
{:else if file.afresh}
  <div class="row earlier" role="status">
    <p class="grow">Nothing is taken over from an earlier file.</p>
    <button onclick={() => (file.afresh = false)}>Read it as before</button>
  </div>
{/if}
{#each preview.earlier.offers as offer, i (i)}
  <div class="row earlier" role="status">
    <p class="grow">{offer.desks ? `${named(offer.desks)}: ` : ''}{offer.message}</p>
    <button onclick={() => accept(offer)}>Read it the same way</button>
  </div>
{/each}
{#each file.remedies as { label, desks: own }, i (i)}
  <div class="row earlier" role="status">
    <p class="grow">Chosen for {own ? `${named(own)} in ` : ''}this file only: {label}.</p>
    <button aria-label="Undo the remedy" onclick={() => file.remedies.splice(i, 1)}>Undo</button>
  </div>
{/each}
{#each isClean ? doubts : [] as { key, doubt, own } (key)}
  {@const others = desks.length - own.length}
  <DoubtCallout
    {doubt}
    whose={whose(own)}
    onremedy={({ label, choices }) => mend(label, choices, forAll[key] ? undefined : own)}
  >
    {#if others > 0 && doubt.remedies.length > 0}
      <label class="inline">
        <input type="checkbox" bind:checked={forAll[key]} />
        Also for the file’s {others === 1 ? 'other desk' : counted(others, 'other desk')}
      </label>
    {/if}
  </DoubtCallout>
{/each}

<style>
  .earlier {
    flex-wrap: nowrap;
    padding: 6px 8px 6px 12px;
    border-radius: 6px;
    background: var(--accent-tint);
  }
  .earlier button {
    flex: none;
  }
</style>
