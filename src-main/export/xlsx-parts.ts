// The XML files inside a workbook, as ECMA-376 has them. SheetJS holds every cell at once, which a large book outgrows.
import type { Value } from './sheets.ts';

const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const SCHEMAS = 'http://schemas.openxmlformats.org';
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;
const ROWS_MEASURED = 200;
const MOST_CHARACTERS = 32_767;

/** XML cannot hold control characters, so a workbook writes their codes, and guards text that looks like such a code. */
const NEEDS_CODE = /(?![\t\n])[\p{Cc}\p{Cs}\uFFFE\uFFFF]|_(?=x[\da-f]{4}_)/giu;
const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

function escaped(text: string): string {
  return text
    .replace(NEEDS_CODE, (character) => `_x${character.charCodeAt(0).toString(16).padStart(4, '0').toUpperCase()}_`)
    .replace(/[&<>"]/g, (character) => ENTITIES[character]);
}

function letterOf(column: number): string {
  return (column < 26 ? '' : letterOf(Math.floor(column / 26) - 1)) + String.fromCharCode(65 + (column % 26));
}

/** Each text of a workbook once. A cell that points here is typed as a string, which no spreadsheet evaluates. */
export class SharedStrings {
  private readonly places = new Map<string, number>();

  placeOf(text: string): number {
    if (!this.places.has(text)) this.places.set(text, this.places.size);
    return this.places.get(text) as number;
  }

  xml(): string {
    const items = [...this.places.keys()].map(
      (text) => `<si><t xml:space="preserve">${escaped(text.slice(0, MOST_CHARACTERS))}</t></si>`,
    );
    return `${DECLARATION}<sst ${MAIN} uniqueCount="${items.length}">${items.join('')}</sst>`;
  }
}

/** The columns are as wide as the first rows need. */
export function worksheetStart(columns: string[], firstRows: Value[][]): string {
  const widths = columns.map((column, i) => {
    const lengths = firstRows.slice(0, ROWS_MEASURED).map((row) => (typeof row[i] === 'string' ? row[i].length : 11));
    return `<col min="${i + 1}" max="${i + 1}" width="${Math.min(60, 4 + Math.max(column.length, ...lengths))}" customWidth="1"/>`;
  });
  return `${DECLARATION}<worksheet ${MAIN}><sheetViews><sheetView workbookViewId="0"/></sheetViews><cols>${widths.join('')}</cols><sheetData>`;
}

/** `before` is the number of rows above them. A workbook has no infinite number, so that is written as text. */
export function rowsXml(rows: Value[][], before: number, strings: SharedStrings): string {
  const letters: string[] = [];
  const lines = rows.map((row, i) => {
    const cells = row.map((value, column) => {
      if (value === null || value === undefined) return '';
      const start = `<c r="${(letters[column] ??= letterOf(column))}${before + i + 1}"`;
      return Number.isFinite(value)
        ? `${start}><v>${value}</v></c>`
        : `${start} t="s"><v>${strings.placeOf(String(value))}</v></c>`;
    });
    return `<row r="${before + i + 1}">${cells.join('')}</row>`;
  });
  return lines.join('');
}

export interface WrittenSheet {
  name: string;
  columns: number;
  /** With the header. */
  rows: number;
}

export function worksheetEnd({ columns, rows }: WrittenSheet): string {
  return `</sheetData><autoFilter ref="A1:${letterOf(columns - 1)}${rows}"/></worksheet>`;
}

export const worksheetPath = (index: number): string => `worksheets/sheet${index + 1}.xml`;

const STYLES =
  `${DECLARATION}<styleSheet ${MAIN}><fonts count="1"><font><sz val="11"/><name val="Calibri"/></font></fonts>` +
  '<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>' +
  '<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>' +
  '<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>' +
  '<cellXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/></cellXfs>' +
  '<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>';

function relationships(targets: { kind: string; path: string }[]): string {
  const items = targets.map(
    ({ kind, path }, i) => `<Relationship Id="rId${i + 1}" Type="${RELATIONS}/${kind}" Target="${path}"/>`,
  );
  return `${DECLARATION}<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${items.join('')}</Relationships>`;
}

function workbookXml(sheets: WrittenSheet[]): string {
  const names = sheets.map(({ name }, i) => `<sheet name="${escaped(name)}" sheetId="${i + 1}" r:id="rId${i + 1}"/>`);
  // Excel sorts by a sheet's filter only where its range has this name.
  const filters = sheets.map(({ name, columns, rows }, i) => {
    const range = `'${escaped(name).replaceAll("'", "''")}'!$A$1:$${letterOf(columns - 1)}$${rows}`;
    return `<definedName name="_xlnm._FilterDatabase" localSheetId="${i}" hidden="1">${range}</definedName>`;
  });
  return (
    `${DECLARATION}<workbook ${MAIN} xmlns:r="${RELATIONS}"><bookViews><workbookView/></bookViews>` +
    `<sheets>${names.join('')}</sheets><definedNames>${filters.join('')}</definedNames></workbook>`
  );
}

/** By path, all of a workbook's files but its worksheets. */
export function otherParts(sheets: WrittenSheet[], strings: SharedStrings): Record<string, string> {
  const inside = [
    ...sheets.map((_, i) => ({ kind: 'worksheet', path: worksheetPath(i) })),
    { kind: 'styles', path: 'styles.xml' },
    { kind: 'sharedStrings', path: 'sharedStrings.xml' },
  ];
  const types = [{ kind: 'sheet.main', path: 'workbook.xml' }, ...inside].map(
    ({ kind, path }) =>
      `<Override PartName="/xl/${path}" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${kind}+xml"/>`,
  );
  return {
    '[Content_Types].xml':
      `${DECLARATION}<Types xmlns="${SCHEMAS}/package/2006/content-types">` +
      '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>' +
      `<Default Extension="xml" ContentType="application/xml"/>${types.join('')}</Types>`,
    '_rels/.rels': relationships([{ kind: 'officeDocument', path: 'xl/workbook.xml' }]),
    'xl/workbook.xml': workbookXml(sheets),
    'xl/_rels/workbook.xml.rels': relationships(inside),
    'xl/styles.xml': STYLES,
    'xl/sharedStrings.xml': strings.xml(),
  };
}
