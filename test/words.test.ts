import { expect, onTestFinished, test } from 'vitest';
import { forReaders, pEqualsInFull, pValueText, simulatedText, writeTinyPValuesInFull } from '../src-main/words.ts';

const floor = { value: 1 / 65536, atFloor: true };
const written = () => [
  pValueText(0.0001),
  pValueText(3e-9),
  simulatedText(floor),
  forReaders(`It fails (${pEqualsInFull(floor)}).`),
];

test('a tiny p-value is a bound for readers, and keeps its digits for scripts', () => {
  expect(written()).toEqual(['0.0001', '< 0.0001', '< 0.0001', 'It fails (p < 0.0001).']);
  expect(simulatedText({ value: 0.001, atFloor: true })).toBe('≤ 0.0010');
  onTestFinished(() => writeTinyPValuesInFull(false));
  writeTinyPValuesInFull(true);
  expect(written()).toEqual(['0.0001', '3.0e-9', '≤ 1.5e-5', 'It fails (p ≤ 1.5e-5).']);
});
