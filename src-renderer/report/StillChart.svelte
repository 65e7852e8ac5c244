<script lang="ts">
  import type { Chart } from '../../src-main/presentation/blocks.ts';
  import { sizeOf, svgOf } from '../charts/still.ts';
  import { medium } from '../lib/medium.ts';

  let { chart }: { chart: Chart } = $props();

  // In print the page's printer puts the drawing in.
  const drawsItself = medium() !== 'print';
  // Typing on the cover makes the preview anew, and an unchanged chart must not be drawn again.
  const contents = $derived(JSON.stringify(chart));
  const { width, height } = $derived(sizeOf(chart));

  function draw(place: HTMLElement): (() => void) | undefined {
    if (!drawsItself) return undefined;
    const shown: Chart = JSON.parse(contents);
    // Only once it comes into view: drawing them all at once would hold the window for seconds.
    const observer = new IntersectionObserver((entries) => {
      if (!entries.some(({ isIntersecting }) => isIntersecting)) return;
      observer.disconnect();
      place.replaceChildren(svgOf(shown));
    });
    observer.observe(place);
    return () => observer.disconnect();
  }
</script>

<div class="still" style:aspect-ratio="{width} / {height}" role="img" aria-label={chart.title} {@attach draw}></div>

<style>
  .still :global(svg) {
    display: block;
    width: 100%;
    height: auto;
  }
</style>
