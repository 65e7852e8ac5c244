/** What is never split between pages: a paragraph, a row of a table, a row of charts. All lengths are in pixels. */
export interface Piece {
  height: number;
  /** The space above it when it follows another piece. */
  gap: number;
  /** What stands above it when it opens a page, such as its table's header again. */
  repeated: number;
  keepWithNext: boolean;
  /** How much of a page may be left blank so that it opens the next. Zero unless it begins something. */
  worth: number;
  /** How much taller it may be drawn, to fill its page. */
  stretch: number;
}

export interface Page<Item> {
  pieces: Item[];
  height: number;
}

const MOST_GROWTH = 1.1;

/** The pages that could begin at `start`, shortest first. */
function candidates<Item extends Piece>(
  pieces: Item[],
  start: number,
  limit: number,
): { end: number; height: number }[] {
  const found = [{ end: start + 1, height: pieces[start].repeated + pieces[start].height }];
  for (let end = start + 1; end < pieces.length; end++) {
    const height = found[found.length - 1].height + pieces[end].gap + pieces[end].height;
    if (height > limit) break;
    found.push({ end: end + 1, height });
  }
  return found;
}

function filled<Item extends Piece>(pieces: Item[], limit: number, generous: boolean): Page<Item>[] {
  const pages: Page<Item>[] = [];
  for (let start = 0; start < pieces.length;) {
    const possible = candidates(pieces, start, limit);
    const merit = ({ end, height }: (typeof possible)[number]): number => {
      if (end === pieces.length) return Infinity;
      // Keeping pieces together is not worth more than a third of a page.
      if (pieces[end - 1].keepWithNext) return height - limit / 3;
      return height + (generous && height > limit / 2 ? pieces[end].worth : 0);
    };
    const { end, height } = possible.reduce((best, other) => (merit(other) >= merit(best) ? other : best));
    pages.push({ pieces: pieces.slice(start, end), height });
    start = end;
  }
  return pages;
}

export function stretchOf({ pieces }: Page<Piece>): number {
  return pieces.reduce((sum, { stretch }) => sum + stretch, 0);
}

/** A part begins on a new page where little is lost by that, unless it would make a short document longer. */
export function breakIntoPages<Item extends Piece>(pieces: Item[], limit: number): Page<Item>[] {
  const [tight, generous] = [filled(pieces, limit, false), filled(pieces, limit, true)];
  return generous.length <= MOST_GROWTH * tight.length ? generous : tight;
}
