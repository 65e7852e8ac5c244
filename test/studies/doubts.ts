// How often clean desks are doubted, and how often each misreading is caught: the figures in docs/doubts.md.
import { doubtsIn } from '../../src-main/portfolio/findings/doubts.ts';
import { findFindings } from '../../src-main/portfolio/findings/find-findings.ts';
import { cleanDesk, datedByOrigin, FAULTS, MARKETS, MODELS } from '../portfolio/simulated-desks.ts';

const DESKS = Number(process.argv[2] ?? 192);
const LENGTHS = [60, 250, 750, 2500];
const [models, markets] = [Object.keys(MODELS), Object.keys(MARKETS)];

const kindsOf = (series) => doubtsIn(findFindings(series)).map(({ kind }) => kind);
const share = (hits: boolean[]) => `${((100 * hits.filter(Boolean).length) / hits.length).toFixed(2)}%`;
const print = (...cells) => console.log(`| ${cells.join(' | ')} |`);

let seeds = 0;
/** The low bits of the seed choose the desk's variant, so each stays as `variant` gives it. */
function desks(model: string, days: number, count: number, variant = (index: number) => index % 16) {
  return Array.from({ length: count }, (_, index) =>
    cleanDesk(model, markets[(index >> 4) % markets.length], days, 16 * seeds++ + variant(index)),
  );
}

console.log(`Clean desks doubted, of ${DESKS} in each cell`);
print('Model', ...LENGTHS);
const causes: string[] = [];
for (const model of models) {
  const cells = LENGTHS.map((days) => desks(model, days, DESKS).map(kindsOf));
  causes.push(
    ...cells
      .flat()
      .filter(({ length }) => length > 0)
      .map(String),
  );
  print(model, ...cells.map((cell) => share(cell.map(({ length }) => length > 0))));
}
console.log(
  `In all ${causes.length} of ${models.length * LENGTHS.length * DESKS}:`,
  ...[...Map.groupBy(causes, String)].map(([kind, all]) => `${kind} ${all.length};`),
);

console.log('\nMisreadings caught, over all models');
print('Misreading', ...LENGTHS.slice(0, 3));
for (const [fault, [kind, spoil]] of Object.entries(FAULTS)) {
  const caught = (days) =>
    models.flatMap((model) => desks(model, days, 64).map((desk) => kindsOf(spoil(desk)).includes(kind)));
  print(fault, ...LENGTHS.slice(0, 3).map((days) => share(caught(days))));
}

console.log('\nVaR dated by origin, caught at 250 and 750 days');
print('Model', 'No PIT, fixed position', 'PIT, fixed position', 'No PIT, trading', 'PIT, trading');
for (const model of ['historical', 'EWMA', 'GARCH', 'filtered']) {
  const caught = (variant, days) =>
    share(
      desks(model, days, DESKS / 2, () => variant).map((desk) =>
        kindsOf(datedByOrigin(desk)).includes('var-dated-by-origin'),
      ),
    );
  print(model, ...[0, 1, 2, 3].map((variant) => `${caught(variant, 250)}, ${caught(variant, 750)}`));
}
