// Which sections the evidence file has on one institution. They follow the order of the committee paper.
import type { Runner } from '../../../compute/runner.ts';
import { mapPausing, type Control } from '../../../control.ts';
import { entriesIn } from '../../../presentation/book/book-view.ts';
import { heading, paragraph, type Block, type Chart } from '../../../presentation/blocks.ts';
import { driversSentence, lossMakersTable } from '../../../presentation/book/loss-maker-blocks.ts';
import { modelSections } from '../../../presentation/models/model-sections.ts';
import { comparisonBlocks } from '../../../presentation/run/comparison.ts';
import { runContent } from '../../../presentation/run/run-content.ts';
import { desksIn, divisionsIn } from '../../../review/book/book-tree.ts';
import { loadRun } from '../../../review/runs/run-record.ts';
import type { Workspace } from '../../../workspace/index.ts';
import { lossesOf, type Reported, type ReportedBook } from '../book.ts';
import { hasFault, restsOnRemoval } from '../counts.ts';
import type { ReportBlock, Section } from '../document.ts';
import { headerOf, section } from '../on-paper.ts';
import { ourOpening } from '../opinion.ts';
import { bookAppendix, fullAppendix, type Shown } from './appendix.ts';
import { allCharts, briefBlocks, factsOf, fullBlocks, listsOf, subtitleOf } from './portfolio-section.ts';
import {
  actionBlocks,
  causesBlocks,
  deskListBlocks,
  HOW_TO_READ,
  nextSteps,
  summaryBlocks,
  togetherBlocks,
} from './summary.ts';

export interface EvidencePlan {
  /** The portfolios with a section of their own. */
  shown: Set<Reported>;
  title: string;
  opening: string;
  omission: string;
  /** Compares the models of a desk that has several. */
  runner?: Runner;
}

const idOf = ({ run }: Reported): string => `run-${run.id}`;
const withContent = (portfolio: Reported): Shown => ({ portfolio, content: runContent(portfolio) });

async function modelsOf(
  workspace: Workspace,
  { shown, runner }: EvidencePlan,
  { signal }: Control,
): Promise<Section[]> {
  const runs = [...shown].map(({ run }) => run);
  const compared = runner ? await modelSections(workspace, runner, runs, signal) : [];
  if (compared.length === 1) return [section('models', compared[0].title, compared[0].blocks, { flows: true })];
  const desks = compared.map(({ title, blocks }, i) =>
    section(`models-${i}`, title, blocks, { flows: true, minor: true }),
  );
  return desks.length > 0 ? [section('models', 'Models compared', [], { flows: true }), ...desks] : [];
}

/** With the run that the report is compared with or, outside a review, else with the run before. */
function comparisonOf(workspace: Workspace, { changes, review }: ReportedBook, portfolio: Reported): Block[] {
  const before =
    changes.models.get(portfolio.id)?.runBefore ?? (review ? null : workspace.runs.previous(portfolio.run.id));
  if (!before || before.id === portfolio.run.id) return [];
  return [
    heading(`Change since run ${before.id}`),
    ...comparisonBlocks(loadRun(workspace, before.id), portfolio, true),
  ];
}

/** Its verdict is the summary. */
function sectionsOnOne(workspace: Workspace, book: ReportedBook, plan: EvidencePlan, models: Section[]): Section[] {
  const [portfolio] = book.portfolios;
  const shown = withContent(portfolio);
  const [first, ...others] = allCharts(portfolio);
  const summary: Block[] = [
    shown.content.banner,
    paragraph(plan.opening === ourOpening(book) ? '' : plan.opening),
    paragraph(shown.content.evidence.join(' ')),
    { kind: 'charts', charts: first ? [first] : [] },
    factsOf(shown, book.changes, true),
    ...nextSteps(book),
    ...actionBlocks(book, plan.omission),
    ...HOW_TO_READ,
  ];
  const evidence: Block[] = [
    ...listsOf(shown, true),
    ...causesBlocks([portfolio], 'Exceptions by cause'),
    { kind: 'charts', charts: others },
  ];
  return [
    section('summary', 'Summary', summary, { subtitle: subtitleOf(portfolio) }),
    section(idOf(portfolio), portfolio.name, evidence, { flows: true }),
    ...models,
    section('appendix', 'Appendix', [...fullAppendix(shown), ...comparisonOf(workspace, book, portfolio)], {
      flows: true,
    }),
  ];
}

