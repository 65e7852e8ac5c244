// Does VaR change by the calendar? A historical simulation's VaR changes as seldom as a monthly one, but on any day.

export type Rhythm = 'weekly' | 'monthly';

interface RhythmRule {
  /** With fewer changes, those of a historical simulation could fall into line by chance. */
  fewestChanges: number;
  /** In trading days, from one change to the next. */
  gap: [least: number, most: number];
  /** A schedule that takes more of the rows says nothing, as when each row is a week. */
  largestShare: number;
}

const RULES: Record<Rhythm, RhythmRule> = {
  monthly: { fewestChanges: 6, gap: [16, 26], largestShare: 0.08 },
  weekly: { fewestChanges: 12, gap: [3, 6], largestShare: 0.3 },
};
/** Holidays and corrections put a few changes off the schedule. */
const ON_SCHEDULE = 0.9;
const DAY_MS = 86_400_000;

/** Numbers each row by its week or month. VaR is due to change where the number does. */
type Schedule = (row: number) => number;

function calendarSchedules(rhythm: Rhythm, dates: string[]): Schedule[] {
  if (rhythm === 'weekly') {
    const days = dates.map((date) => Date.parse(date) / DAY_MS);
    return Array.from({ length: 7 }, (_, weekday) => (row) => Math.floor((days[row] - weekday) / 7));
  }
  const months = dates.map((date) => 12 * Number(date.slice(0, 4)) + Number(date.slice(5, 7)));
  const byDate = Array.from({ length: 28 }, (_, i): Schedule => {
    return (row) => months[row] - Number(Number(dates[row].slice(8)) <= i);
  });
  // The month's last trading day, and its second and third.
  const byTradingDay = [1, -1, -2].map(
    (shift): Schedule =>
      (row) =>
        months[row + shift] ?? months[row],
  );
  return [...byDate, ...byTradingDay];
}

/** How many of the latest changes keep to a rule, nearly without exception. */
function latestInLine(changes: number[], fits: (change: number) => boolean): number {
  let [longest, fitting] = [0, 0];
  for (let count = 1; count <= changes.length; count++) {
    const fit = fits(changes.length - count);
    fitting += Number(fit);
    if (fit && fitting >= ON_SCHEDULE * count) longest = count;
  }
  return longest;
}

/** `changes` are the rows, among `rows`, on which VaR took a new value. It finds only a rhythm that lasts to the end. */
export function rhythmOf(
  changes: number[],
  rows: number,
  dates: string[] | null,
): { rhythm: Rhythm; changes: number } | null {
  for (const [rhythm, { fewestChanges, gap, largestShare }] of Object.entries(RULES) as [Rhythm, RhythmRule][]) {
    if (changes.length < fewestChanges) continue;
    const span = changes[changes.length - 1] - changes[changes.length - fewestChanges];
    // This spares a VaR that moves daily all further work.
    if (span * largestShare < fewestChanges - 1) continue;
    const evenly = latestInLine(changes, (i) => {
      const since = changes[i] - (changes[i - 1] ?? 0);
      return since >= gap[0] && since <= gap[1];
    });
    const bySchedule = (dates ? calendarSchedules(rhythm, dates) : []).map((schedule) => {
      const isDue = (row: number): boolean => schedule(row) !== schedule(row - 1);
      const inLine = latestInLine(changes, (i) => isDue(changes[i]));
      const isSparse = (): boolean => Math.abs(schedule(rows - 1) - schedule(0)) <= largestShare * rows;
      return inLine >= fewestChanges && isSparse() ? inLine : 0;
    });
    const most = Math.max(evenly, ...bySchedule);
    if (most >= fewestChanges) return { rhythm, changes: most };
  }
  return null;
}
