import type { Finding } from '../../portfolio/findings/finding.ts';
import { rich, type Block, type Cell, type Status, type Table } from '../../presentation/blocks.ts';
import { csvOf } from '../../export/csv.ts';
import type { Sheet } from '../../export/sheets.ts';
import { listed } from '../../words.ts';

export type Format = 'table' | 'csv' | 'json';

const SHAPES: Record<Status, string> = { red: '■ ', amber: '▲ ', green: '● ' };

/** A name from a bank's file must not be able to steer the terminal. */
export function printable(text: string): string {
  return text.replace(/(?!\n)\p{Cc}/gu, ' ');
}

function cellText(cell: Cell): string {
  const { text, status, detail } = rich(cell);
  return `${status ? SHAPES[status] : ''}${text}${detail ? ` (${detail})` : ''}`.replaceAll('\n', ' ');
}

function tableLines({ title, columns, rows, note }: Table): string[] {
  const texts = [columns.map(({ label }) => label), ...rows.map((row) => row.map(cellText))];
  const widths = columns.map((_, i) => texts.reduce((widest, row) => Math.max(widest, row[i].length), 0));
  const lines = texts.map((row) =>
    row
      .map((text, i) => (columns[i].numeric ? text.padStart(widths[i]) : text.padEnd(widths[i])))
      .join('  ')
      .trimEnd(),
  );
  return [...(title ? [title] : []), ...lines, ...(note ? [note.replace('in grey', 'in brackets')] : [])];
}

function linesOf(block: Block): string[] {
  switch (block.kind) {
    case 'table':
      return tableLines(block);
    case 'heading':
      return [block.text, '─'.repeat(Math.min(80, block.text.length))];
    case 'paragraph':
      return [block.text];
    case 'list':
      return block.items.map((item) => `- ${item}`);
    case 'banner':
      return [block.sentence, ...(block.cautions ?? []).map((caution) => SHAPES.amber + caution), ...block.details];
    case 'group': {
      const folded = block.blocks.flatMap(linesOf).map((line) => `  ${line}`);
      return [`${block.title}${/[?.:]$/.test(block.title) ? '' : ':'} ${cellText(block.lead)}`, ...folded];
    }
    case 'facts':
      return block.items.map(([label, value]) => `${label}: ${value}`);
    default:
      return [];
  }
}

export function printBlocks(blocks: Block[]): void {
  const isOneLine = (block?: Block): boolean => block?.kind === 'group' && block.blocks.length === 0;
  const shown = blocks.map((block) => ({ block, text: linesOf(block).join('\n') })).filter(({ text }) => text);
  const gapBefore = (i: number): string => (isOneLine(shown[i - 1].block) && isOneLine(shown[i].block) ? '\n' : '\n\n');
  say(shown.map(({ text }, i) => (i > 0 ? gapBefore(i) : '') + text).join(''));
}

/** JSON is the CSV's rows as objects. It has no infinite number, so that one is text. */
export function print(format: Format, sheet: Sheet, forPeople: () => Block[]): void {
  if (format === 'table') return printBlocks(forPeople());
  if (format === 'csv') return void process.stdout.write(csvOf(sheet));
  const records = sheet.rows.map((row) => Object.fromEntries(sheet.columns.map((column, i) => [column, row[i]])));
  const json = JSON.stringify(
    records,
    (_, value) => (value === Infinity || value === -Infinity ? String(value) : value),
    2,
  );
  process.stdout.write(`${json}\n`);
}

/** A sheet as it is, for commands whose rows need no other form. */
export function plainTable({ columns, rows }: Sheet): Block[] {
  return [
    {
      kind: 'table',
      columns: columns.map((label, i) => ({ label, numeric: rows.some((row) => typeof row[i] === 'number') })),
      rows: rows.map((row) => row.map((value) => String(value ?? ''))),
    },
  ];
}

export function printWritten(format: Format, ...files: string[]): void {
  print(format, { name: 'Files', columns: ['file'], rows: files.map((file) => [file]) }, () => [
    { kind: 'paragraph', text: files.map((file) => `Wrote ${file}.`).join('\n') },
  ]);
}

export function say(text: string): void {
  process.stdout.write(`${printable(text)}\n`);
}

export function warn(text: string): void {
  process.stderr.write(`${printable(text)}\n`);
}

export function warnOfFindings(portfolio: string, findings: Finding[]): void {
  for (const { severity, message, days } of findings) {
    warn(`${portfolio}: ${severity}: ${message}${days.length > 0 ? ` (${listed(days, 5)})` : ''}`);
  }
}
