// Which desk and model each row of a table belongs to.
import type { Placement } from '../../portfolio/series.ts';
import { isMissing, withoutTextGuard } from '../cells/number.ts';
import type { Cell } from '../grid/cells.ts';
import type { ReadingLog } from '../log.ts';
import { hierarchyOf, namesModel } from '../meaning/labels.ts';
import { PARENT, TOTAL } from '../meaning/vocabulary.ts';
import { columnWithRole, problemAt, type Column, type Table } from './table.ts';
import { nameKey } from '../../portfolio/names.ts';

/** `desk` is empty where no column names one. */
export interface Owner extends Placement {
  rows: number[];
  /** The columns whose cells, taken together, name the model's version on each row. */
  versionColumns: Column[];
}

/** The rows that agree in every column of the hierarchy. */
interface Node {
  /** Outermost first, without blanks or totals at the end. */
  path: string[];
  name: string;
  isTotal: boolean;
  /** The portfolio column is blank, so the row is either a parent's or at fault. */
  isUnnamed: boolean;
  rows: number[];
}

const SEPARATOR = ' / ';

export function ownersOf(table: Table, rows: number[], days: Float64Array | null, log: ReadingLog): Owner[] {
  const [model, version] = [columnWithRole(table, 'model'), columnWithRole(table, 'version')];
  const desks = desksOf(table, rows, days, log);
  const sameDesks = Map.groupBy(desks, ({ desk }) => nameKey(log.choices.deskNames?.[desk] ?? desk));
  const models = !model
    ? desks
    : [...sameDesks.values()].flatMap((spellings) => {
        const whole = spellings.length > 1 && !shareDays(spellings, days) ? merged(spellings) : null;
        return spellings.flatMap((desk) => modelsOf(desk, whole ?? desk.rows, model, days));
      });
  return version ? models.flatMap((owner) => versionsOf(owner, version, days)) : models;
}

function desksOf(table: Table, rows: number[], days: Float64Array | null, log: ReadingLog): Owner[] {
  const tiers = hierarchyOf(table);
  const leaf = tiers.findLast(({ role }) => role === 'portfolio');
  let nodes = rowsByLabels(tiers, rows).map(({ labels, rows: own }) => nodeOf(labels, own, leaf !== undefined));
  if (!leaf && !shareDays(nodes, days)) {
    return [{ desk: '', model: null, groups: nodes.at(-1)?.path ?? [], isParent: false, rows, versionColumns: [] }];
  }
  if (leaf) extendPaths(nodes, tiers, leaf);

  const childRows = new Map<string, number>();
  for (const { path, rows: own } of nodes) {
    for (let depth = 1; depth < path.length; depth++) {
      const key = path.slice(0, depth).join('\n');
      childRows.set(key, Math.max(childRows.get(key) ?? 0, own.length));
    }
  }
  const isParent = ({ path, isTotal }: Node): boolean =>
    childRows.has(path.join('\n')) || (isTotal && nodes.length > 1);
  // A parent has a row on most days. A blank on a few of them is a lost name.
  const isLost = (node: Node): boolean =>
    node.name === '' || (node.isUnnamed && node.rows.length < (childRows.get(node.path.join('\n')) ?? Infinity) / 2);
  for (const row of nodes.filter(isLost).flatMap((node) => node.rows)) {
    log.report(problemAt(table, row, tiers.at(-1) ?? null, 'The portfolio is blank.'));
  }
  nodes = nodes.filter((node) => !isLost(node));

  // A desk that moved between groups stays one desk; namesakes that report on the same day do not.
  const namesakes = [...Map.groupBy(nodes, ({ name }) => name).values()];
  const needsPath =
    tiers.filter(({ role }) => role === 'portfolio').length > 1 || namesakes.some((own) => shareDays(own, days));
  const shared =
    nodes[0]?.path.findIndex((_, depth) => nodes.some(({ path }) => path[depth] !== nodes[0].path[depth])) ?? 0;
  const nameOf = ({ path, name }: Node): string =>
    needsPath
      ? path
          .slice(Math.min(Math.max(shared, 0), path.length - 1))
          .filter(Boolean)
          .join(SEPARATOR) || name
      : name;

  return [...Map.groupBy(nodes, nameOf)].map(([desk, own]) => {
    const lastDay = ({ rows: its }: Node): number =>
      its.reduce((last, row) => Math.max(last, days?.[row] ?? row), -Infinity);
    const latest = own.length === 1 ? own[0] : own.reduce((a, b) => (lastDay(b) > lastDay(a) ? b : a));
    const groups = (isParent(latest) ? latest.path : latest.path.slice(0, -1)).filter(Boolean);
    return { desk, model: null, groups, isParent: isParent(latest), rows: merged(own), versionColumns: [] };
  });
}

