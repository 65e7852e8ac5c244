import {
  BorderStyle,
  Document,
  Footer,
  Header,
  HeadingLevel,
  ImageRun,
  Packer,
  PageNumber,
  Paragraph,
  Tab,
  TabStopType,
  TextRun,
} from 'docx';
import type { FileChild, IParagraphOptions } from 'docx';
import { rich, type Banner, type Block, type Chart } from '../presentation/blocks.ts';
import { INK, ruledTable, sideBySide, STATUS_LOOK, statusRuns, textRuns } from './docx-table.ts';
import type { Report } from './report/report.ts';

export interface Picture {
  png: Uint8Array;
  /** Height over width. */
  aspect: number;
}

/** In twentieths of a point. */
const PAPER = { a4: { width: 11906, height: 16838 }, letter: { width: 12240, height: 15840 } };
const MARGIN = 1000;
const LABEL_WIDTH = 2000;
const TWIPS_PER_PIXEL = 15;

const text = (content: string, options: IParagraphOptions = {}): Paragraph =>
  new Paragraph({ ...options, children: textRuns(content) });
const gap = (): Paragraph => new Paragraph({ spacing: { after: 0, line: 140, lineRule: 'exact' } });

function banner({ status, label, sentence, details, cautions = [] }: Banner): Paragraph[] {
  const color = status ? STATUS_LOOK[status].color : INK.muted;
  const look = {
    border: { left: { style: BorderStyle.SINGLE, size: 24, color, space: 8 } },
    indent: { left: 200 },
    keepNext: true,
  };
  return [
    new Paragraph({ ...look, children: [...statusRuns(status), ...textRuns(label, { bold: true, color })] }),
    new Paragraph({ ...look, children: textRuns(sentence, { bold: true, size: 24 }) }),
    ...cautions.map((caution) => new Paragraph({ ...look, children: [...statusRuns('amber'), ...textRuns(caution)] })),
    ...details.map((detail) => text(detail, look)),
  ];
}

function figure(chart: Chart, { png, aspect }: Picture, twips: number): Paragraph[] {
  const width = (twips - 140) / TWIPS_PER_PIXEL;
  const altText = { name: 'Chart', title: chart.title, description: chart.caption };
  return [
    text(chart.title, { style: 'TableTitle' }),
    new Paragraph({
      keepNext: true,
      spacing: { after: 0 },
      children: [new ImageRun({ type: 'png', data: png, transformation: { width, height: width * aspect }, altText })],
    }),
    text(chart.caption, { style: 'Note' }),
  ];
}

function figures(charts: Chart[], pictures: Map<Chart, Picture>, width: number): FileChild[] {
  const draw = (chart: Chart, twips: number): Paragraph[] => figure(chart, pictures.get(chart) as Picture, twips);
  const halves = charts.filter(({ wide }) => !wide).map((chart) => draw(chart, width / 2));
  return [
    ...charts.filter(({ wide }) => wide).flatMap((chart) => draw(chart, width)),
    ...halves.flatMap((_, i) => (i % 2 === 0 ? [sideBySide(halves.slice(i, i + 2), 2, width), gap()] : [])),
  ];
}

function childrenOf(block: Block, pictures: Map<Chart, Picture>, width: number): FileChild[] {
  switch (block.kind) {
    case 'heading':
      return [text(block.text, { heading: HeadingLevel.HEADING_2 })];
    case 'paragraph':
      return [text(block.text)];
    case 'list':
      return block.items.map((item) =>
        text(item, { numbering: { reference: 'bullets', level: 0 }, spacing: { after: 40 } }),
      );
    case 'banner':
      return [...banner(block), gap()];
    case 'facts':
      return [ruledTable([{ label: '' }, { label: '', width: 4 }], block.items, width), gap()];
    case 'table':
      return [
        ...(block.title ? [text(block.title, { style: 'TableTitle' })] : []),
        ruledTable(block.columns, block.rows, width),
        block.note ? text(block.note, { style: 'Note' }) : gap(),
      ];
    case 'group':
      return [
        text(`${block.title} ${rich(block.lead).text}`, { style: 'TableTitle' }),
        ...block.blocks.flatMap((inner) => childrenOf(inner, pictures, width)),
      ];
    case 'charts':
      return figures(block.charts, pictures, width);
    case 'signatures': {
      const line = {
        border: { top: { style: BorderStyle.SINGLE, size: 4, color: INK.muted, space: 2 } },
        indent: { right: 500 },
      };
      const boxes = block.people.map(({ role, name }) => [
        text(role, { style: 'TableTitle' }),
        text(name, { spacing: { after: 900 } }),
        text('Signature and date', { ...line, style: 'Note' }),
      ]);
      return [sideBySide(boxes, boxes.length, width)];
    }
  }
}

