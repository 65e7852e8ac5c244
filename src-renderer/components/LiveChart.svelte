<script lang="ts">
  import { Chart as ChartJs } from 'chart.js';
  import zoomPlugin from 'chartjs-plugin-zoom';
  import type { Snippet } from 'svelte';
  import type { Chart } from '../../src-main/presentation/blocks.ts';
  import { drawingOf } from '../charts/configuration.ts';
  import { paletteOf } from '../charts/palette.ts';
  import { pngOf } from '../charts/still.ts';
  import { attempt } from '../lib/activity.svelte.ts';
  import { call } from '../lib/api.ts';
  import { saveFile } from '../lib/files.ts';
  import { session } from '../lib/session.svelte.ts';

  interface Props {
    chart: Chart;
    height?: number;
    /** The first and the last day to show when it opens. */
    stretch?: string[];
    children?: Snippet;
  }

  let { chart, height = 230, stretch, children }: Props = $props();

  let drawn: ChartJs | undefined;
  let zoomed = $state(false);

  function draw(canvas: HTMLCanvasElement): () => void {
    void session.theme;
    const drawing = drawingOf(chart, paletteOf(canvas));
    const mode = chart.days ? 'x' : 'xy';
    const original = { min: 'original', max: 'original' } as const;
    const onZoom = (): void => void (zoomed = true);
    Object.assign(drawing.options?.plugins ?? {}, {
      zoom: {
        limits: { x: original, y: original },
        zoom: { mode, drag: { enabled: true, threshold: 6 }, wheel: { enabled: true, modifierKey: 'ctrl' }, onZoom },
        pan: { mode, enabled: true, modifierKey: 'shift' },
      },
    });
    const made = new ChartJs(canvas, { ...drawing, plugins: [...(drawing.plugins ?? []), zoomPlugin] });
    drawn = made as unknown as ChartJs;
    zoomed = showStretch(canvas);
    return () => made.destroy();
  }

  function showStretch(canvas: HTMLCanvasElement): boolean {
    if (!stretch || !chart.days) return false;
    const min = chart.days.findIndex((day) => day >= stretch[0]);
    const max = chart.days.findLastIndex((day) => day <= stretch[1]);
    if (min < 0 || max < min) return false;
    drawn?.zoomScale('x', { min: min - 0.5, max: max + 0.5 }, 'none');
    canvas.scrollIntoView({ block: 'nearest' });
    return true;
  }

  function zoomIn(): void {
    drawn?.zoom(1.4, 'none');
    zoomed = true;
  }

  function reset(): void {
    drawn?.resetZoom('none');
    zoomed = false;
  }

  function pan({ key }: KeyboardEvent): void {
    if (key === 'ArrowLeft' || key === 'ArrowRight')
      drawn?.pan({ x: key === 'ArrowLeft' ? 60 : -60 }, undefined, 'none');
  }

  async function save(): Promise<void> {
    const { x, y } = drawn?.scales ?? {};
    const shown = zoomed
      ? { ...chart, x: { ...chart.x, min: x.min, max: x.max }, y: { ...chart.y, min: y.min, max: y.max } }
      : chart;
    const base64 = pngOf(shown, { width: 900, height: Math.max(420, chart.height ?? 0) }, true);
    await saveFile(await call('exports.picture', { title: chart.title, base64 }));
  }
</script>

<figure class:wide={chart.wide}>
  <div class="row top">
    <h3 class="grow">{chart.title}</h3>
    {@render children?.()}
    {#if zoomed}<button type="button" class="quiet small" onclick={reset} onkeydown={pan}>Reset</button>{/if}
    <button
      type="button"
      class="quiet small"
      onclick={zoomIn}
      onkeydown={pan}
      data-help="Or drag across the chart. Shift and drag, or the arrow keys, move it."
    >
      Zoom
    </button>
    <button type="button" class="quiet small" onclick={() => attempt(save)}>Save image</button>
  </div>
  <div class="plot" role="img" aria-label="{chart.title}. {chart.caption}" style:height="{chart.height ?? height}px">
    <canvas {@attach draw}></canvas>
  </div>
  <figcaption class="muted small">{chart.caption}</figcaption>
</figure>

<style>
  figure {
    min-width: 0;
  }
  .wide {
    grid-column: 1 / -1;
  }
  .top {
    flex-wrap: nowrap;
    gap: 2px;
    min-height: 30px;
  }
  .plot {
    position: relative;
  }
</style>
