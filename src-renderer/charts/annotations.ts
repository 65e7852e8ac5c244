import type { Plugin } from 'chart.js';
import type { AnnotationOptions } from 'chartjs-plugin-annotation';
import type { Chart, Marker, Outlier } from '../../src-main/presentation/blocks.ts';
import { faded, type Palette } from './palette.ts';

const FONT = { size: 10, weight: 600 };

function zoneOf({ from, to, status, label }: NonNullable<Chart['zones']>[number], palette: Palette): AnnotationOptions {
  return {
    type: 'box',
    drawTime: 'beforeDatasetsDraw',
    yMin: from,
    yMax: to,
    borderWidth: 0,
    backgroundColor: faded(palette(status), { green: 0.07, amber: 0.15, red: 0.2 }[status]),
    label: {
      display: true,
      content: label,
      color: palette(status),
      font: FONT,
      position: { x: 'start', y: from === 0 ? 'end' : 'start' },
      padding: 3,
    },
  };
}

function markerOf({ axis, at, label }: Marker, palette: Palette): AnnotationOptions {
  return {
    type: 'line',
    scaleID: axis,
    value: at,
    borderColor: palette('ink'),
    borderWidth: 1,
    borderDash: [5, 4],
    label: {
      display: label !== '',
      content: label,
      color: palette('ink'),
      backgroundColor: faded(palette('surface'), 0.85),
      borderRadius: 0,
      font: FONT,
      position: axis === 'x' ? 'end' : 'start',
      padding: 2,
    },
  };
}

function rangeOf([from, to]: [number, number], palette: Palette): AnnotationOptions {
  const backgroundColor = faded(palette('accent'), 0.1);
  return { type: 'box', drawTime: 'beforeDatasetsDraw', xMin: from, xMax: to, borderWidth: 0, backgroundColor };
}

export function annotationsOf({ zones = [], markers = [] }: Chart, palette: Palette): AnnotationOptions[] {
  return [
    ...zones.map((zone) => zoneOf(zone, palette)),
    ...markers.flatMap(({ range }) => (range ? [rangeOf(range, palette)] : [])),
    ...markers.map((marker) => markerOf(marker, palette)),
  ];
}

const ARROW = 9;

/** An arrowhead at the edge for each point off the scale, and its label wherever that covers no other. */
export function outlierArrows(outliers: Outlier[], overDays: boolean, palette: Palette): Plugin {
  return {
    id: 'outliers',
    afterDatasetsDraw({ ctx, chartArea: { left, right, top, bottom }, scales, options }) {
      const labelled: [x: number, y: number, width: number][] = [];
      ctx.save();
      ctx.font = `${FONT.weight} ${FONT.size}px ${options.font?.family}`;
      ctx.textBaseline = 'middle';
      for (const outlier of outliers) {
        const [farX, farY] = [scales.x.getPixelForValue(outlier.x), scales.y.getPixelForValue(outlier.y)];
        const [x, y] = [Math.min(right, Math.max(left, farX)), Math.min(bottom, Math.max(top, farY))];
        const [across, down] = [Math.sign(Math.round(farX - x)), Math.sign(Math.round(farY - y))];
        // Off both scales, or off the days shown, it has been zoomed out of view.
        if (across !== 0 && (down !== 0 || overDays)) continue;
        ctx.fillStyle = palette('alert');
        ctx.beginPath();
        ctx.moveTo(x, y);
        ctx.lineTo(x - ARROW * (across + down / 2), y - ARROW * (down + across / 2));
        ctx.lineTo(x - ARROW * (across - down / 2), y - ARROW * (down - across / 2));
        ctx.fill();

        const { width } = ctx.measureText(outlier.label);
        const labelX = x + ARROW + 2 + width > right ? x - ARROW - 2 - width : x + ARROW + 2;
        const labelY = Math.min(bottom - 7, Math.max(top + 9, y));
        const covers = ([otherX, otherY, otherWidth]: (typeof labelled)[number]): boolean =>
          Math.abs(otherY - labelY) < 12 && labelX < otherX + otherWidth + ARROW && otherX < labelX + width + ARROW;
        if (labelled.some(covers)) continue;
        labelled.push([labelX, labelY, width]);
        ctx.fillStyle = faded(palette('surface'), 0.85);
        ctx.beginPath();
        ctx.rect(labelX - 2, labelY - 6, width + 4, 12);
        ctx.fill();
        ctx.fillStyle = palette('alert');
        ctx.fillText(outlier.label, labelX, labelY);
      }
      ctx.restore();
    },
  };
}
