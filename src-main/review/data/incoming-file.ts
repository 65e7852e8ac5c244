// A file on its way into the workspace. Where some of its desks need other choices, it is read once for each group.
import { templateOf, type ImportChoices, type Reading, type ReadPortfolio } from '../../import/index.ts';
import { doubted, settled } from '../../portfolio/findings/doubts.ts';
import { dayLabel } from '../../portfolio/series.ts';
import { listed } from '../../words.ts';
import type { DeskChoice, ImportFile, Workspace } from '../../workspace/index.ts';
import { sha256 } from '../../workspace/ledger/hash.ts';
import { changesTo, choicesInWords, choicesWhere, keysOf, withChoices, type ChoiceKey } from './choices.ts';
import { earlierFile, keptFiles, type DeskChoices, type Read } from './earlier-file.ts';
import { inherit, isClean, isNamed, UNLIKE, type Inheritance } from './inheritance.ts';
import { importFileOf, readingOf } from './stored-reading.ts';

export interface Incoming {
  bytes: Uint8Array;
  /** The validator's own, for the whole file. */
  choices: ImportChoices;
  /** Those chosen for its doubts, which no later file takes over. */
  remedies: DeskChoices[];
  desks: Record<string, DeskChoice>;
  /** Takes over nothing from an earlier file. */
  afresh: boolean;
  /** The import of which this is a new reading. */
  replaces?: number;
}

/** What a file has to do with the one before it, as a preview says it. */
export interface EarlierReading {
  /** Empty where nothing is taken over. */
  taken: string;
  offers: (DeskChoices & { message: string })[];
}

export interface ReadFile {
  /** Its portfolios are those of all the parts. */
  reading: Reading;
  /** The choices for the whole file, whoever made them. */
  applied: ImportChoices;
  earlier: EarlierReading;
  /** Empty until no question or problem is left. */
  parts: ImportFile[];
}

/** Where the reading starts from, before what the validator has chosen for this file. */
interface Basis extends Inheritance {
  source: string;
  /** The ways in which the same file is in force for other desks. */
  others: (DeskChoices & { remedied: ChoiceKey[] })[];
  remedied: ChoiceKey[];
}

const NO_BASIS: Basis = { source: '', taken: {}, objections: [], offers: [], others: [], remedied: [] };

async function basisOf(workspace: Workspace, read: Read, file: Incoming, institution: string): Promise<Basis> {
  const { choices, replaces } = file;
  if (replaces !== undefined) {
    const kept = workspace.imports.readings().find(({ importId }) => importId === replaces);
    const { chosen = {}, remedied = [] } = kept ? readingOf(kept) : {};
    return { ...NO_BASIS, remedied: remedied.filter((key) => !(key in changesTo(chosen, choices))) };
  }
  if (file.afresh) return NO_BASIS;
  const hash = sha256(file.bytes);
  const same = keptFiles(workspace, institution).find(([kept]) => kept.sha256 === hash);
  if (same) {
    const [main, ...others] = same.map((kept) => {
      const { chosen = {}, remedied = [] } = readingOf(kept);
      return { choices: templateOf(chosen), remedied, desks: kept.portfolios.map(({ nameInFile }) => nameInFile) };
    });
    const source = `the same file in import ${same[0].importId}`;
    return { ...NO_BASIS, source, taken: main.choices, remedied: main.remedied, others };
  }
  const mappedTo = Object.values(file.desks).flatMap((choice) => (typeof choice === 'object' ? choice.into : []));
  const earlier = await earlierFile(workspace, read, { choices, institution, mappedTo });
  return earlier ? { ...NO_BASIS, source: earlier.source, ...(await inherit(read, earlier, choices)) } : NO_BASIS;
}

/** How one desk is read. A remedy, or an objection, for one model holds for its whole desk. */
function wayOf(
  models: ReadPortfolio[],
  basis: Basis,
  { choices, remedies }: Incoming,
): { choices: ImportChoices; remedied: ChoiceKey[] } {
  const isFor = ({ desks }: Pick<DeskChoices, 'desks'>): boolean =>
    !desks || models.some((model) => isNamed(desks, model));
  const start = basis.others.find(isFor) ?? { choices: basis.taken, remedied: basis.remedied };
  const refuted: ChoiceKey[] = basis.objections.filter(isFor).map(({ key }) => key);
  const mended = remedies.filter(isFor).reduce<ImportChoices>((all, own) => withChoices(all, own.choices), {});
  const taken = choicesWhere(start.choices, (key) => !refuted.includes(key));
  return {
    choices: withChoices(withChoices(taken, choices), mended),
    remedied: [...new Set([...start.remedied, ...keysOf(mended)])],
  };
}

