// A model's versions: from a column of them, or from models that succeeded one another.
import type { Declaration } from '../../portfolio/declarations.ts';
import { nameKey } from '../../portfolio/names.ts';
import { dayLabel, type Series } from '../../portfolio/series.ts';
import { listed } from '../../words.ts';
import { isMissing } from '../cells/number.ts';
import type { ReadingLog } from '../log.ts';
import { isPnlRole } from '../roles.ts';
import { placeIn, spanOf, type Block } from '../table/blocks.ts';
import { labelOf } from '../table/owners.ts';
import { fieldOf } from '../table/table.ts';
import { quoted } from '../wording.ts';
import type { Draft } from './draft.ts';
import { LONGEST_HANDOVER } from '../../portfolio/trading-days.ts';

/** A label that changes more often than this, and every few days, numbers the bank's runs or files. */
const MOST_CHANGES = 12;
const SHORTEST_USUAL_LIFE = 10;

/**
 * Joins each model's forecasts to those of the model that it succeeded. Beside a model that runs throughout, the
 * handover must be immediate, and the last of the line names it.
 */
export function joinSuccessors(models: Map<string | null, Block[]>): Map<string | null, Block[]> {
  const spans = [...models]
    .map(([name, blocks]) => ({ name, blocks, form: formOf(blocks), ...spanOf(blocks) }))
    .sort((a, b) => a.first - b.first);
  if (spans.length < 2 || spans.some(({ first }) => first === Infinity)) return models;
  const areInTurn = spans.every(({ first }, at) => at === 0 || first > spans[at - 1].last);
  type Span = (typeof spans)[number];
  const follows = (next: Span, old: Span): boolean =>
    next.form === old.form && next.first > old.last && (areInTurn || next.first - old.last <= LONGEST_HANDOVER);

  const lines: Span[][] = [];
  for (const span of spans) {
    const open = lines.filter((line) => follows(span, line[line.length - 1]));
    const isOnlyHeir =
      open.length === 1 &&
      (areInTurn || spans.filter((other) => follows(other, open[0][open[0].length - 1])).length === 1);
    if (isOnlyHeir) open[0].push(span);
    else lines.push([span]);
  }
  if (lines.length === spans.length) return models;
  const asVersion = ({ name, blocks }: Span): Block[] =>
    blocks.map((block) => ({
      ...block,
      rows: block.rows.filter((row) => !Number.isNaN(block.values[row])),
      version: name ?? 'Unnamed model',
    }));
  return new Map(
    lines.map((line) => [
      lines.length === 1 ? null : line[line.length - 1].name,
      line.length === 1 ? line[0].blocks : line.flatMap(asVersion),
    ]),
  );
}

/** Forecasts can share a column only if they have the same level, horizon, unit and sign. */
function formOf(blocks: Block[]): string {
  const forms = blocks
    .filter(({ column }) => column.role !== 'es' && column.role !== 'exception')
    .map(({ column, level, horizon, rows, values }) => {
      const sign = Math.sign(rows.reduce((sum, row) => sum + (Math.sign(values[row]) || 0), 0));
      return [fieldOf(column, level), horizon, column.unit, sign].join();
    });
  return [...new Set(forms)].sort().join('\n');
}

export function versionsOf(blocks: Block[], calendar: Int32Array | null, length: number): Draft['versions'] {
  const labelled = blocks.filter(({ version, versionColumns }) => version !== undefined || versionColumns.length > 0);
  if (labelled.length === 0) return null;
  const labels: string[] = [];
  const places = new Map<string, number>();
  const placeOf = (parts: string[]): number => {
    const label = parts
      .map(labelOf)
      .filter((part) => !isMissing(part))
      .join(' ');
    const known = labels.findIndex((other) => nameKey(other) === nameKey(label));
    return label === '' ? NaN : known >= 0 || labels.length > 1_000 ? known : labels.push(label) - 1;
  };
  const values = new Float64Array(length).fill(NaN);
  const forecasts = labelled.filter(({ column }) => !isPnlRole(column.role));
  for (const { rows, days, version = '', versionColumns } of forecasts) {
    let place = NaN;
    rows.forEach((row, index) => {
      if (index === 0 || versionColumns.some(({ cells }) => cells.at(row) !== cells.at(rows[index - 1]))) {
        const parts = [version, ...versionColumns.map(({ cells }) => String(cells.at(row)))];
        place = places.get(parts.join('\n')) ?? placeOf(parts);
        places.set(parts.join('\n'), place);
      }
      const day = placeIn(calendar, days, row, index);
      if (Number.isNaN(values[day])) values[day] = place;
    });
  }
  // A label that is written once holds for the days after it.
  for (let day = 1; day < length; day++) if (Number.isNaN(values[day])) values[day] = values[day - 1];
  return { labels, values };
}

/** One for each stretch, the file's first included. */
export function versionDeclarations({ name, versions }: Draft, series: Series, log: ReadingLog): Declaration[] {
  if (!versions) return [];
  const { labels, values } = versions;
  const named = [...values.keys()].filter((day) => values[day] >= 0);
  const starts = named.filter((day, at) => values[day] !== values[named[at - 1]]);
  if (starts.length > Math.max(MOST_CHANGES, series.days / SHORTEST_USUAL_LIFE)) {
    log.sayOf(name, 'The version changes every few days, so it is not taken for the model’s.');
    return [];
  }
  const stretches = starts.map((day) => ({ key: dayLabel(series, day), value: labels[values[day]] }));
  if (stretches.length > 1) {
    const words = stretches.map(({ key, value }) => `${quoted(value)} from ${key}`);
    log.sayOf(name, `The model’s versions are ${listed(words)}.`);
  }
  return stretches.map((stretch) => ({ kind: 'model-version', ...stretch, fromFile: true }));
}
