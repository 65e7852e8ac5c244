// As much of a canvas's context as Chart.js uses, drawing SVG. A general library for this takes ten times as long,
// and leaves an element for every stroke, which the printer then pays for again.

type Matrix = [a: number, b: number, c: number, d: number, e: number, f: number];
type Attributes = Record<string, string | number>;

const IDENTITY: Matrix = [1, 0, 0, 1, 0, 0];
const ANCHORS: Record<string, string> = { center: 'middle', right: 'end', end: 'end' };
/** How far the baseline lies below a text's given position, in font sizes. */
const BASELINES: Record<string, number> = { top: 0.8, middle: 0.3, bottom: -0.2 };

const measurer = document.createElement('canvas').getContext('2d') as CanvasRenderingContext2D;
let clips = 0;

const rounded = (value: number): number => Math.round(10 * value) / 10;

function append(parent: Element, name: string, attributes: Attributes): SVGElement {
  const element = document.createElementNS('http://www.w3.org/2000/svg', name);
  for (const key in attributes) element.setAttribute(key, String(attributes[key]));
  return parent.appendChild(element);
}

export class SvgContext {
  readonly canvas: object;
  fillStyle = '#000';
  strokeStyle = '#000';
  lineWidth = 1;
  font = '';
  textAlign = 'left';
  textBaseline = 'alphabetic';
  private dash: number[] = [];
  private matrix = IDENTITY;
  private parent: Element;
  private path = '';
  private readonly saved: object[] = [];
  /** Strokes of one look in a row become one element. */
  private pending: { look: Attributes; key: string; parent: Element; path: string } | null = null;

  constructor(svg: SVGSVGElement, width: number, height: number) {
    this.parent = svg;
    this.canvas = { width, height, style: {}, getContext: () => this };
  }

  save(): void {
    const { fillStyle, strokeStyle, lineWidth, font, textAlign, textBaseline, dash, matrix, parent } = this;
    this.saved.push({ fillStyle, strokeStyle, lineWidth, font, textAlign, textBaseline, dash, matrix, parent });
  }

  restore(): void {
    Object.assign(this, this.saved.pop());
  }

  setTransform(...matrix: Matrix): void {
    this.matrix = matrix;
  }

  resetTransform(): void {
    this.matrix = IDENTITY;
  }

  translate(x: number, y: number): void {
    const [a, b, c, d, e, f] = this.matrix;
    this.matrix = [a, b, c, d, a * x + c * y + e, b * x + d * y + f];
  }

  rotate(angle: number): void {
    const [a, b, c, d, e, f] = this.matrix;
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    this.matrix = [a * cos + c * sin, b * cos + d * sin, c * cos - a * sin, d * cos - b * sin, e, f];
  }

  setLineDash(dash: number[]): void {
    this.dash = dash;
  }

  beginPath(): void {
    this.path = '';
  }

  moveTo(x: number, y: number): void {
    this.path += `M${this.point(x, y)}`;
  }

  lineTo(x: number, y: number): void {
    this.path += `${this.path ? 'L' : 'M'}${this.point(x, y)}`;
  }

  closePath(): void {
    if (this.path) this.path += 'Z';
  }

  rect(x: number, y: number, width: number, height: number): void {
    this.moveTo(x, y);
    this.lineTo(x + width, y);
    this.lineTo(x + width, y + height);
    this.lineTo(x, y + height);
    this.closePath();
  }

  /** In two halves, since one arc of SVG cannot be a whole circle. */
  arc(x: number, y: number, radius: number, from: number, to: number, anticlockwise = false): void {
    const at = (angle: number): [number, number] => [x + radius * Math.cos(angle), y + radius * Math.sin(angle)];
    const half = `A${radius} ${radius} 0 0 ${anticlockwise ? 0 : 1} `;
    this.lineTo(...at(from));
    this.path += half + this.point(...at((from + to) / 2)) + half + this.point(...at(to));
  }

  fill(): void {
    this.paint({ fill: this.fillStyle });
  }

  stroke(): void {
    this.paint({ stroke: this.strokeStyle, 'stroke-width': this.lineWidth, 'stroke-dasharray': this.dash.join() || 0 });
  }

  clip(): void {
    const id = `clip-${++clips}`;
    append(append(this.parent, 'clipPath', { id }), 'path', { d: this.path });
    this.flush();
    this.parent = append(this.parent, 'g', { 'clip-path': `url(#${id})` });
  }

  measureText(text: string): TextMetrics {
    if (measurer.font !== this.font) measurer.font = this.font;
    return measurer.measureText(text);
  }

  fillText(text: string, x: number, y: number): void {
    this.flush();
    const [, weight = 400, size] = /(?:(\d00) )?([\d.]+)px/.exec(this.font) ?? [];
    const [left, top] = this.point(x, y + Number(size) * (BASELINES[this.textBaseline] ?? 0)).split(' ');
    const degrees = rounded((180 * Math.atan2(this.matrix[1], this.matrix[0])) / Math.PI);
    append(this.parent, 'text', {
      x: left,
      y: top,
      fill: this.fillStyle,
      'font-size': size,
      'font-weight': weight,
      'text-anchor': ANCHORS[this.textAlign] ?? 'start',
      ...(degrees !== 0 && { transform: `rotate(${degrees} ${left} ${top})` }),
    }).textContent = text;
  }

  /** Each chart is drawn once, on an empty picture. */
  clearRect(): void {}

  /** Call when all is drawn. */
  flush(): void {
    if (this.pending) append(this.pending.parent, 'path', { ...this.pending.look, d: this.pending.path });
    this.pending = null;
  }

  private point(x: number, y: number): string {
    const m = this.matrix;
    return `${rounded(m[0] * x + m[2] * y + m[4])} ${rounded(m[1] * x + m[3] * y + m[5])}`;
  }

  private paint(look: Attributes): void {
    const key = JSON.stringify(look);
    if (this.pending?.key !== key || this.pending.parent !== this.parent) this.flush();
    this.pending ??= { look, key, parent: this.parent, path: '' };
    this.pending.path += this.path;
  }
}