function withObjections(portfolio: ReadPortfolio, { objections }: Basis, choices: ImportChoices): ReadPortfolio {
  const own = objections.filter(({ key, desks }) => choices[key] === undefined && isNamed(desks, portfolio));
  // Dismissing the doubt about this file must not excuse the next.
  const lastDay = dayLabel(portfolio.series, portfolio.series.days - 1);
  const found = own.map(({ finding }) =>
    finding.doubt ? doubted(finding, finding.doubt.title, finding.doubt.remedies, lastDay) : finding,
  );
  if (found.length === 0) return portfolio;
  const findings = settled([...found, ...portfolio.findings]);
  return { ...portfolio, findings, readingFindings: [...portfolio.readingFindings, ...found] };
}

function earlierReadingOf(
  { source, taken, offers, objections }: Basis,
  file: Incoming,
  whole: Reading,
): EarlierReading {
  const own = changesTo(
    file.choices,
    choicesWhere(taken, (key) => typeof taken[key] === 'object' || !(key in file.choices)),
  );
  const isOpen = ({ choices, desks }: DeskChoices): boolean =>
    whole.portfolios.some((portfolio) => isNamed(desks, portfolio)) &&
    !file.remedies.some((remedy) => keysOf(choices).some((key) => key in remedy.choices));
  const isNeedless = ({ choices }: DeskChoices): boolean =>
    objections.some(({ key, finding }) => finding.kind === UNLIKE && key in choices);
  return {
    taken: keysOf(own).length > 0 ? `Read as ${source} was: ${choicesInWords(own)}` : '',
    offers: offers.filter(isOpen).map((offer) => ({
      ...offer,
      message:
        `With ${source} this was chosen: ${choicesInWords(offer.choices)} ` +
        (isNeedless(offer)
          ? 'This file’s numbers show that it does not need that.'
          : 'This file is read without that.'),
    })),
  };
}

export async function readIncoming(
  workspace: Workspace,
  read: Read,
  file: Incoming,
  institution: string,
): Promise<ReadFile> {
  const basis = await basisOf(workspace, read, file, institution);
  const applied = wayOf([], basis, file).choices;
  const whole = await read(applied);
  const earlier = earlierReadingOf(basis, file, whole);
  if (!isClean(whole)) return { reading: whole, applied, earlier, parts: [] };

  const desks = [...Map.groupBy(whole.portfolios, ({ desk }) => desk).values()];
  const groups = Map.groupBy(desks, (models) => JSON.stringify(wayOf(models, basis, file)));
  const parts: ImportFile[] = [];
  const readings: Reading[] = [];
  for (const group of groups.values()) {
    const way = wayOf(group[0], basis, file);
    const { portfolios: all, ...rest } = await read(way.choices);
    const isIts = ({ desk }: ReadPortfolio): boolean => groups.size === 1 || group.some(([own]) => own.desk === desk);
    const portfolios = all.map((portfolio) => withObjections(portfolio, basis, way.choices));
    const reading = { ...rest, portfolios: portfolios.filter(isIts) };
    if (!isClean(reading)) return { reading, applied, earlier, parts: [] };
    const others = portfolios.filter((portfolio) => !isIts(portfolio)).map(({ name }) => [name, 'leave-out']);
    const stored = { ...reading, how: [earlier.taken, ...reading.how].filter(Boolean) };
    const part = importFileOf(file.bytes, stored, { ...way, replaces: file.replaces });
    parts.push({ ...part, portfolios, desks: { ...file.desks, ...Object.fromEntries(others) } });
    readings.push(reading);
  }
  return { reading: together(readings, whole), applied, earlier, parts };
}

/** A sentence that does not hold for every part says whose it is. */
function together(readings: Reading[], whole: Reading): Reading {
  if (readings.length === 1) return readings[0];
  const isCommon = (sentence: string): boolean => readings.every(({ how }) => how.includes(sentence));
  const own = readings.flatMap(({ how, portfolios }) => {
    const desks = listed([...new Set(portfolios.map(({ desk }) => desk))], 5);
    return how.filter((sentence) => !isCommon(sentence)).map((sentence) => `${desks}: ${sentence}`);
  });
  const order = new Map(whole.portfolios.map(({ name }, place) => [name, place]));
  const portfolios = readings.flatMap((reading) => reading.portfolios);
  portfolios.sort((a, b) => (order.get(a.name) ?? 0) - (order.get(b.name) ?? 0));
  return { ...whole, portfolios, how: [...readings[0].how.filter(isCommon), ...own] };
}
