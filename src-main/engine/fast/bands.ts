import { DayList } from './day-list.ts';
import type { Rows } from '../spectral/layout.ts';

interface Band {
  start: number;
  list: DayList;
  /** The same band on fewer rows. */
  subsets: { rows: Rows; list: DayList }[];
}

/** For each level that a test starts from, the days at or above it. Each band is sifted from the one below. */
export class Bands {
  private readonly extremes: DayList;
  private readonly allRows: Rows;
  private readonly tested: DayList;
  /** Ascending. */
  private readonly bands: Band[] = [];

  constructor(extremes: DayList, allRows: Rows) {
    this.extremes = extremes;
    this.allRows = allRows;
    this.tested = this.newList();
  }

  /** The list that `update` fills with the days among `rows` that are at or above `start`. */
  from(start: number, rows: Rows): DayList {
    let band = this.bands.find((band) => band.start === start);
    if (!band) {
      this.bands.push((band = { start, list: this.newList(), subsets: [] }));
      this.bands.sort((a, b) => a.start - b.start);
    }
    if (rows === this.allRows) return band.list;
    let subset = band.subsets.find((subset) => subset.rows === rows);
    if (!subset) band.subsets.push((subset = { rows, list: this.newList() }));
    return subset.list;
  }

  update(): void {
    const { bands, allRows, tested } = this;
    let source = this.extremes;
    if (allRows.unused.length > 0) {
      tested.keepAmong(source, allRows.used);
      source = tested;
    }
    for (let i = 0; i < bands.length; i++) {
      const { start, list, subsets } = bands[i];
      list.keepFrom(source, start);
      for (let k = 0; k < subsets.length; k++) subsets[k].list.keepAmong(list, subsets[k].rows.used);
      source = list;
    }
  }

  private newList(): DayList {
    return new DayList(this.allRows.used.length);
  }
}