function nodeOf(labels: string[], rows: number[], hasLeaf: boolean): Node {
  const last = labels.at(-1) ?? '';
  // A desk may be called "NA" or "None", but below a group such a cell is a blank.
  const isBlank = (label: string): boolean =>
    label === '' || (labels.length > 1 && /^(-+|null|n\/a|#n\/a|\(blank\))$/i.test(label));
  const path = labels.map((label) => (isBlank(label) ? '' : label));
  const isTotal = TOTAL.test(path.findLast(Boolean) ?? '');
  // Hierarchies of uneven depth repeat a name down the tiers.
  while (path.length > 0 && (path.at(-1) === '' || path.at(-1) === path.at(-2) || TOTAL.test(path.at(-1) ?? '')))
    path.pop();
  const isUnnamed = hasLeaf && isBlank(last);
  const name = hasLeaf && !isUnnamed ? last : (path.at(-1) ?? (isTotal ? (labels.find(Boolean) ?? '') : ''));
  return { path, name, isTotal, isUnnamed, rows };
}

/** A hierarchy may also be written as each node's parent, or as a path in one cell. */
function extendPaths(nodes: Node[], tiers: Column[], leaf: Column): void {
  if (tiers.length === 2 && PARENT.test(tiers[0].header)) {
    const parents = new Map(nodes.map(({ name, path }) => [name, path.length > 1 ? path[0] : '']));
    for (const node of nodes.filter(({ isUnnamed }) => !isUnnamed)) {
      node.path = [node.name];
      for (let up = parents.get(node.name); up && !node.path.includes(up); up = parents.get(up)) node.path.unshift(up);
    }
  } else if (tiers.length === 1) {
    // Under a plain header a slash is part of a name, as in EUR/USD.
    const marks = /path|node|hierarch/i.test(leaf.header) ? / ?[>\\|/] ?/ : / ?[>\\] ?/;
    for (const node of nodes.filter(({ name }) => marks.test(name))) node.path = node.name.split(marks).filter(Boolean);
  }
}

/**
 * A model column splits a desk only where two models report on one day. Otherwise one succeeded the other.
 * `allRows` are the desk's under any spelling.
 */
function modelsOf(desk: Owner, allRows: number[], column: Column, days: Float64Array | null): Owner[] {
  const models = rowsByLabels([column], allRows);
  const modelOf = ([label]: string[]): string | null => (isMissing(label) ? null : label);
  if (shareDays(models, days)) {
    const own = allRows === desk.rows ? models : rowsByLabels([column], desk.rows);
    return own.map(({ labels, rows }) => ({ ...desk, model: modelOf(labels), rows }));
  }
  const names = new Set(models.flatMap(({ labels }) => modelOf(labels) ?? []).map(nameKey));
  if (names.size > 1) return [{ ...desk, versionColumns: [column] }];
  return [{ ...desk, model: models.map(({ labels }) => modelOf(labels)).find(Boolean) ?? null }];
}

/** Versions split nothing, but for two of a model that ran side by side, since a day can have only one forecast. */
function versionsOf(owner: Owner, column: Column, days: Float64Array | null): Owner[] {
  const versions = rowsByLabels([column], owner.rows);
  const named = versions.filter(({ labels }) => !isMissing(labels[0]));
  if (!days || !namesModel(column) || !shareDays(named, days))
    return [{ ...owner, versionColumns: [...owner.versionColumns, column] }];
  return versions.map(({ labels: [label], rows }) => ({
    ...owner,
    model: [owner.model, isMissing(label) ? '' : label].filter(Boolean).join(' ') || null,
    rows,
  }));
}

function rowsByLabels(columns: Column[], rows: number[]): { labels: string[]; rows: number[] }[] {
  if (columns.length === 0) return [{ labels: [], rows }];
  const [{ cells }, ...inner] = columns;
  const spellings = Map.groupBy(
    Map.groupBy(rows, (row) => cells.at(row)),
    ([cell]) => labelOf(cell),
  );
  return [...spellings].flatMap(([label, own]) =>
    rowsByLabels(inner, merged(own.map(([, its]) => ({ rows: its })))).map((group) => ({
      ...group,
      labels: [label, ...group.labels],
    })),
  );
}

export function labelOf(cell: Cell): string {
  // Our own exports put an apostrophe before whatever a spreadsheet could take for a formula.
  const text = withoutTextGuard(String(cell)).replace(/(?<=[;؛|\t\r\n])'(?=[\s"]*[=+\-@＝＋－＠])/g, '');
  return text.normalize().replace(/\s+/g, ' ').trim();
}

function merged(groups: { rows: number[] }[]): number[] {
  return groups.length === 1 ? groups[0].rows : groups.flatMap(({ rows }) => rows).sort((a, b) => a - b);
}

/** Without dates, any two groups may. */
function shareDays(groups: { rows: number[] }[], days: Float64Array | null): boolean {
  if (groups.length < 2 || !days) return groups.length > 1;
  const owners = new Map<number, number>();
  return groups.some(({ rows }, group) =>
    rows.some((row) => {
      if (!owners.has(days[row])) owners.set(days[row], group);
      return owners.get(days[row]) !== group;
    }),
  );
}
