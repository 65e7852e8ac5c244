// Charts for paper: the same Chart.js drawing as on screen, as vectors for PDF and as pixels for Word.
import { BasicPlatform, Chart as ChartJs, LineElement, type Plugin } from 'chart.js';
import type { Chart } from '../../src-main/presentation/blocks.ts';
import { drawingOf } from './configuration.ts';
import { paletteOf, type Palette } from './palette.ts';
import { SvgContext } from './svg-context.ts';

export interface Size {
  width: number;
  height: number;
}

const PIXELS_PER_POINT = 3;
let onPaper: Palette | undefined;

function paperPalette(): Palette {
  return (onPaper ??= paletteOf(
    document.body.appendChild(Object.assign(document.createElement('i'), { className: 'paper', hidden: true })),
  ));
}

export async function fontsReady(): Promise<void> {
  await Promise.all([400, 500, 600].map((weight) => document.fonts.load(`${weight} 11px Inter, "Inter Full"`)));
}

/**
 * An SVG context cannot replay a Path2D, which Chart.js uses unless a line has `segment` options. Given from the
 * start, those would be resolved for every pair of points, so they come once the line's segments are worked out.
 */
const STROKE_DIRECTLY: Plugin = {
  id: 'stroke-directly',
  beforeDatasetDraw(_, { meta: { dataset } }) {
    if (dataset instanceof LineElement && dataset.segments.length > 0) {
      dataset.options = { ...dataset.options, segment: {} as never };
    }
  },
};

/** `take` gets the drawing before Chart.js clears it. */
function drawOnce(chart: Chart, canvas: object, devicePixelRatio: number, take: () => void): void {
  const drawing = drawingOf(chart, paperPalette());
  const plugins = { ...drawing.options?.plugins, tooltip: false as never };
  const options = { ...drawing.options, plugins, responsive: false, events: [], devicePixelRatio };
  const drawn = new ChartJs(canvas as HTMLCanvasElement, {
    ...drawing,
    options,
    plugins: [...(drawing.plugins ?? []), STROKE_DIRECTLY],
    platform: BasicPlatform,
  });
  take();
  drawn.destroy();
}

export function svgOf(chart: Chart, { width, height }: Size): SVGSVGElement {
  const svg = document.createElementNS('http://www.w3.org/2000/svg', 'svg');
  svg.setAttribute('viewBox', `0 0 ${width} ${height}`);
  svg.setAttribute('aria-hidden', 'true');
  const context = new SvgContext(svg, width, height);
  drawOnce(chart, context.canvas, 1, () => context.flush());
  return svg;
}

/** In base 64. With `titled`, the picture stands by itself, as a saved image must. */
export function pngOf(chart: Chart, { width, height }: Size, titled = false): string {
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
  return page.toDataURL('image/png').split(',')[1];
}
