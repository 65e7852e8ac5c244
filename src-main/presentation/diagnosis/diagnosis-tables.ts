// The figures behind a diagnosis, one level below its sentences.
import { WATCH_Z } from '../../engine/diagnosis/last-quarter.ts';
import type { BoundedFactor, Diagnosis, Quarter } from '../../analysis/diagnosis/diagnosis.ts';
import { leadingDiagnosis, leadingVersion } from '../../analysis/diagnosis/summary.ts';
import type { RunResult } from '../../analysis/result.ts';
import { count, counted } from '../../words.ts';
import { numeric, table, type Cell, type Table } from '../blocks.ts';
import { tellingTrial } from './cause-sentences.ts';
import { factorText, moneyText, varName } from './figure-text.ts';

const QUARTERS_SHOWN = 8;

function factorTable({ factors, change, reactionWeight, level }: Diagnosis, whose: string, currency?: string): Table[] {
  if (!factors) return [];
  const bound = (value: number | null): string => (value === null ? 'too few days' : factorText(value));
  const row = (when: string, { value, low, high }: BoundedFactor): Cell[] => {
    const money = `${value < 1 ? '−' : '+'}${moneyText((value - 1) * factors.recentVar, currency)}`;
    return [when, factorText(value), bound(low), bound(high), money];
  };
  const rows = [
    row(`Over ${whose}`, factors.overall),
    ...(change ? [row(`Since ${change.since}`, factors.now)] : []),
    ...(reactionWeight ? [row('After volatile weeks', factors.stormy), row('In calm weeks', factors.calm)] : []),
  ];
  const columns = ['Factor', 'At least', 'At most', 'In money'].map((label) => numeric(label));
  return [
    table([{ label: `What ${varName(level)} had to be multiplied by`, width: 3 }, ...columns], rows, {
      note: `Each bound holds with 95% confidence. Money is on the mean VaR of the last 60 days, ${moneyText(factors.recentVar, currency)}.`,
    }),
  ];
}

function trialTable(diagnosis: Diagnosis): Table[] {
  const [trial, { level }] = [tellingTrial(diagnosis), diagnosis];
  if (!trial) return [];
  const { model, days, from } = trial;
  const names = {
    model: 'The model as it was',
    overlay: 'With an overlay',
    rescaling: 'Rescaled by recent volatility',
  };
  const rows = (['model', 'overlay', 'rescaling'] as const).map((key) => [
    names[key],
    count(trial[key].exceptions),
    factorText(trial[key].meanVar / model.meanVar),
    factorText(trial[key].tickLoss / model.tickLoss),
  ]);
  const columns = ['Exceptions', 'Mean VaR', 'Tick loss'].map((label) => numeric(label));
  return [
    table([{ label: `Remedies tried on the ${counted(days, 'day')} from ${from}`, width: 3 }, ...columns], rows, {
      note:
        `A correct model expects ${(days * (1 - level)).toFixed(1)} exceptions, and a lower tick loss is better. ` +
        'Each remedy is fitted on earlier days alone. It shows what is to be gained, and is no model to adopt.',
    }),
  ];
}

/** Empty without P&L and VaR. */
export function diagnosisTables(result: RunResult): Table[] {
  const diagnosis = leadingDiagnosis(result)?.diagnosis;
  if (!diagnosis) return [];
  const isOfVersion = diagnosis === leadingVersion(result)?.diagnosis;
  const whose = `${isOfVersion ? 'the current version’s' : 'the period’s'} ${counted(diagnosis.days, 'day')}`;
  return [...factorTable(diagnosis, whose, result.currency), ...trialTable(diagnosis)];
}

/** Desks by calendar quarters, for a terminal. It has the last two years unless all are asked for. */
export function quartersTable(desks: { name: string; quarters: Quarter[] }[], all: boolean): Table {
  const every = [...new Set(desks.flatMap(({ quarters }) => quarters.map(({ quarter }) => quarter)))].sort();
  const shown = all ? every : every.slice(-QUARTERS_SHOWN);
  const cell = (found: Quarter | undefined): Cell => {
    if (!found?.days) return '';
    const { exceptions, size, z } = found;
    return { text: count(exceptions), detail: size?.toFixed(2), ...((z ?? 0) > WATCH_Z && { status: 'amber' }) };
  };
  return table(
    ['Portfolio', ...shown.map((quarter) => numeric(quarter))],
    desks.map(({ name, quarters }) => [
      name,
      ...shown.map((one) => cell(quarters.find(({ quarter }) => quarter === one))),
    ]),
    {
      note:
        'A cell has the exceptions, and in grey the size of P&L against VaR, where 1 is usual for the desk. ' +
        `A mark is a size too large for chance.${shown.length < every.length ? ' Add --details for earlier quarters.' : ''}`,
    },
  );
}
