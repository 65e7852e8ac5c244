import {
  Bookmark,
  BorderStyle,
  Document,
  Footer,
  Header,
  HeadingLevel,
  ImageRun,
  Packer,
  PageNumber,
  Paragraph,
  SectionType,
  Tab,
  TabStopType,
  TextRun,
} from 'docx';
import type { FileChild, IParagraphOptions } from 'docx';
import type { Banner, Chart } from '../presentation/blocks.ts';
import { bookmarkOf, INK, ruledTable, sideBySide, STATUS_LOOK, statusRuns, textRuns } from './docx-table.ts';
import { chartsOf, type PaperBlock, type Report, type Section } from './report/document.ts';

type Pictures = Map<Chart, Buffer>;

/** In twentieths of a point. */
const PAPER = { a4: { width: 11906, height: 16838 }, letter: { width: 12240, height: 15840 } };
const MARGIN = 1000;
const LABEL_WIDTH = 2000;
/** In half points. */
const CONTENTS_SIZE = 19;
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

function figure(chart: Chart, png: Buffer, twips: number): Paragraph[] {
  // A PNG's header has its width and then its height.
  const aspect = png.readUInt32BE(20) / png.readUInt32BE(16);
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

function figures(charts: Chart[], pictures: Pictures, width: number): FileChild[] {
  const drawn = charts.map((chart) => figure(chart, pictures.get(chart) as Buffer, width / charts.length));
  return drawn.length === 1 ? drawn[0] : [sideBySide(drawn, width), gap()];
}

function childrenOf(block: PaperBlock, minor: boolean, pictures: Pictures, width: number): FileChild[] {
  switch (block.kind) {
    case 'heading':
      return [text(block.text, { heading: minor ? HeadingLevel.HEADING_3 : HeadingLevel.HEADING_2 })];
    case 'paragraph':
      return [text(block.text)];
    case 'list':
      return block.items.map((item) =>
        text(item, { numbering: { reference: 'bullets', level: 0 }, spacing: { after: 40 } }),
      );
    case 'banner':
      return [...banner(block), gap()];
    case 'table':
      return [
        ...(block.title ? [text(block.title, { style: 'TableTitle' })] : []),
        ruledTable(block.columns, block.rows, width),
        block.note ? text(block.note, { style: 'Note' }) : gap(),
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
      return [sideBySide(boxes, width)];
    }
  }
}

function sectionChildren(
  { id, title, subtitle, minor = false, flows, blocks }: Section,
  pictures: Pictures,
  width: number,
): FileChild[] {
  return [
    new Paragraph({
      heading: minor ? HeadingLevel.HEADING_2 : HeadingLevel.HEADING_1,
      spacing: flows ? { before: 360 } : undefined,
      children: [new Bookmark({ id: bookmarkOf(id), children: textRuns(title) })],
    }),
    ...(subtitle ? [text(subtitle, { style: 'Note', keepNext: true })] : []),
    ...blocks.flatMap((block) => childrenOf(block, minor, pictures, width)),
  ];
}

/** With Word's own heading styles, for its navigation pane. `pngs` are the charts in order, in base 64. */
export async function docxFile(report: Report, pngs: string[]): Promise<Uint8Array> {
  const pictures = new Map(chartsOf(report).map((chart, i) => [chart, Buffer.from(pngs[i], 'base64')]));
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
  const page = { size, margin: { top: 1080, bottom: 900, header: 520, footer: 380, left: MARGIN, right: MARGIN } };
  // Word would fill in the contents' page numbers only when asked. Loading this takes long, so it waits till now.
  const { estimatePageNumbers } = await import('docx/layout');
  const document = new Document({
    pageNumbers: estimatePageNumbers,
    creator: 'Spectral Backtest',
    lastModifiedBy: 'Spectral Backtest',
    title: report.header,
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
        title: { run: { size: 56, bold: true }, paragraph: { spacing: { before: 1100, after: 200 } } },
        heading1: {
          run: { size: 32, bold: true, color: '000000' },
          paragraph: { keepNext: true, outlineLevel: 0, spacing: { after: 160 } },
        },
        heading2: {
          run: { size: 22, bold: true, color: INK.accent },
          paragraph: { keepNext: true, outlineLevel: 1, spacing: { before: 260, after: 90 } },
        },
        heading3: {
          run: { size: 18, bold: true, color: '000000' },
          paragraph: { keepNext: true, outlineLevel: 2, spacing: { before: 160, after: 60 } },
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
            spacing: { after: 500 },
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
          text(report.contents.title ?? '', { heading: HeadingLevel.HEADING_2, spacing: { before: 600 } }),
          ruledTable(report.contents.columns, report.contents.rows, width, CONTENTS_SIZE),
        ],
      },
      ...report.sections.map((section) => ({
        properties: { page, type: section.flows ? SectionType.CONTINUOUS : SectionType.NEXT_PAGE },
        headers: {
          default: new Header({
            children: spread(textRuns(section.header ?? report.header), textRuns(report.marking)),
          }),
        },
        footers: { default: new Footer({ children: spread(textRuns('Spectral Backtest'), [pageNumber]) }) },
        children: sectionChildren(section, pictures, width),
      })),
    ],
  });
  return new Uint8Array(await Packer.toArrayBuffer(document));
}
