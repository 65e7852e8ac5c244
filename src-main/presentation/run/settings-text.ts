import { KERNEL_FAMILIES } from '../../engine/spectral/kernel-families.ts';
import type { DiscreteSpec, FamilySpec, KernelSpec, MixtureSpec } from '../../engine/spectral/kernel.ts';
import type { Conditioning, Cvt, TestDefinition } from '../../engine/spectral/test-definition.ts';
import { storedConfiguration } from '../../review/legacy/configuration.ts';
import type { Configuration } from '../../analysis/configuration/configuration.ts';
import { resolutionText } from '../../analysis/configuration/resolution.ts';
import { ownTests } from '../../analysis/configuration/test-plan.ts';
import { RULE_SETS, RULES } from '../../analysis/measures/rules/rule-sets.ts';
import { count, counted, listed, percent } from '../../words.ts';
import type { Facts } from '../blocks.ts';

function kernelText(spec: KernelSpec): string {
  if (spec.kind === 'mixture') {
    return (spec as MixtureSpec).parts.map(({ weight, kernel }) => `${weight} × ${kernelText(kernel)}`).join(' + ');
  }
  if (spec.kind === 'discrete') {
    const { levels, weights } = spec as DiscreteSpec;
    return `steps at ${levels.join(', ')}${weights ? ` weighted ${weights.join(', ')}` : ''}`;
  }
  const { window, ...values } = spec as FamilySpec;
  const { label, parameters } = KERNEL_FAMILIES[spec.kind];
  const given = Object.keys(parameters).map((name) => `${name} = ${String(values[name])}`);
  return `${label.toLowerCase()}${given.length > 0 ? ` (${given.join(', ')})` : ''}${window ? ` on [${window.join(', ')}]` : ''}`;
}

function cvtText(cvt: Cvt): string {
  if (cvt.kind === 'power') return `|2P − 1|^${cvt.power}`;
  return `${cvt.kind === 'exceedance' ? 'exceedance' : 'two-tailed exceedance'} of ${percent(cvt.level)}`;
}

function conditioningText(conditioning: Conditioning | undefined): string {
  if (!conditioning) return '';
  const { cvt, lags, valueAtRisk } = conditioning;
  const parts = [
    ...(lags > 0 ? [`${counted(lags, 'lag')} of ${cvtText(cvt)}`] : []),
    ...(valueAtRisk ? ['the VaR forecast'] : []),
  ];
  return parts.length > 0 ? `, given ${listed(parts)}` : '';
}

export function definitionText(test: TestDefinition): string {
  const window = `[${test.window.join(', ')}]`;
  if (test.method === 'berkowitz') return `censored probitnormal likelihood ratio on ${window}`;
  if (test.method === 'multinomial') return `multinomial likelihood ratio at ${test.levels.join(', ')}`;
  if (test.method === 'reaction') {
    const past = test.cvt.kind === 'move' ? 'min(|P&L| / VaR, 1)²' : cvtText(test.cvt);
    return `one-sided Z-test on ${window} of ${kernelText(test.kernel)}, against earlier days’ ${past} with decay ${test.decay}`;
  }
  const kernels = test.kernels.map((kernel, i) => kernelText(kernel) + conditioningText(test.conditioning[i]));
  const side = test.alternative === 'two-sided' ? '' : `, one-sided against a model that ${test.alternative} risk`;
  const ofOne = test.pitOfOne ? '; a PIT of 1 scores its expected value' : '';
  return `${test.folded ? 'folded ' : ''}Z-test on ${window} of ${kernels.join('; and ')}${side}${ofOne}`;
}

function periodText({ from, to, lastDays }: Configuration['period']): string {
  return (
    [lastDays && `the last ${counted(lastDays, 'day')}`, from && `from ${from}`, to && `to ${to}`]
      .filter(Boolean)
      .join(' ') || 'all days'
  );
}

export const RULE_NAMES = Object.fromEntries(RULES.map((rules) => [rules, RULE_SETS[rules].label]));

export function familyText(family: Configuration['family']): string {
  if (typeof family !== 'string') return listed(family, Infinity);
  return {
    extended: 'the default five tests, with DEPTH and REACT',
    bounded: 'the bounded four tests, which look no further than 99.5%',
    all: 'all tests',
  }[family];
}

/** Every setting that can change a number, in words, for a configuration as a run stored it. */
export function settingsOf(stored: Configuration): Facts['items'] {
  const configuration = storedConfiguration(stored);
  const { battery, windows, omit, screen, resolution, stopEarly } = configuration;
  return [
    ['Configuration', configuration.name],
    ['Battery', battery + (omit.length > 0 ? `, without ${listed(omit, Infinity)}` : '')],
    [
      'Windows',
      Object.entries(windows)
        .map(([name, bounds]) => `${name} [${bounds.join(', ')}]`)
        .join('; '),
    ],
    ['Lags', String(configuration.lags)],
    ...ownTests(configuration).map(({ key, definition, objection }): [string, string] => [
      `Test ${key}`,
      definition ? definitionText(definition) : objection,
    ]),
    ['VaR level', percent(configuration.level)],
    ...(configuration.shortfallAtLevel && configuration.level === 0.99
      ? [['Expected shortfall', 'at 99% too, in place of 97.5%'] as [string, string]]
      : []),
    // A run from before these two settings was made without them.
    ...(stored.rules ? [['Rules', RULE_NAMES[stored.rules]] as [string, string]] : []),
    ...(stored.severeLoss ? [['Severe loss', `${stored.severeLoss} times VaR or more`] as [string, string]] : []),
    ...(stored.explainWithinDays
      ? [['Explanations due', `within ${counted(stored.explainWithinDays, 'day')}`] as [string, string]]
      : []),
    ['Tail', { losses: 'losses', profits: 'profits, as 1 − P', both: 'both, folded as |2P − 1|' }[configuration.tail]],
    ['Period', periodText(configuration.period)],
    ['Screen', screen.enabled ? `on, with tolerance ${screen.tolerance} and floor ${screen.floor}` : 'off'],
    ['Simulations', `${stopEarly && configuration.simulations > 0 ? 'up to ' : ''}${count(configuration.simulations)}`],
    ['Seed', String(configuration.seed)],
    ['Significance', percent(configuration.significance)],
    ['PIT resolution', resolution.kind === 'detect' ? 'detected from the data' : resolutionText(resolution)],
    ['Verdict’s family', familyText(configuration.family)],
  ];
}