/** The firm's exceptions each with the desks that made the loss, and a division's in a sentence. */
function driversOf(workspace: Workspace, { tree }: ReportedBook, total: Reported): Block[] {
  const division = [tree, ...divisionsIn(tree)].find(({ totals }) => totals.includes(total));
  const desks = division ? desksIn(division) : [];
  const losses = lossesOf(workspace, total, desks);
  if (losses.length === 0) return [];
  const sentence = paragraph(driversSentence(losses));
  return total === tree.firm
    ? [heading('The desks that made the losses'), sentence, lossMakersTable(losses)]
    : [sentence];
}

/** Gives a function that leaves each sentence of a caption on the first chart that has it. */
function withoutRepeatedCaptions(): (block: ReportBlock) => ReportBlock {
  const said = new Set<string>();
  const once = (chart: Chart): Chart => {
    const sentences = chart.caption.split(/(?<=\.) /).filter((sentence) => !said.has(sentence));
    for (const sentence of sentences) said.add(sentence);
    return { ...chart, caption: sentences.join(' ') };
  };
  return (block) => (block.kind === 'charts' ? { ...block, charts: block.charts.map(once) } : block);
}

export async function evidenceOn(
  workspace: Workspace,
  book: ReportedBook,
  plan: EvidencePlan,
  control: Control,
): Promise<Section[]> {
  const models = await modelsOf(workspace, plan, control);
  if (book.portfolios.length === 1) return sectionsOnOne(workspace, book, plan, models);
  const { tree, changes } = book;
  const captionedOnce = withoutRepeatedCaptions();
  const parts = await mapPausing(
    entriesIn(tree).filter((portfolio) => plan.shown.has(portfolio)),
    (portfolio) => {
      const shown = withContent(portfolio);
      const isFirm = portfolio === tree.firm;
      const isBrief = !isFirm && !hasFault(portfolio) && !restsOnRemoval(portfolio);
      const blocks = isBrief ? briefBlocks(shown, changes) : fullBlocks(shown, changes).map(captionedOnce);
      const title = isFirm ? `The firm: ${portfolio.name}` : portfolio.name;
      const look = {
        subtitle: subtitleOf(portfolio),
        header: headerOf(plan.title, portfolio.name),
        flows: true,
        minor: !isFirm,
        together: isBrief,
      };
      return {
        shown,
        isFirm,
        own: section(idOf(portfolio), title, [...blocks, ...driversOf(workspace, book, portfolio)], look),
      };
    },
    control,
  );
  const sectionsOf = (firm: boolean): Section[] => parts.filter(({ isFirm }) => isFirm === firm).map(({ own }) => own);
  const filled = (id: string, title: string, blocks: Block[]): Section[] =>
    blocks.length > 0 ? [section(id, title, blocks, { flows: true })] : [];
  const [desks, together] = [
    filled(
      'desks',
      'The desks',
      deskListBlocks(book, (portfolio) => (plan.shown.has(portfolio) ? idOf(portfolio) : undefined)),
    ),
    filled('together', 'The desks together', togetherBlocks(book)),
  ];
  const others = sectionsOf(false);
  return [
    section('summary', 'Summary', summaryBlocks(book, plan.opening)),
    ...(tree.firm ? [...sectionsOf(true), ...desks, ...together] : [...together, ...desks]),
    ...(others.length > 0 ? [section('each', 'Desk by desk', [], { flows: true }), ...others] : []),
    ...models,
    ...filled('actions', 'Actions and limits', actionBlocks(book, plan.omission)),
    ...filled('appendix', 'Appendix', parts.length > 0 ? bookAppendix(parts.map(({ shown }) => shown)) : []),
  ];
}
