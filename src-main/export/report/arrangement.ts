// Which sections a report has, and in what order: for one desk, and for a book.
import { actionsOn } from '../../presentation/review/action-blocks.ts';
import { heading, paragraph, type Block } from '../../presentation/blocks.ts';
import { bookTestDetails } from '../../presentation/book/book-test-blocks.ts';
import { causesTable } from '../../presentation/review/exception-blocks.ts';
import { modelSections } from '../../presentation/models/model-sections.ts';
import { loadRun, type RunRecord } from '../../review/runs/run-record.ts';
import { gridLegend } from '../../presentation/verdict/test-blocks.ts';
import type { OfRun } from '../../review/runs/run-view.ts';
import type { BookTest } from '../../analysis/book/book-test.ts';
import { testStoredBook } from '../../review/book/joint-test.ts';
import type { Runner } from '../../compute/runner.ts';
import { mapPausing, type Control } from '../../control.ts';
import type { Workspace } from '../../workspace/index.ts';
import { changesBlocks } from './changes.ts';
import { deskParts, type DeskParts } from './desk-section.ts';
import { headerOf, section, type Report, type Section } from './document.ts';
import { PAGE_HEIGHT } from './page-space.ts';
import { bookAnswer, bookTable, HOW_TO_READ, nextSteps } from './summary-section.ts';

export interface Book {
  /** In order of attention. */
  records: RunRecord[];
  /** Those with pages of their own. */
  shown: RunRecord[];
  cutShort: boolean;
  title: string;
  paper: Report['paper'];
  omission: string;
  runner?: Runner;
}

/** A larger book lists its desks, with their pages, in a section of its own. */
const DESKS_ON_FIRST_PAGES = 14;
const ROWS_PREVIEWED = 40;
/** For a desk's title, and for what is lost where its first page ends. */
const SPARE_PIXELS = 170;

const deskId = ({ run }: OfRun): string => `run-${run.id}`;
const legendOf = ({ run }: OfRun): string => gridLegend(run.result, run.configuration.significance);
const appendixId = (desk: OfRun): string => `${deskId(desk)}-appendix`;

function partsOf(workspace: Workspace, record: RunRecord, room: number): DeskParts {
  const earlier = workspace.runs.previous(record.run.id);
  const previous = earlier && loadRun(workspace, earlier.id);
  return deskParts(record, { previous, room, appendixId: appendixId(record) });
}

function stepsOf(workspace: Workspace, records: RunRecord[], omission: string, joint: BookTest | null = null): Block[] {
  const actions = actionsOn(
    workspace,
    records.map(({ run }) => run.portfolioId),
  );
  return [paragraph(omission), ...nextSteps(records, changesBlocks(workspace, records, actions), actions, joint)];
}

function causesOf(records: RunRecord[]): Block[] {
  const causes = causesTable(records);
  return causes ? [heading('Exceptions by cause'), causes] : [];
}

function openingOf(workspace: Workspace, { records, shown, cutShort, omission }: Book): Section[] {
  const joint = testStoredBook(
    workspace,
    records.map(({ run }) => run),
  );
  const isLarge = records.length > DESKS_ON_FIRST_PAGES;
  const withPages = new Set<OfRun>(shown);
  const listing = bookTable(records, isLarge ? (desk) => (withPages.has(desk) ? deskId(desk) : undefined) : undefined);
  if (cutShort) listing.rows = listing.rows.slice(0, ROWS_PREVIEWED);
  const summary = [
    ...bookAnswer(records, joint),
    ...stepsOf(workspace, records, omission, joint),
    ...(isLarge ? [] : [heading('The desks'), listing]),
    ...HOW_TO_READ,
  ];
  const together = [...(joint ? bookTestDetails(joint) : []), ...causesOf(records)];
  return [
    section('summary', 'Summary', summary),
    section('together', 'Exceptions across the book', together, { flows: true }),
    section('desks', 'All desks', isLarge ? [listing] : [], { flows: true }),
  ].filter(({ blocks }) => blocks.length > 0);
}

async function modelsOf(workspace: Workspace, { shown, runner }: Book, { signal }: Control): Promise<Section[]> {
  const compared = runner
    ? await modelSections(
        workspace,
        runner,
        shown.map(({ run }) => run),
        signal,
      )
    : [];
  if (compared.length === 1) return [section('models', compared[0].title, compared[0].blocks, { flows: true })];
  const desks = compared.map(({ title, blocks }, i) =>
    section(`models-${i}`, title, blocks, { flows: true, minor: true }),
  );
  return desks.length > 0 ? [section('models', 'Models compared', [], { flows: true }), ...desks] : [];
}

/** Its verdict is the summary. */
async function sectionsOnOne(workspace: Workspace, book: Book, control: Control): Promise<Section[]> {
  const [record] = book.records;
  const { subtitle, answer, evidence, appendix } = partsOf(workspace, record, Infinity);
  const steps = stepsOf(workspace, [record], book.omission);
  return [
    section('summary', 'Summary', [...answer, ...steps, ...causesOf([record]), ...HOW_TO_READ], { subtitle }),
    section(deskId(record), record.run.portfolioName, evidence, { flows: true }),
    ...(await modelsOf(workspace, book, control)),
    section(appendixId(record), 'Appendix', appendix, { flows: true }),
  ];
}

export async function sectionsOn(workspace: Workspace, book: Book, control: Control): Promise<Section[]> {
  if (book.records.length === 1) return sectionsOnOne(workspace, book, control);
  const { shown, title, paper } = book;
  const opening = [...openingOf(workspace, book), ...(await modelsOf(workspace, book, control))];
  if (shown.length === 0) return opening;
  const pairs = await mapPausing(
    shown,
    (record) => {
      const { subtitle, answer, evidence, appendix } = partsOf(
        workspace,
        record,
        2 * PAGE_HEIGHT[paper] - SPARE_PIXELS,
      );
      const [name, legend] = [record.run.portfolioName, legendOf(record)];
      return [
        section(deskId(record), name, [...answer, ...evidence], { subtitle, header: headerOf(title, name) }),
        section(appendixId(record), name, [paragraph(legend === legendOf(shown[0]) ? '' : legend), ...appendix], {
          flows: true,
          minor: true,
          header: headerOf(title, `Appendix · ${name}`),
        }),
      ];
    },
    control,
  );
  return [
    ...opening,
    ...pairs.map(([desk]) => desk),
    section('appendix', 'Appendix', [paragraph(legendOf(shown[0]))], { header: headerOf(title, 'Appendix') }),
    ...pairs.map(([, appendix]) => appendix),
  ];
}

/** For the contents, where a large book's desks share one entry. */
export function entriesOf(sections: Section[], shown: RunRecord[]): Pick<Section, 'id' | 'title'>[] {
  const major = sections.filter(({ minor }) => !minor);
  if (shown.length <= DESKS_ON_FIRST_PAGES) return major;
  const desks = new Set(shown.map(deskId));
  const all = { id: deskId(shown[0]), title: 'Desk by desk; “All desks” gives the page of each' };
  return major.flatMap((entry) => (entry.id === all.id ? [all] : desks.has(entry.id) ? [] : [entry]));
}
