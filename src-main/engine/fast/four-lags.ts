// `GeneralLags` written out for the paper's design: four lags of one regressor, on one kernel. At this size loops
// cost several times their arithmetic. Throughout, a, b, c and d stand for lags 1 to 4.
import { SINGULAR } from '../numerics/cholesky.ts';
import type { DayList } from './day-list.ts';
import { LagTerm, type Column, type LagSystem, type Owner } from './lag-system.ts';
import type { Rows } from '../spectral/layout.ts';
import { MAX_LAGS } from './padded-series.ts';
import type { Regressor } from './regressors.ts';

interface Member extends Owner {
  term: LagTerm;
}

/** The kernels that are not 0 on one list of days. */
interface Band {
  list: DayList;
  members: Member[];
}

// Classes, because V8 updates their numbers in place, where it allocates for those of an object literal.
// prettier-ignore
class ByLag {
  a = NaN; b = NaN; c = NaN; d = NaN;
}

/** A covariance as L D L′: the inverted diagonal of D, and L below its diagonal of ones. */
// prettier-ignore
class Factors {
  aa = NaN;
  ba = NaN; bb = NaN;
  ca = NaN; cb = NaN; cc = NaN;
  da = NaN; db = NaN; dc = NaN; dd = NaN;
}

export class FourLags implements LagSystem {
  readonly columns: Column[];
  singular = -1;
  private readonly rows: Rows;
  private readonly regressor: Regressor;
  private readonly bands: Band[] = [];
  /** Places in a band's list. All of them, unless the regressor is an indicator. */
  private readonly places: Int32Array;
  private readonly means = new ByLag();
  private readonly factors = new Factors();
  /** Σ W[t] h[t − lag] for two kernels. */
  private readonly first = new ByLag();
  private readonly second = new ByLag();

  constructor(rows: Rows, columns: Column[]) {
    this.rows = rows;
    this.columns = columns;
    this.regressor = columns[0].regressor;
    this.places = Int32Array.from(rows.used.keys());
  }

  addTerm([{ response, scale }]: Owner[]): LagTerm {
    const member = { response, scale, term: new LagTerm(this) };
    const band = this.bands.find(({ list }) => list === response.list);
    if (band) band.members.push(member);
    else this.bands.push({ list: response.list, members: [member] });
    return member.term;
  }

  update(): void {
    this.factorCovariance();
    const { bands } = this;
    const { recentHits } = this.regressor;
    for (let band = 0; band < bands.length; band++) {
      const { list, members } = bands[band];
      const count = recentHits === null ? list.count : this.findExposed(list, recentHits);
      // Two kernels to a pass share the reading of the lags. An odd one pairs with itself.
      for (let i = 0; i < members.length; i += 2) {
        const other = members[Math.min(i + 1, members.length - 1)];
        this.sumLagged(list.days, count, members[i].response.values, other.response.values);
        this.solve(members[i], this.first);
        this.solve(other, this.second);
      }
    }
  }

  /** Starts from sums over all days and takes out the few rows that are not used. */
  // prettier-ignore
  private factorCovariance(): void {
    const { series: { values }, total, products } = this.regressor;
    const { unused, count } = this.rows;
    let sumA = total, sumB = total, sumC = total, sumD = total;
    let aa = products[0], ba = products[1], ca = products[2], da = products[3];
    let bb = aa, cc = aa, dd = aa, cb = ba, dc = ba, db = ca;
    const least = SINGULAR * aa;
    for (let k = 0; k < unused.length; k++) {
      const at = unused[k] + MAX_LAGS;
      const a = values[at - 1], b = values[at - 2], c = values[at - 3], d = values[at - 4];
      sumA -= a; aa -= a * a;
      sumB -= b; ba -= b * a; bb -= b * b;
      sumC -= c; ca -= c * a; cb -= c * b; cc -= c * c;
      sumD -= d; da -= d * a; db -= d * b; dc -= d * c; dd -= d * d;
    }

    const { means: m, factors: f } = this;
    m.a = sumA / count; m.b = sumB / count; m.c = sumC / count; m.d = sumD / count;
    aa -= sumA * m.a;
    ba -= sumB * m.a; bb -= sumB * m.b;
    ca -= sumC * m.a; cb -= sumC * m.b; cc -= sumC * m.c;
    da -= sumD * m.a; db -= sumD * m.b; dc -= sumD * m.c; dd -= sumD * m.d;

    // Gaussian elimination, which leaves the pivots in aa, bb, cc and dd.
    f.aa = 1 / aa; f.ba = ba * f.aa; f.ca = ca * f.aa; f.da = da * f.aa;
    bb -= ba * f.ba; cb -= ca * f.ba; db -= da * f.ba; cc -= ca * f.ca; dc -= da * f.ca; dd -= da * f.da;
    f.bb = 1 / bb; f.cb = cb * f.bb; f.db = db * f.bb;
    cc -= cb * f.cb; dc -= db * f.cb; dd -= db * f.db;
    f.cc = 1 / cc; f.dc = dc * f.cc;
    dd -= dc * f.dc;
    this.singular = !(aa > least) ? 0 : !(bb > least) ? 1 : !(cc > least) ? 2 : !(dd > least) ? 3 : -1;
    // This makes every term's value NaN.
    f.dd = this.singular < 0 ? 1 / dd : NaN;
  }

  /** Keeps the places of the few days that follow a hit. */
  private findExposed({ days, count }: DayList, recentHits: Uint8Array): number {
    const { places } = this;
    let kept = 0;
    for (let place = 0; place < count; place++) {
      places[kept] = place;
      kept += recentHits[days[place]];
    }
    return kept;
  }

  // prettier-ignore
  private sumLagged(days: Int32Array, count: number, firstValues: Float64Array, secondValues: Float64Array): void {
    const { places, first, second } = this;
    const { values } = this.regressor.series;
    const shift = MAX_LAGS;
    let a1 = 0, b1 = 0, c1 = 0, d1 = 0, a2 = 0, b2 = 0, c2 = 0, d2 = 0;
    // `| 0` spares each index a test for overflow.
    for (let k = 0; k < count; k++) {
      const place = places[k], at = (days[place] + shift) | 0;
      const a = values[(at - 1) | 0], b = values[(at - 2) | 0], c = values[(at - 3) | 0], d = values[(at - 4) | 0];
      const w1 = firstValues[place], w2 = secondValues[place];
      a1 += w1 * a; b1 += w1 * b; c1 += w1 * c; d1 += w1 * d;
      a2 += w2 * a; b2 += w2 * b; c2 += w2 * c; d2 += w2 * d;
    }
    first.a = a1; first.b = b1; first.c = c1; first.d = d1;
    second.a = a2; second.b = b2; second.c = c2; second.d = d2;
  }

  private solve({ response: { sum }, scale, term }: Member, sums: ByLag): void {
    const { means: m, factors: f } = this;
    const a = sums.a - m.a * sum;
    let b = sums.b - m.b * sum;
    let c = sums.c - m.c * sum;
    let d = sums.d - m.d * sum;
    term.lean = (a + b + c + d) * scale;
    b -= f.ba * a;
    c -= f.ca * a + f.cb * b;
    d -= f.da * a + f.db * b + f.dc * c;
    term.value = (a * a * f.aa + b * b * f.bb + c * c * f.cc + d * d * f.dd) * scale * scale;
  }
}
