const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];
const STEPS_IN_MONTHS = [1, 2, 3, 6, 12, 24, 60, 120, 240, 600];
const PIXELS = { month: 68, year: 44 };

const monthOf = (date: string): number => 12 * Number(date.slice(0, 4)) + Number(date.slice(5, 7)) - 1;

/**
 * The first day of each month, quarter or year between two positions, as many as fit the width, with their labels.
 * Null where the days are not dates, or are too few to hold two such ticks.
 */
export function dateTicks(days: string[], from: number, to: number, width: number): Map<number, string> | null {
  const [first, last] = [Math.max(0, Math.ceil(from)), Math.min(days.length - 1, Math.floor(to))];
  if (!/^\d{4}-\d\d-\d\d$/.test(days[first] ?? '')) return null;
  const span = monthOf(days[last]) - monthOf(days[first]);
  const step = STEPS_IN_MONTHS.find((months) => (width * months) / span >= PIXELS[months < 12 ? 'month' : 'year']);
  if (!step) return null;
  const ticks = new Map<number, string>();
  // The very first day opens its month if only a weekend or holiday can have come before it.
  let before = first > 0 ? monthOf(days[first - 1]) : monthOf(days[0]) - (Number(days[0].slice(8)) <= 4 ? 1 : 0);
  for (let day = first; day <= last; day++) {
    const month = monthOf(days[day]);
    if (Math.floor(month / step) > Math.floor(before / step)) {
      const year = days[day].slice(0, 4);
      ticks.set(day, step < 12 ? `${MONTHS[month % 12]} ${year}` : year);
    }
    before = month;
  }
  return ticks.size >= 2 ? ticks : null;
}
