import { dayLabel, type Series } from '../series.ts';
import { finding, type Doubt, type Finding, type Remedy } from './finding.ts';
import { compareLabels, percent } from '../../words.ts';

export type OpenDoubt = Finding & { doubt: Doubt };

/** A result is in doubt while this is not empty. */
export function doubtsIn(findings: Finding[]): OpenDoubt[] {
  return findings.filter((found): found is OpenDoubt => found.doubt !== undefined);
}

/** Give `lastDay` where the doubt is about particular days, so that settling it does not excuse later ones. */
export function doubted(found: Finding, title: string, remedies: Remedy[], lastDay?: string): OpenDoubt {
  return { ...found, doubt: { key: lastDay ? `${found.kind}@${lastDay}` : found.kind, title, remedies } };
}

export function remedy(label: string, choices: Remedy['choices']): Remedy {
  const flags = Object.entries(choices).map(
    ([choice, value]) => `--${choice.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)} ${value}`,
  );
  return { label, choices, flags: flags.join(' ') };
}

export const PNL_HOLDS_LOSSES = remedy('Read P&L as losses', { pnlSign: 'loss-positive' });
export const PIT_HOLDS_PROFITS = remedy('Read a high PIT as a profit', { pitOrientation: 'high-is-profit' });
export const VAR_BY_ORIGIN = remedy('Read each VaR as the next day’s', { varDated: 'origin' });
export const VAR_HOLDS_ES = remedy('Read the column as expected shortfall', { varMeasure: 'es' });

export const atLevel = (level: number): Remedy => remedy(`Read VaR at ${percent(level)}`, { varLevel: level });
export const scaling = (horizon: number): Remedy =>
  remedy(`Scale it from ${horizon} days to one`, { horizon, longHorizon: 'scale' });

/** Each open doubt with its cause, for the window and the report. */
export function doubtCauses(findings: Finding[]): string[] {
  return doubtsIn(findings).map(({ message, doubt }) => `${doubt.title}. ${message}`);
}

/** For the command line: each open doubt with its cause, and the flags that settle it. */
export function doubtSentences(findings: Finding[]): string[] {
  return doubtsIn(findings).map(({ message, doubt: { title, remedies } }) => {
    const ways = remedies.map(({ label, flags }) => (flags ? `${label} (${flags}).` : `${label}.`));
    return [`${title}.`, message, ...ways].join(' ');
  });
}

/** Whether settling one key settles another: the same kind, and no later day. */
export function covers(settledKey: string, key: string): boolean {
  const [settledKind, through] = settledKey.split('@');
  const [kind, lastDay] = key.split('@');
  return kind === settledKind && (!through || !lastDay || compareLabels(lastDay, through) <= 0);
}

/** The importer raises these as warnings, and workspaces hold them so from before there were doubts. */
export function withReadingDoubt(found: Finding): Finding {
  return found.kind === 'pit-turned' && found.severity === 'warning' && !found.doubt
    ? doubted(found, 'PIT or P&L runs the wrong way', [PNL_HOLDS_LOSSES, PIT_HOLDS_PROFITS])
    : found;
}

/** A settled doubt stays as a note. Doubts come first, then warnings, then notes. */
export function settled(findings: Finding[]): Finding[] {
  const keys = findings.flatMap(({ settles }) => settles ?? []);
  const rank = ({ doubt, severity }: Finding): number => (doubt ? 0 : severity === 'warning' ? 1 : 2);
  return findings
    .map((found): Finding => {
      const { doubt, ...rest } = found;
      return doubt && keys.some((key) => covers(key, doubt.key)) ? { ...rest, severity: 'note' } : found;
    })
    .sort((a, b) => rank(a) - rank(b));
}

/** The choices by which a validator says that data which look misread are as they should be. */
const CONFIRMATIONS = [
  { choice: 'emptyWeekdays', value: 'holidays', kind: 'missing-weekdays', says: 'Weekdays without data are holidays' },
  { choice: 'emptyWeekdays', value: 'outages', kind: 'missing-weekdays', says: 'Weekdays without data are outages' },
  { choice: 'weekends', value: 'keep', kind: 'weekend-rows', says: 'Weekend rows are trading days' },
  { choice: 'varDated', value: 'outcome', kind: 'var-dated-by-origin', says: 'Each VaR is for the day of its row' },
  { choice: 'varSpikes', value: 'keep', kind: 'var-spikes', says: 'Spikes in VaR are real' },
  { choice: 'horizon', value: 1, kind: 'var-too-large', says: 'The horizon is one day' },
  { choice: 'varMeasure', value: 'var', kind: 'var-level', says: 'The column headed VaR holds it' },
];

/** Notes to keep with a file's reading. They settle doubts up to the file's last day. */
export function confirmations(series: Series, chosen: Record<string, unknown>): Finding[] {
  return CONFIRMATIONS.filter(({ choice, value }) => chosen[choice] === value).map(({ kind, says }) => ({
    ...finding('confirmed', 'note', `${says}, as chosen.`),
    settles: `${kind}@${dayLabel(series, series.days - 1)}`,
  }));
}
