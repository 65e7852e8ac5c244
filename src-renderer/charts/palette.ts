export type Palette = (name: string) => string;

/** Colours that only charts use, on a light surface and on a dark one. */
const PEERS: Partial<Record<string, [light: string, dark: string]>> = {
  teal: ['#0b8a8f', '#5fd0d4'],
  violet: ['#7a4cc2', '#c0a2f5'],
  rose: ['#c2459a', '#f09ad3'],
  sky: ['#4f9be0', '#4f8fd6'],
};

/** The style sheet's colours as they apply to an element. */
export function paletteOf(element: Element): Palette {
  const style = getComputedStyle(element);
  const surface = style.colorScheme === 'dark' ? 1 : 0;
  const known: Record<string, string> = {};
  return (name) =>
    (known[name] ??= PEERS[name]?.[surface] ?? style.getPropertyValue(`--${name === 'alert' ? 'red' : name}`).trim());
}

/** The minifier may have shortened #ffffff to #fff. */
export function faded(colour: string, opacity: number): string {
  const digits = colour.length === 4 ? colour.slice(1).replace(/./g, '$&$&') : colour.slice(1);
  const [red, green, blue] = [0, 2, 4].map((at) => Number.parseInt(digits.slice(at, at + 2), 16));
  return `rgba(${red}, ${green}, ${blue}, ${opacity})`;
}
