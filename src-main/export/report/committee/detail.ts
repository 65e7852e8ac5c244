/** How much of each thing a version of the paper shows. What it leaves out is counted, and is in the evidence file. */
export interface Detail {
  exceptions: number;
  /** Portfolios with a line of their own, in a large book. */
  lines: number;
  divisions: number;
  /** Desks with a chart. */
  sketches: number;
  actions: number;
  /** Sentences in a list. */
  points: number;
  /** Of a text that someone typed. */
  letters: number;
  nameLetters: number;
}

/** From the fullest to the shortest. The first that keeps to the limit of pages is printed. */
export const DETAILS: Detail[] = [
  { exceptions: 40, lines: 70, divisions: 12, sketches: 5, actions: 40, points: 12, letters: 700, nameLetters: 120 },
  { exceptions: 20, lines: 60, divisions: 12, sketches: 4, actions: 30, points: 10, letters: 360, nameLetters: 70 },
  { exceptions: 16, lines: 50, divisions: 12, sketches: 3, actions: 24, points: 10, letters: 240, nameLetters: 50 },
  { exceptions: 14, lines: 45, divisions: 12, sketches: 3, actions: 20, points: 8, letters: 125, nameLetters: 44 },
  { exceptions: 12, lines: 40, divisions: 10, sketches: 3, actions: 14, points: 8, letters: 120, nameLetters: 40 },
  { exceptions: 10, lines: 30, divisions: 8, sketches: 3, actions: 10, points: 6, letters: 110, nameLetters: 30 },
  { exceptions: 8, lines: 20, divisions: 8, sketches: 2, actions: 8, points: 5, letters: 100, nameLetters: 28 },
  { exceptions: 5, lines: 10, divisions: 4, sketches: 1, actions: 4, points: 4, letters: 80, nameLetters: 26 },
  { exceptions: 2, lines: 4, divisions: 0, sketches: 1, actions: 2, points: 2, letters: 60, nameLetters: 24 },
];
