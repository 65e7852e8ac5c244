// The committee paper: the opinion, the firm, the desks, the worst of them, and what is being done.
import { heading, list, paragraph, type Chart } from '../../../presentation/blocks.ts';
import { bookCharts } from '../../../presentation/book/book-charts.ts';
import { chartMakers } from '../../../presentation/charts/run-charts.ts';
import { countsOf } from '../../../review/book/book-tree.ts';
import type { Workspace } from '../../../workspace/index.ts';
import { lossesOf, type Reported, type ReportedBook } from '../book.ts';
import { hasFault } from '../counts.ts';
import { signatureBlocks, type Signers } from '../cover.ts';
import type { Report, ReportBlock, Section } from '../document.ts';
import { mattersBlocks, requestsOf } from '../matters.ts';
import { notJudged } from '../not-judged.ts';
import { section } from '../on-paper.ts';
import { keyFigures, opinionBanner } from '../opinion.ts';
import { clipped, firstPoints, leftOutText } from './abridge.ts';
import { actionBlocks } from './action-part.ts';
import { deskListBlocks } from './desk-list.ts';
import { sketchOf } from './worst-desks.ts';
import { DETAILS, type Detail } from './detail.ts';
import { firmBlocks } from './firm-part.ts';

export interface PaperWords {
  opening: string;
  signers: Signers;
  /** Names the portfolios that were never run. */
  omission: string;
}

const SMALL_BOOK = { desks: 30, pages: 6 };
const LARGE_BOOK_PAGES = 8;
/** The validator's paragraph gets this many times the letters of any other text. */
const OPENING_LENGTHS = 20;

const pnlChartOf = (portfolio: Reported): Chart | null => chartMakers(portfolio).get('pnl')?.() ?? null;

function opinionBlocks(book: ReportedBook, opening: string, detail: Detail): ReportBlock[] {
  const { changes, main } = book;
  const banner = opinionBanner(book);
  const conclusion = main?.signOffs.at(-1)?.conclusion;
  const reasons = main?.opinion
    ? `Our reasons: ${main.opinion.reasons}`
    : conclusion && `Our conclusion: ${conclusion}`;
  const lines = changes.lines.map((line) => clipped(line, 3 * detail.letters));
  const paragraphs = opening.split(/\n\s*\n/, 4).length < 4 ? opening.split(/\n\s*\n/) : [opening];
  return [
    {
      ...banner,
      details: [...banner.details, ...(reasons ? [clipped(reasons, 2 * detail.letters)] : [])],
    },
    keyFigures(book),
    ...paragraphs.map((text) => paragraph(clipped(text, OPENING_LENGTHS * detail.letters))),
    ...mattersBlocks(book),
    heading('The committee is asked to'),
    list(requestsOf(book)),
    heading(`Since ${changes.since}`),
    paragraph(clipped(changes.sentence, 300)),
    list(firstPoints(lines, detail.points)),
  ];
}

/** Gives the book's sections at any level of detail. What is costly is worked out once. */
export function paperOn(workspace: Workspace, book: ReportedBook, words: PaperWords): (detail: Detail) => Section[] {
  const { main, desks, joint } = book;
  const mainChart = main && pnlChartOf(main);
  const losses = main ? lossesOf(workspace, main, desks) : [];
  const together = !main && joint ? bookCharts(joint).slice(0, 1) : [];
  const worst = desks.filter(hasFault);
  const charts = worst.slice(0, DETAILS[0].sketches).map((desk) => {
    const chart = pnlChartOf(desk);
    return chart && { ...chart, id: `run-${desk.run.id}` };
  });
  return (detail) => {
    const sketches = worst.slice(0, detail.sketches).map((desk, i) => sketchOf(desk, charts[i], detail));
    const unjudged = [words.omission, ...notJudged(book, 3)].filter(Boolean).map((line) => clipped(line, 400));
    const parts: [id: string, title: string, blocks: ReportBlock[]][] = [
      main
        ? ['firm', main.run.role.isFirm ? 'The firm' : 'The model', firmBlocks(main, mainChart, losses, detail)]
        : ['firm', 'The desks together', together.length > 0 ? [{ kind: 'charts', charts: together }] : []],
      ['desks', 'The desks', book.portfolios.length > 1 ? deskListBlocks(book, detail) : []],
      [
        'worst',
        worst.length === 1 ? 'The worst desk' : 'The worst desks',
        sketches.length > 0
          ? [
              ...sketches,
              paragraph(
                leftOutText(worst.length, sketches.length, 'desk').replace(/\.$/, ' with a fault or a warning.'),
              ),
            ]
          : [],
      ],
      [
        'actions',
        'Actions, limits and signatures',
        [
          ...actionBlocks(book, detail),
          heading('What the review could not judge'),
          unjudged.length > 0
            ? list(firstPoints(unjudged, detail.points))
            : paragraph('Every model in this paper could be judged.'),
          heading('Signatures'),
          ...signatureBlocks(book, words.signers),
        ],
      ],
    ];
    const rest = parts.filter(([, , blocks]) => blocks.length > 0);
    // The opinion has a page to itself, unless pages are short.
    const isSpacious = detail.sketches > 2;
    return [
      section('opinion', 'Opinion', opinionBlocks(book, words.opening, detail), { large: isSpacious }),
      ...rest.map(([id, title, blocks], i) =>
        section(id, title, blocks, {
          flows: i > 0 || !isSpacious,
          together: id === 'desks' && book.portfolios.length <= SMALL_BOOK.desks,
        }),
      ),
    ];
  };
}

/** Each institution needs two pages at the least. */
export function mostPagesFor(books: ReportedBook[]): number {
  const desks = books.reduce((sum, { tree }) => sum + countsOf(tree).desks, 0);
  return Math.max(desks <= SMALL_BOOK.desks ? SMALL_BOOK.pages : LARGE_BOOK_PAGES, 1 + 2 * books.length);
}

export function paperVersions(
  books: ReportedBook[],
  sectionsAt: (detail: Detail) => Section[],
): Pick<Report, 'sections' | 'limit'> {
  const [sections, ...shorter] = DETAILS.map(sectionsAt);
  return { sections, limit: { pages: mostPagesFor(books), shorter } };
}
