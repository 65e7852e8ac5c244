// Charts for paper: the same Chart.js drawing as on screen, as vectors for PDF and as pixels for Word.
import { BasicPlatform, Chart as ChartJs } from 'chart.js';
import { Context } from 'svgcanvas';
import type { Chart } from '../../src-main/presentation/blocks.ts';
import { drawingOf } from './configuration.ts';
import { paletteOf, type Palette } from './palette.ts';

const PIXELS_PER_POINT = 3;
let onPaper: Palette | undefined;

function paperPalette(): Palette {
  return (onPaper ??= paletteOf(
    document.body.appendChild(Object.assign(document.createElement('i'), { className: 'paper', hidden: true })),
  ));
}

export function sizeOf(chart: Chart): { width: number; height: number } {
  return { width: chart.wide ? 820 : 400, height: chart.height ?? 200 };
}

export async function fontsReady(): Promise<void> {
  await Promise.all([400, 500, 600].map((weight) => document.fonts.load(`${weight} 11px Inter, "Inter Full"`)));
}

function drawOnce<Result>(
  chart: Chart,
  canvas: HTMLCanvasElement,
  devicePixelRatio: number,
  take: () => Result,
): Result {
  const drawing = drawingOf(chart, paperPalette());
  const options = { ...drawing.options, responsive: false, events: [], devicePixelRatio };
  const drawn = new ChartJs(canvas, { ...drawing, options, platform: BasicPlatform });
  const result = take();
  drawn.destroy();
  return result;
}

const measurer = document.createElement('canvas').getContext('2d');

export function svgOf(chart: Chart): SVGSVGElement {
  const size = sizeOf(chart);
  const context = new Context({ ...size, ctx: measurer });
  const canvas = { ...size, style: {}, getContext: () => context };
  context.canvas = canvas;
  // The annotation plugin fills the current path after its text, and here the text would be that path.
  const fillText = context.fillText.bind(context);
  context.fillText = (text, x, y) => {
    fillText(text, x, y);
    context.beginPath();
  };
  const svg = drawOnce(
    chart,
    canvas as unknown as HTMLCanvasElement,
    1,
    () => context.getSvg().cloneNode(true) as SVGSVGElement,
  );
  svg.setAttribute('viewBox', `0 0 ${size.width} ${size.height}`);
  svg.setAttribute('aria-hidden', 'true');
  return svg;
}

/** With `titled`, the picture stands by itself, as a saved image must. */
export function pngOf(chart: Chart, titled = false): { base64: string; aspect: number } {
  const { width, height } = titled ? { width: 900, height: Math.max(420, chart.height ?? 0) } : sizeOf(chart);
  const top = titled ? 34 : 0;
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  const page = Object.assign(document.createElement('canvas'), {
    width: width * PIXELS_PER_POINT,
    height: (height + top) * PIXELS_PER_POINT,
  });
  const context = page.getContext('2d') as CanvasRenderingContext2D;
  context.scale(PIXELS_PER_POINT, PIXELS_PER_POINT);
  context.fillStyle = paperPalette()('surface');
  context.fillRect(0, 0, width, height + top);
  context.fillStyle = paperPalette()('ink');
  context.font = '600 15px Inter';
  if (titled) context.fillText(chart.title, 10, 23);
  drawOnce(chart, canvas, PIXELS_PER_POINT, () => context.drawImage(canvas, 0, top, width, height));
  return { base64: page.toDataURL('image/png').split(',')[1], aspect: page.height / page.width };
}
