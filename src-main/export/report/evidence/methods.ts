import { storedConfiguration } from '../../../review/legacy/configuration.ts';
import { CLASSICAL_SAMPLES } from '../../../analysis/measures/evaluate.ts';
import { lesserSampling } from '../../../engine/simulation/stopping.ts';
import type { StoredRun } from '../../../review/runs/stored-run.ts';
import { count, listed, percent } from '../../../words.ts';
import { facts, heading, paragraph, table, type Block } from '../../../presentation/blocks.ts';
import { TERMS } from '../../../presentation/glossary.ts';
import { settingsOf } from '../../../presentation/run/settings-text.ts';
import { testCell } from '../../../presentation/verdict/verdict-blocks.ts';

const INTRODUCTION =
  'The tests are those of Gordy and McNeil (2019), “Spectral backtests of forecast distributions with application to ' +
  'risk management”. Each scores a day by a kernel’s weight on the levels that its PIT reached, and compares the mean ' +
  'score with that of uniform PIT values. A conditional test also asks whether earlier days predict the score. A PIT ' +
  'equal to a level counts as above it.';

function methodText(runs: StoredRun[]): string[] {
  const { simulations, significance, screen, stopEarly } = storedConfiguration(runs[0].configuration);
  const families = new Set(
    runs.flatMap(({ result }) => {
      const keys = result.verdict?.members.map(({ key }) => key);
      return keys
        ? [listed(result.tests.filter(({ key }) => keys.includes(key)).map((test) => testCell(test).text))]
        : [];
    }),
  );
  const reacts = runs.some(({ result }) => result.verdict?.members.some(({ key }) => key.startsWith('REACT')));
  return [
    simulations === 0
      ? 'Nothing was simulated, so there is no verdict, and every p-value is from the large-sample χ² distribution.'
      : 'A simulated p-value is (1 + k) / (1 + n), where k of n simulated correct models with the desk’s length and gaps ' +
        `had a statistic at least as large. Here n is ${count(simulations)}` +
        (stopEarly
          ? ', or fewer once a p-value is clearly above the significance level (Besag and Clifford). '
          : '. ') +
        (Number.parseInt(runs[0].engineVersion) >= 3 && stopEarly
          ? `Tests outside the verdict use at most ${count(lesserSampling({ samples: simulations, stopEarly, significance }).samples)} samples. ` +
            'The verdict’s samples close up the gaps, which is exact for the unconditional tests and an approximation for REACT. '
          : '') +
        `The other measures’ simulated p-values use up to ${count(CLASSICAL_SAMPLES)} samples. “≤” marks k = 0.`,
    families.size > 0
      ? `The verdict’s family is ${[...families].join(', or where a desk’s data require it ')}. Its p-value is the share of ` +
        'simulated models whose smallest p-value in the family is as small as the desk’s (Westfall and Young’s min-p), and ' +
        `the model is rejected at ${percent(significance)} or less. Clustering is claimed only ` +
        (reacts ? 'on the evidence of REACT.' : 'where a permutation test of the lag terms is significant too.')
      : '',
    screen.enabled
      ? 'Where P&L and VaR are present, PIT is fitted to loss over VaR. A day is flagged as spurious if its residual is at ' +
        `least ${screen.floor} and has a two-sided probability below ${screen.tolerance}. Flagged, excluded and missing days ` +
        'are not tested; as lags they take their fitted value. Regulatory counts use every day.'
      : 'The screen for spurious values was off. Missing and excluded days are not tested; as lags they take a value fitted from P&L and VaR where those are present.',
  ].filter(Boolean);
}

/** Of any but the `first` group of runs, only what differs from it. */
function configurationBlocks(runs: StoredRun[], first: StoredRun[] | null, named: boolean): Block[] {
  const [known, said] = [new Map(first ? settingsOf(first[0].configuration) : []), first ? methodText(first) : []];
  const settings = settingsOf(runs[0].configuration).filter(([label, value]) => known.get(label) !== value);
  const dropped = [...known.keys()].filter((label) => !new Map(settingsOf(runs[0].configuration)).has(label));
  if (named) settings.unshift(['Runs', runs.map(({ id }) => id).join(', ')]);
  if (first)
    settings.push([
      'All else',
      `as in the first configuration${dropped.length > 0 ? `, without ${listed(dropped, Infinity)}` : ''}`,
    ]);
  const names = listed(
    runs.map((run) => run.portfolioName),
    3,
  );
  return [
    heading(named ? `Configuration for ${names}` : 'Configuration'),
    facts(settings),
    ...methodText(runs)
      .filter((text) => !said.includes(text))
      .map(paragraph),
  ];
}

/** Written from the configurations that the runs stored, with only the terms that they use. */
export function methodsBlocks(runs: StoredRun[]): Block[] {
  const groups = [...Map.groupBy(runs, ({ configuration }) => JSON.stringify(configuration)).values()];
  const used = new Set(
    runs.flatMap(({ result }) => result.tests.flatMap(({ test, cvt }) => [test.replace(/[<>]$/, ''), cvt])),
  );
  const terms = [...TERMS].filter(
    ([name]) => name !== 'none' && (used.has(name) || ['PIT', 'VaR', 'ES', 'Window', 'Kernel'].includes(name)),
  );
  return [
    paragraph(INTRODUCTION),
    ...groups.flatMap((group, i) => configurationBlocks(group, i > 0 ? groups[0] : null, groups.length > 1)),
    heading('Terms and tests'),
    table(
      [
        { label: 'Term', width: 0.7 },
        { label: 'Name', width: 2.3 },
        { label: 'Meaning', width: 6 },
      ],
      terms.map(([name, { title, text }]) => [name, title, text]),
    ),
  ];
}
