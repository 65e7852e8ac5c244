import type { Measure } from './result.ts';

export function measure(name: string, value: Measure['value'], note = '', rest: Partial<Measure> = {}): Measure {
  return { measure: name, value, pValue: null, finiteSample: null, note, ...rest };
}

/** Measures that cannot be computed, each saying what it lacks. */
export function lacking(names: string[], need: string): Measure[] {
  return names.map((name) => measure(name, null, `needs ${need}`));
}

export function notes(...parts: (string | false)[]): string {
  return parts.filter(Boolean).join('; ');
}
