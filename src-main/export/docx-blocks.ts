import { BorderStyle, HeadingLevel, ImageRun, Paragraph } from 'docx';
import type { FileChild, IParagraphOptions } from 'docx';
import type { Banner, Chart } from '../presentation/blocks.ts';
import { INK, ruledTable, sideBySide, STATUS_LOOK, statusRuns, textRuns } from './docx-table.ts';
import type { KeyFigures, PaperBlock, Section } from './report/document.ts';

/** PNG files, by the chart's id. */
export type Pictures = Map<string, Buffer>;

const TWIPS_PER_PIXEL = 15;

export const text = (content: string, options: IParagraphOptions = {}): Paragraph =>
  new Paragraph({ ...options, children: textRuns(content) });
const gap = (): Paragraph => new Paragraph({ spacing: { after: 0, line: 140, lineRule: 'exact' } });

function banner(
  { status, label, sentence, details, cautions = [] }: Banner,
  sentenceSize: number,
  keepNext = true,
): Paragraph[] {
  const color = status ? STATUS_LOOK[status].color : INK.muted;
  const look = {
    border: { left: { style: BorderStyle.SINGLE, size: 24, color, space: 8 } },
    indent: { left: 200 },
    keepNext,
    spacing: { after: 50 },
  };
  return [
    new Paragraph({ ...look, children: [...statusRuns(status), ...textRuns(label, { bold: true, color })] }),
    new Paragraph({ ...look, children: textRuns(sentence, { bold: true, size: sentenceSize }) }),
    ...cautions.map((caution) => new Paragraph({ ...look, children: [...statusRuns('amber'), ...textRuns(caution)] })),
    ...details.map((detail) => text(detail, look)),
  ];
}

function figure(chart: Chart, pictures: Pictures, twips: number): Paragraph[] {
  const png = pictures.get(chart.id) as Buffer;
  // A PNG's header has its width and then its height.
  const aspect = png.readUInt32BE(20) / png.readUInt32BE(16);
  const width = (twips - 140) / TWIPS_PER_PIXEL;
  const altText = { name: 'Chart', title: chart.title, description: chart.caption };
  return [
    ...(chart.title ? [text(chart.title, { style: 'TableTitle' })] : []),
    new Paragraph({
      keepNext: chart.caption !== '',
      spacing: { after: 0 },
      children: [new ImageRun({ type: 'png', data: png, transformation: { width, height: width * aspect }, altText })],
    }),
    ...(chart.caption ? [text(chart.caption, { style: 'Note' })] : []),
  ];
}

function figures(charts: Chart[], pictures: Pictures, width: number): FileChild[] {
  const drawn = charts.map((chart) => figure(chart, pictures, width / charts.length));
  return drawn.length === 1 ? drawn[0] : [sideBySide(drawn, width), gap()];
}

function keyFigure({ label, value }: KeyFigures['items'][number]): Paragraph[] {
  return [
    text(label, { style: 'Note', spacing: { after: 20 } }),
    new Paragraph({
      spacing: { after: 0 },
      children: [...statusRuns(value.status), ...textRuns(value.text, { bold: true, size: 28 })],
    }),
    text(value.detail ?? '', { style: 'Note' }),
  ];
}

export function childrenOf(
  block: PaperBlock,
  { minor, large }: Section,
  pictures: Pictures,
  width: number,
): FileChild[] {
  const style = large ? 'Large' : undefined;
  switch (block.kind) {
    case 'heading':
      return [text(block.text, { heading: minor ? HeadingLevel.HEADING_3 : HeadingLevel.HEADING_2 })];
    case 'paragraph':
      return [text(block.text, { style })];
    case 'list':
      return block.items.map((item) =>
        text(item, { style, numbering: { reference: 'bullets', level: 0 }, spacing: { after: 40 } }),
      );
    case 'banner':
      return [...banner(block, large ? 30 : 23), gap()];
    case 'table':
      return [
        ...(block.title ? [text(block.title, { style: 'TableTitle' })] : []),
        ruledTable(block, width, large ? 20 : undefined),
        block.note ? text(block.note, { style: 'Note' }) : gap(),
      ];
    case 'charts':
      return figures(block.charts, pictures, width);
    case 'key-figures':
      return [sideBySide(block.items.map(keyFigure), width), gap()];
    case 'sketch': {
      // Paragraphs that keep with the next would chain every sketch to the one after it.
      const words = banner(block.banner, 19, false);
      return [sideBySide(block.chart ? [words, figure(block.chart, pictures, width / 2)] : [words], width), gap()];
    }
    case 'signatures': {
      const line = {
        border: { top: { style: BorderStyle.SINGLE, size: 4, color: INK.muted, space: 2 } },
        indent: { right: 500 },
      };
      const boxes = block.people.map(({ role, name, note = 'Signature and date' }) => [
        text(role, { style: 'TableTitle' }),
        text(name, { spacing: { after: 600 } }),
        text(note, { ...line, style: 'Note' }),
      ]);
      return [sideBySide(boxes, width)];
    }
  }
}
