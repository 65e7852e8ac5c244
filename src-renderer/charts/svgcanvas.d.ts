declare module 'svgcanvas' {
  export class Context {
    constructor(options: { width: number; height: number; ctx?: CanvasRenderingContext2D | null });
    canvas: unknown;
    beginPath(): void;
    fillText(text: string, x: number, y: number): void;
    getSvg(): SVGSVGElement;
  }
}
