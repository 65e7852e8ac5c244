import {
  Bookmark,
  Document,
  Footer,
  Header,
  HeadingLevel,
  Packer,
  PageNumber,
  Paragraph,
  SectionType,
  Tab,
  TabStopType,
  TextRun,
} from 'docx';
import type { FileChild, PageNumberEstimator } from 'docx';
import { estimatePageNumbersWith, layoutDocument } from 'docx/layout';
import { childrenOf, text, type Pictures } from './docx-blocks.ts';
import { bookmarkOf, INK, ruledTable, textRuns } from './docx-table.ts';
import { chartsOf, type Report, type Section } from './report/document.ts';

/** In twentieths of a point. */
const PAPER = { a4: { width: 11906, height: 16838 }, letter: { width: 12240, height: 15840 } };
const MARGIN = 1000;
const LABEL_WIDTH = 2000;
/** In half points. */
const CONTENTS_SIZE = 19;
/** Word and LibreOffice each break pages a little otherwise than we work out, so a trial leaves this much of a page free. */
const RESERVE = 700;

function sectionChildren(section: Section, pictures: Pictures, width: number): FileChild[] {
  const { id, title, subtitle, minor, flows, blocks } = section;
  return [
    new Paragraph({
      heading: minor ? HeadingLevel.HEADING_2 : HeadingLevel.HEADING_1,
      spacing: flows ? { before: 360 } : undefined,
      children: [new Bookmark({ id: bookmarkOf(id), children: textRuns(title) })],
    }),
    ...(subtitle ? [text(subtitle, { style: 'Note', keepNext: true })] : []),
    ...blocks.flatMap((block) => childrenOf(block, section, pictures, width)),
  ];
}

/** With Word's own heading styles, for its navigation pane. */
function documentOf(report: Report, pictures: Pictures, reserve: number, pageNumbers?: PageNumberEstimator): Document {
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
  const page = {
    size,
    margin: { top: 1080, bottom: 900 + reserve, header: 520, footer: 380, left: MARGIN, right: MARGIN },
  };
  return new Document({
    pageNumbers,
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
        { id: 'Large', name: 'Large', run: { size: 20 }, paragraph: { spacing: { after: 120 } } },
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
          ruledTable(report.contents, width, CONTENTS_SIZE),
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
}

/** `pngs` are the charts in order, in base 64. */
export async function docxFile(report: Report, pngs: string[]): Promise<Uint8Array> {
  const pictures = new Map(chartsOf(report.sections).map(({ id }, i) => [id, Buffer.from(pngs[i], 'base64')]));
  const { pages = Infinity, shorter = [] } = report.limit ?? {};
  const versions = [report.sections, ...shorter].map((sections) => ({ ...report, sections }));
  const fits = (version: Report): boolean =>
    layoutDocument(documentOf(version, pictures, RESERVE), { guess: true }).pages.length <= pages;
  const chosen = versions.slice(0, -1).find(fits) ?? versions[versions.length - 1];
  // Word would fill in the contents' page numbers only when asked.
  const document = documentOf(chosen, pictures, 0, estimatePageNumbersWith({ guess: true }));
  return new Uint8Array(await Packer.toArrayBuffer(document));
}
