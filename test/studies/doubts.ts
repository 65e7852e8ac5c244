// How often clean desks are doubted, and how often each misreading is caught: the figures in docs/doubts.md.
import { normalQuantile } from '../../src-main/engine/numerics/distributions.ts';
import { readSource } from '../../src-main/import/index.ts';
import { doubtsIn } from '../../src-main/portfolio/findings/doubts.ts';
import { findFindings } from '../../src-main/portfolio/findings/find-findings.ts';
import {
  cleanDesk,
  datedByOrigin,
  FAULTS,
  MARKETS,
  MODELS,
  positionOf,
  withVar,
} from '../portfolio/simulated-desks.ts';

const DESKS = Number(process.argv[2] ?? 48);
const LENGTHS = [60, 250, 750, 2500];
const [models, markets] = [Object.keys(MODELS), Object.keys(MARKETS)];

const share = (hits: boolean[]) => `${((100 * hits.filter(Boolean).length) / hits.length).toFixed(1)}%`;
const print = (...cells) => console.log(`| ${cells.join(' | ')} |`);

/** The doubts and questions about a desk's file. */
function objections({ dates, pnl, pit, valueAtRisk }, varHeader = 'VaR 99%', more = {}): string[] {
  const columns = { Date: dates, 'P&L': pnl, [varHeader]: valueAtRisk[0].values, ...(pit && { PIT: pit }), ...more };
  const rows = dates.map((_, day) => Object.values(columns).map((cells) => cells[day]));
  const bytes = Buffer.from([Object.keys(columns), ...rows].join('\n'));
  const { portfolios, questions } = readSource({ name: 'desk.csv', bytes });
  const lost = portfolios[0].series.days < dates.length ? ['lost days'] : [];
  return [
    ...doubtsIn(portfolios[0].findings).map(({ kind }) => kind),
    ...questions.map(({ choice }) => choice),
    ...lost,
  ];
}

let seeds = 0;
/** The low bits of the seed choose the desk's variant, so each stays as `variant` gives it. */
function desks(model: string, days: number, count: number, variant = (index: number) => index % 16) {
  return Array.from({ length: count }, (_, index) => {
    const seed = 16 * seeds++ + variant(index);
    const market = markets[(index + (index >> 2) + (index >> 4)) % markets.length];
    return { ...cleanDesk(model, market, days, seed), position: positionOf(market, days, seed) };
  });
}

/** Columns that are right, and that no test uses. */
function unusedColumns({ pnl, valueAtRisk, position }) {
  let value = 1e8;
  return {
    Position: position,
    NAV: pnl.map((profit) => (value += profit)),
    Status: Array.from(pnl, (profit: number, day) => (-profit > valueAtRisk[0].values[day] ? 'BREACH' : 'OK')),
  };
}

const FILES = {
  'the level in the header': (desk) => objections(desk),
  'a position, a value and a status too': (desk) => objections(desk, 'VaR 99%', unusedColumns(desk)),
  'no level': (desk) => objections(desk, 'VaR'),
};
const clean = models.map((model) => LENGTHS.map((days) => desks(model, days, DESKS)));
for (const [form, objectionsTo] of Object.entries(FILES)) {
  console.log(`\nClean desks doubted, with ${form}, of ${DESKS} in each cell`);
  print('Model', ...LENGTHS);
  const found = clean.map((cells) => cells.map((cell) => cell.map(objectionsTo)));
  found.forEach((cells, at) => print(models[at], ...cells.map((cell) => share(cell.map(({ length }) => length > 0)))));
  const causes = found.flat(2).filter(({ length }) => length > 0);
  const counts = [...Map.groupBy(causes, String)].map(([kind, all]) => `${kind} ${all.length};`);
  console.log(`In all ${causes.length} of ${found.flat(2).length}:`, ...counts);
}

console.log(`\nMisreadings caught, of ${models.length * DESKS} in each cell`);
print('Misreading', ...LENGTHS.slice(0, 3));
for (const [fault, [kind, spoil]] of Object.entries(FAULTS)) {
  const isCaught = ({ position, ...desk }) => doubtsIn(findFindings(spoil(desk))).some((found) => found.kind === kind);
  print(fault, ...[0, 1, 2].map((length) => share(clean.flatMap((cells) => cells[length].map(isCaught)))));
}

console.log(`\nUnlabelled forecasts caught without PIT, under the six usual models, of ${6 * DESKS} in each cell`);
const UNLABELLED = {
  'VaR at 95%': ['VaR', normalQuantile(0.95) / normalQuantile(0.99)],
  'Ten-day VaR': ['VaR', Math.sqrt(10)],
  'Ten-day VaR that gives its level': ['VaR 99%', Math.sqrt(10)],
} as const;
for (const [fault, [header, factor]] of Object.entries(UNLABELLED)) {
  const isCaught = (desk) =>
    objections(
      withVar({ ...desk, pit: null }, (value) => Math.round(factor * value)),
      header,
    ).length > 0;
  print(fault, ...[0, 1, 2].map((length) => share(clean.slice(0, 6).flatMap((cells) => cells[length].map(isCaught)))));
}

console.log(`\nVaR dated by origin, caught without PIT at 250 and 750 days, of ${DESKS} in each cell`);
print('Model', 'Fixed position', 'Trading', 'Trading, with the position');
for (const model of ['historical', 'EWMA', 'GARCH', 'filtered']) {
  const caught = (variant, hasPosition, days) =>
    share(
      desks(model, days, DESKS, () => variant).map(({ position, ...desk }) =>
        objections(datedByOrigin(desk), 'VaR 99%', hasPosition ? { Position: position.slice(1) } : {}).includes(
          'var-dated-by-origin',
        ),
      ),
    );
  const cases = [
    [0, false],
    [2, false],
    [2, true],
  ];
  print(
    model,
    ...cases.map(([variant, hasPosition]) => [250, 750].map((days) => caught(variant, hasPosition, days)).join(', ')),
  );
}
