/** Trimmed text, or a workbook's number. A workbook's dates arrive as ISO text. */
export type Cell = string | number;

/** How a row's number is to be taken. For plain numerals, the count of decimals is added. */
const FORM = { textIndex: 0, number: 1, point: 32, comma: 64 };
/** A double holds this many decimal digits exactly, so the numeral can be written again as it was. */
const MOST_DIGITS = 15;
const POWERS_OF_TEN = Array.from({ length: MOST_DIGITS + 1 }, (_, power) => Number(`1e${power}`));
const MOST_SHARED_TEXTS = 20_000;
const [MINUS, POINT, COMMA, ZERO] = [...'-.,0'].map((sign) => sign.charCodeAt(0));

/** One column of a sheet, in nine bytes a row. A string for each of a million numerals would take five times that. */
export class Cells {
  length = 0;
  #forms: Uint8Array;
  #numbers: Float64Array;
  readonly #texts = [''];
  readonly #indexOfText = new Map([['', 0]]);

  constructor(expectedRows = 16) {
    this.#forms = new Uint8Array(expectedRows);
    this.#numbers = new Float64Array(expectedRows);
  }

  /** The cell as it was written. Blank outside the column. */
  at(row: number): Cell {
    const form = this.#forms[row];
    if (form === FORM.textIndex) return this.#texts[this.#numbers[row]];
    if (form === undefined) return '';
    if (form === FORM.number) return this.#numbers[row];
    const text = this.#numbers[row].toFixed(form % FORM.point);
    return form >= FORM.comma ? text.replace('.', ',') : text;
  }

  /** The value of a number or a plain numeral with this decimal mark, without making its text. NaN for any other cell. */
  plainNumberAt(row: number, mark: 'point' | 'comma'): number {
    const form = this.#forms[row];
    const isPlain = form === FORM.number || form === FORM.point || form - (form % FORM.point) === FORM[mark];
    return isPlain ? this.#numbers[row] : NaN;
  }

  slice(start: number, end = this.length): Cell[] {
    return Array.from({ length: Math.max(0, end - start) }, (_, at) => this.at(start + at));
  }

  isText(row: number): boolean {
    return this.#forms[row] === FORM.textIndex;
  }

  isBlank(row: number): boolean {
    return !this.#forms[row] && !this.#numbers[row];
  }

  set(row: number, cell: Cell): void {
    if (typeof cell === 'number') this.#put(row, FORM.number, cell);
    else this.setText(row, cell, 0, cell.length);
  }

  /** Takes the cell from a longer text, so that no string is made for a numeral. */
  setText(row: number, text: string, start: number, end: number): void {
    if (!this.#putNumeral(row, text, start, end))
      this.#put(row, FORM.textIndex, this.#indexOf(text.slice(start, end).trim()));
  }

  #put(row: number, form: number, value: number): void {
    if (row >= this.#forms.length) this.#grow(2 * row + 1);
    if (row >= this.length) this.length = row + 1;
    this.#forms[row] = form;
    this.#numbers[row] = value;
  }

  #putNumeral(row: number, text: string, start: number, end: number): boolean {
    const isNegative = start < end && text.charCodeAt(start) === MINUS;
    const first = isNegative ? start + 1 : start;
    let digits = 0;
    let markAt = -1;
    for (let at = first; at < end; at++) {
      const code = text.charCodeAt(at);
      if (code >= ZERO && code < ZERO + 10) digits = digits * 10 + (code - ZERO);
      else if ((code === POINT || code === COMMA) && markAt < 0) markAt = at;
      else return false;
    }
    const whole = (markAt < 0 ? end : markAt) - first;
    const decimals = markAt < 0 ? 0 : end - markAt - 1;
    // 007, .5, 5. and -0 would not be written again as they are.
    const isPadded = whole > 1 && text.charCodeAt(first) === ZERO;
    if (whole === 0 || isPadded || (markAt >= 0 && decimals === 0) || (isNegative && digits === 0)) return false;
    if (whole + decimals > MOST_DIGITS) return false;
    const form = (markAt >= 0 && text.charCodeAt(markAt) === COMMA ? FORM.comma : FORM.point) + decimals;
    this.#put(row, form, (isNegative ? -digits : digits) / POWERS_OF_TEN[decimals]);
    return true;
  }

  /** Dates and names come back row after row, and are kept once. */
  #indexOf(text: string): number {
    const known = this.#indexOfText.get(text);
    if (known !== undefined) return known;
    if (this.#texts.length < MOST_SHARED_TEXTS) this.#indexOfText.set(text, this.#texts.length);
    return this.#texts.push(text) - 1;
  }

  #grow(capacity: number): void {
    const [forms, numbers] = [new Uint8Array(capacity), new Float64Array(capacity)];
    forms.set(this.#forms);
    numbers.set(this.#numbers);
    [this.#forms, this.#numbers] = [forms, numbers];
  }
}
