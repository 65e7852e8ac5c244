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
  #forms = new Uint8Array(16);
  #numbers = new Float64Array(16);
  readonly #texts = [''];
  readonly #indexOfText = new Map([['', 0]]);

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

  isText(row: number): boolean {
    return this.#forms[row] === FORM.textIndex;
  }

  isBlank(row: number): boolean {
    return !this.#forms[row] && !this.#numbers[row];
  }

  set(row: number, cell: Cell): void {
    if (row >= this.#forms.length) this.#grow(Math.ceil(1.5 * row));
    if (row >= this.length) this.length = row + 1;
    if (typeof cell === 'number') this.#put(row, FORM.number, cell);
    else if (!this.#putNumeral(row, cell)) this.#put(row, FORM.textIndex, this.#indexOf(cell));
  }

  #put(row: number, form: number, value: number): void {
    this.#forms[row] = form;
    this.#numbers[row] = value;
  }

  #putNumeral(row: number, text: string): boolean {
    const start = text.charCodeAt(0) === MINUS ? 1 : 0;
    let digits = 0;
    let markAt = -1;
    for (let at = start; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code >= ZERO && code < ZERO + 10) digits = digits * 10 + code - ZERO;
      else if ((code === POINT || code === COMMA) && markAt < 0) markAt = at;
      else return false;
    }
    const whole = (markAt < 0 ? text.length : markAt) - start;
    const decimals = markAt < 0 ? 0 : text.length - markAt - 1;
    // 007, .5, 5. and -0 would not be written again as they are.
    const isPadded = whole > 1 && text.charCodeAt(start) === ZERO;
    if (whole === 0 || isPadded || markAt === text.length - 1 || (start === 1 && digits === 0)) return false;
    if (whole + decimals > MOST_DIGITS) return false;
    const form = (markAt >= 0 && text.charCodeAt(markAt) === COMMA ? FORM.comma : FORM.point) + decimals;
    this.#put(row, form, (start === 1 ? -digits : digits) / POWERS_OF_TEN[decimals]);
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
