<script lang="ts">
  import type { Report } from '../../src-main/export/report/document.ts';
  import { attempt } from '../lib/activity.svelte.ts';
  import { complete } from './printing.ts';
  import { typeset } from './typeset.ts';

  let { report }: { report: Report } = $props();

  /** Of the wider paper, in pixels. */
  const SHEET_WIDTH = 816;
  let width = $state(SHEET_WIDTH);

  function show(place: HTMLElement): () => void {
    const overtaken = new AbortController();
    const work = typeset(report);
    void attempt(async () => {
      try {
        place.replaceChildren(await complete(work, overtaken.signal));
      } catch (error) {
        if (!overtaken.signal.aborted) throw error;
      }
    });
    // The address's fragment is the window's route, so a link to a page must not be followed as one.
    place.onclick = (event) => {
      if (!(event.target instanceof HTMLAnchorElement)) return;
      event.preventDefault();
      place.querySelector(event.target.hash)?.closest('.sheet')?.scrollIntoView();
    };
    return () => overtaken.abort();
  }
</script>

<div bind:clientWidth={width}>
  <div class="preview" style:zoom={Math.min(1.15, width / SHEET_WIDTH)} {@attach show}></div>
</div>

<style>
  .preview :global(.sheet) {
    margin: 0 auto 14px;
    box-shadow:
      0 0 0 1px var(--rule),
      0 1px 4px rgb(0 0 0 / 0.1);
    content-visibility: auto;
  }
</style>
