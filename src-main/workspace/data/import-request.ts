import { nameKey } from '../../portfolio/names.ts';
import { sliceSeries, type Edges, type Placement, type Series } from '../../portfolio/series.ts';
import { UserError } from '../../user-error.ts';
import { listed } from '../../words.ts';
import { line, quoted, requiredLine } from '../text.ts';
import { partOf } from './columns.ts';
import { dayRowOf } from './overlay.ts';
import { statedPlacement } from './placement.ts';
import type { Arrival } from './register.ts';
import { flawOf } from './series-row.ts';

/** What the validator says of a desk or a model in a file: it is a new one, is not wanted, or continues a known one. */
export type DeskChoice = 'new' | 'leave-out' | { into: string; institution?: string };

export interface ImportFile {
  name: string;
  bytes: Uint8Array;
  /** JSON of how the file was read. */
  reading: unknown;
  portfolios: ({ name: string; series: Series; edges?: Edges; aliases?: string[] } & Partial<Placement>)[];
  /** By a portfolio's or a desk's name in the file. */
  desks?: Record<string, DeskChoice>;
  /** Names that the validator gave the file's desks. A new desk of such a name is no question. */
  givenNames?: string[];
  /** The import whose place this reading takes. Later files are laid over it again. */
  replaces?: number;
}

export interface ImportRequest {
  /** Applied in this order, so a later file extends or restates an earlier one. */
  files: ImportFile[];
  /** Whose portfolios these are. A new portfolio takes it, and so does one that had none. */
  institution?: string;
  /** Added to those of the files' portfolios. */
  tags?: string[];
  /** Why files are read again, for the log. */
  reason?: string;
  /** Reads files again for these portfolios only, and for the other models of their desks. */
  only?: number[];
  /** The files correct stored days, so other numbers under another spelling are no other desk's. */
  corrects?: boolean;
}

export function arrivalsOf(file: ImportFile, fileIndex: number): Arrival[] {
  const fileName = requiredLine(file.name, 'A file’s name');
  return file.portfolios.map(({ series, edges, ...portfolio }) => {
    const flaw = flawOf(series);
    if (flaw) throw new UserError(`${quoted(portfolio.name)} in ${fileName} cannot be imported: ${flaw}.`);
    const name = requiredLine(portfolio.name, `A portfolio’s name in ${fileName}`);
    const placement = statedPlacement(name, portfolio);
    const { desk = name, model = '', aliases = [] } = placement ?? {};
    return {
      ...{ origin: { fileIndex }, fileName, name, desk, model, aliases, placement, institution: null, shared: false },
      series: edges ? withoutFirst(series, edges) : series,
      edges: edges ? { first: dayRowOf(edges.first), last: dayRowOf(edges.last) } : null,
    };
  });
}

/** A file of a single row keeps it, although its forecast is in the file before. */
function withoutFirst(series: Series, { first }: Edges): Series {
  if (series.dates?.[0] !== first.dates?.[0]) return series;
  return series.days > 1 ? sliceSeries(series, 1, series.days) : partOf(series, [], []);
}

export interface Chosen {
  choice: DeskChoice;
  /** It names this model alone, and not its whole desk. */
  isForModel: boolean;
}

/** An exact name outranks another spelling, and a model's name outranks its desk's. */
export function choicesOf({ desks = {} }: ImportFile, arrivals: Arrival[]): Map<Arrival, Chosen> {
  const chosen = new Map<Arrival, Chosen>();
  for (const [given, choice] of Object.entries(desks)) {
    const named = (isIt: (name: string) => boolean): Arrival[] =>
      arrivals.filter(({ name, desk }) => isIt(name) || isIt(desk));
    const exact = named((name) => name === line(given));
    for (const arrival of exact.length > 0 ? exact : named((name) => nameKey(name) === nameKey(given))) {
      const isForModel = nameKey(arrival.desk) !== nameKey(given);
      if (isForModel || !chosen.has(arrival)) chosen.set(arrival, { choice, isForModel });
    }
  }
  return chosen;
}

/** A misspelt name would otherwise let in the desk that was to be left out. */
export function refuseUnknownDesks(files: ImportFile[]): void {
  const names = files.flatMap(({ portfolios }) => portfolios.flatMap(({ name, desk = name }) => [name, desk]));
  const keys = new Set(names.map(nameKey));
  const unknown = files.flatMap(({ desks = {} }) => Object.keys(desks)).find((name) => !keys.has(nameKey(name)));
  if (unknown === undefined) return;
  throw new UserError(`This import has no desk ${quoted(unknown)}, only ${listed([...new Set(names)].map(quoted))}.`);
}
