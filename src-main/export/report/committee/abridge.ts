import { counted, shortened } from '../../../words.ts';

/** On one line, since typed line breaks could fill a page. */
export function clipped(text: string, letters: number): string {
  return shortened(text.replace(/\s+/g, ' '), letters);
}

/** Empty where nothing is left out. */
export function leftOutText(total: number, shown: number, noun: string): string {
  return total > shown ? `The evidence file has ${counted(total - shown, `more ${noun}`)}.` : '';
}

export function firstPoints(points: string[], most: number): string[] {
  return [...points.slice(0, most), leftOutText(points.length, most, 'point')].filter(Boolean);
}