export function chartsOf({ sections }: Report): Chart[] {
  return sections.flatMap(({ blocks }) => blocks.flatMap((block) => (block.kind === 'charts' ? block.charts : [])));
}

/** With Word's own heading styles, so that the navigation pane and a table of contents work. */
export async function docxFile(report: Report, pictures: Map<Chart, Picture>): Promise<Uint8Array> {
  const size = PAPER[report.paper];
  const width = size.width - 2 * MARGIN;
  const spread = (left: TextRun[], right: TextRun[]): Paragraph[] => [
    new Paragraph({
      style: 'Note',
      tabStops: [{ type: TabStopType.RIGHT, position: width }],
      children: [...left, new TextRun({ children: [new Tab()] }), ...right],
    }),
  ];
  const pageNumber = new TextRun({ children: ['Page ', PageNumber.CURRENT, ' of ', PageNumber.TOTAL_PAGES] });
  const page = { size, margin: { top: 1250, bottom: 1150, left: MARGIN, right: MARGIN } };
  const document = new Document({
    creator: 'Spectral Backtest',
    lastModifiedBy: 'Spectral Backtest',
    numbering: {
      config: [
        {
          reference: 'bullets',
          levels: [
            { level: 0, format: 'bullet', text: '•', style: { paragraph: { indent: { left: 260, hanging: 200 } } } },
          ],
        },
      ],
    },
    styles: {
      default: {
        document: { run: { font: 'Arial', size: 18 }, paragraph: { spacing: { after: 90 } } },
        title: { run: { size: 56, bold: true }, paragraph: { spacing: { before: 3000, after: 200 } } },
        heading1: {
          run: { size: 32, bold: true, color: '000000' },
          paragraph: { keepNext: true, outlineLevel: 0, spacing: { after: 160 } },
        },
        heading2: {
          run: { size: 22, bold: true, color: INK.accent },
          paragraph: { keepNext: true, outlineLevel: 1, spacing: { before: 260, after: 90 } },
        },
      },
      paragraphStyles: [
        { id: 'TableText', name: 'Table Text', run: { size: 15 }, paragraph: { spacing: { after: 0 } } },
        {
          id: 'TableTitle',
          name: 'Table Title',
          run: { size: 17, bold: true },
          paragraph: { keepNext: true, spacing: { before: 80, after: 50 } },
        },
        {
          id: 'Note',
          name: 'Note',
          run: { size: 15, color: INK.muted },
          paragraph: { spacing: { before: 50, after: 130 } },
        },
      ],
    },
    sections: [
      {
        properties: { page },
        children: [
          new Paragraph({ children: textRuns(report.marking, { bold: true, allCaps: true, color: INK.accent }) }),
          text(report.title, { heading: HeadingLevel.TITLE }),
          new Paragraph({
            spacing: { after: 1200 },
            children: textRuns(report.subject, { size: 32, color: INK.muted }),
          }),
          ...report.cover.items.map(
            ([label, value]) =>
              new Paragraph({
                indent: { left: LABEL_WIDTH, hanging: LABEL_WIDTH },
                tabStops: [{ type: TabStopType.LEFT, position: LABEL_WIDTH }],
                children: [
                  new TextRun({ children: [label, new Tab()], size: 21, color: INK.muted }),
                  ...textRuns(value, { size: 21 }),
                ],
              }),
          ),
        ],
      },
      ...report.sections.map(({ title, header = report.header, blocks }) => ({
        properties: { page },
        headers: { default: new Header({ children: spread(textRuns(header), textRuns(report.marking)) }) },
        footers: { default: new Footer({ children: spread(textRuns('Spectral Backtest'), [pageNumber]) }) },
        children: [
          text(title, { heading: HeadingLevel.HEADING_1 }),
          ...blocks.flatMap((block) => childrenOf(block, pictures, width)),
        ],
      })),
    ],
  });
  return new Uint8Array(await Packer.toArrayBuffer(document));
}
