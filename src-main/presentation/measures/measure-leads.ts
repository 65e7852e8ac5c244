// The one line with which each group of measures answers its question. The leading test of each is fixed in advance.
import { holm } from '../../engine/simulation/multiplicity.ts';
import type { Question } from '../../analysis/measures/definition.ts';
import { measureNamed, ruleSetOf, type Measure, type Regulatory } from '../../analysis/measures/measure.ts';
import type { AttributionZone } from '../../analysis/measures/rules/outcomes.ts';
import { LONE, type Role } from '../../analysis/measures/rules/role.ts';
import { ALARM, evidenceText } from '../../analysis/measures/monitoring/evidence.ts';
import { DEFINITIONS } from '../../analysis/measures/table.ts';
import { count, counted, listed, pEquals } from '../../words.ts';
import type { RichCell } from '../blocks.ts';
import { ATTRIBUTION_STATUS, eligibilityIn, eligibilitySentence } from './eligibility-blocks.ts';
import { lightText } from './light-text.ts';

/** `rows` are the group's own. */
type Lead = (regulatory: Regulatory, rows: Measure[], significance: number, role: Role) => RichCell;

export function titleOf({ measure }: Measure): string {
  return DEFINITIONS.get(measure)?.title ?? measure;
}

export function rowsOn(question: Question, { measures }: Regulatory): Measure[] {
  return measures.filter(({ measure }) => DEFINITIONS.get(measure)?.question === question);
}

/** The p-value to rely on. An asymptotic one never is, where the measure can be simulated. */
export function reliablePValue(row: Measure | undefined): { value: number; atFloor: boolean } | null {
  if (!row || row.finiteSample) return row?.finiteSample ?? null;
  return row.pValue === null || DEFINITIONS.get(row.measure)?.nullSamples
    ? null
    : { value: row.pValue, atFloor: false };
}

/** The tests that reject once their number is allowed for. */
function rejecting(rows: Measure[], significance: number): Measure[] {
  const adjusted = holm(rows.map((row) => reliablePValue(row)?.value ?? null));
  return rows.filter((_, index) => (adjusted[index] ?? 1) <= significance);
}

function reject(rows: Measure[]): string {
  return rows.length === 1 ? `“${titleOf(rows[0])}” rejects` : `${count(rows.length)} tests reject`;
}

function unanswered(row: Measure | undefined): RichCell {
  if (row?.value === null) return { text: `Cannot be told: that ${row.note}.` };
  return { text: row ? 'Cannot be told without simulation.' : 'This run did not measure it.' };
}

/** Runs of engines 1 and 2 have no answer for the desk, but Basel's limits and attribution among their measures. */
function deskAnswers(regulatory: Regulatory): RichCell[] {
  const eligibility = eligibilityIn(regulatory);
  if (eligibility && eligibility.answer !== 'unknown') return [eligibilitySentence(eligibility)];
  if (!ruleSetOf(regulatory).desks) return [];
  const valueOf = (name: string): Measure['value'] => measureNamed(regulatory, name)?.value ?? null;
  const zone = valueOf('pla_zone') as AttributionZone | null;
  const isBroken = [valueOf('desk_limit_99'), valueOf('desk_limit_975')].includes('fail');
  return [
    ...(isBroken ? [{ text: 'The desk limit is broken.', status: 'red' as const }] : []),
    ...(zone ? [{ text: `P&L attribution is ${zone}.`, status: ATTRIBUTION_STATUS[zone] }] : []),
  ];
}

const rules: Lead = (regulatory, _, __, { isFirm, isDesk }) => {
  if (!regulatory.zone) return unanswered(measureNamed(regulatory, ruleSetOf(regulatory).count.name));
  const { headline, cost, nextStep, oldest, cautions } = lightText(regulatory, isFirm);
  const isDoubtful = measureNamed(regulatory, 'data_status')?.value === 'doubtful';
  const parts: RichCell[] = [
    headline,
    ...[cost, nextStep, isFirm ? oldest : '', ...cautions].map((text) => ({ text })),
    ...(isDesk ? deskAnswers(regulatory) : []),
    ...(isDoubtful ? [{ text: 'The data are in doubt.', status: 'amber' as const }] : []),
  ];
  const statuses = [...parts.map(({ status }) => status), regulatory.light?.isExpired && 'amber'];
  return {
    text: parts.flatMap(({ text }) => text || []).join(' '),
    status: (['red', 'amber', 'green'] as const).find((worst) => statuses.includes(worst)),
  };
};

const tooMany: Lead = (regulatory, _, significance) => {
  const [days, exceptions, test] = ['days', 'exceptions', 'binomial_z'].map((name) => measureNamed(regulatory, name));
  const p = reliablePValue(test);
  if (!p) return unanswered(test);
  const [observed, expected] = [Number(exceptions?.value), Number(days?.value) * (1 - regulatory.level)];
  const tally = `${count(observed)} in ${counted(Number(days?.value), 'day')}, where ${expected.toFixed(1)} are expected`;
  if (p.value > significance) return { text: `${tally}, which is within chance (${pEquals(p)}).` };
  return observed > expected
    ? { text: `Yes: ${tally} (${pEquals(p)}).`, status: 'red' }
    : { text: `No, too few: ${tally} (${pEquals(p)}).`, status: 'amber' };
};

/** The others in their group also fail where only the number of exceptions is wrong. */
const TESTS_OF_TIMING_ALONE = ['independence', 'duration'];

const clustering: Lead = (regulatory, rows, significance) => {
  const exceptions = measureNamed(regulatory, 'exceptions')?.value;
  if (exceptions === 0 || exceptions === 1) return { text: 'Cannot be told: that needs two exceptions.' };
  const tested = rows.filter(reliablePValue);
  if (tested.length === 0) return unanswered(rows[0]);
  const ofTiming = tested.filter(({ measure }) => TESTS_OF_TIMING_ALONE.includes(measure));
  const [clear, any] = [rejecting(ofTiming, significance), rejecting(tested, significance)];
  const clustered = clear.filter(({ isRegular }) => !isRegular);
  if (clustered.length > 0) return { text: `Yes: ${reject(clustered)} random timing.`, status: 'red' };
  if (clear.length > 0) return { text: 'No, but they come at a more regular beat than chance would.', status: 'amber' };
  if (any.length > 0 && (measureNamed(regulatory, 'binomial_z')?.finiteSample?.value ?? 1) <= significance) {
    return {
      text: `Their timing alone shows no pattern. The wrong number of exceptions can explain why ${reject(any)}.`,
    };
  }
  if (any.length > 0) return { text: `Perhaps: ${reject(any)} their number and timing together.`, status: 'amber' };
  return { text: `These ${counted(tested.length, 'test')}, taken together, find no pattern in their timing.` };
};

function againstForecast({ ratio }: Measure, tooLow: boolean, p: string): string {
  const gap = ratio === undefined ? 0 : Math.round(100 * (ratio - 1));
  const size = gap > 0 ? `about ${count(gap)}% more` : `about ${count(-gap)}% less`;
  if (tooLow && gap > 0) return `ES is too low: the worst losses call for ${size} (${p}).`;
  if (tooLow) return `ES is too low for the VaR beside it, which may be the one at fault (${p}).`;
  if (gap > 0)
    return `ES is not shown to be too low: the worst losses call for ${size}, which is within chance (${p}).`;
  return `ES is not shown to be too low${gap < 0 && gap > -100 ? `: the worst losses call for ${size}` : ''} (${p}).`;
}

function fromPitAlone(tooLow: boolean, p: string, ridge: Measure | undefined): string {
  const answer = tooLow
    ? `By the PIT values ES is too low: losses reach further into the tail than forecast (${p}).`
    : `The PIT values do not show ES to be too low (${p}), though they cannot see the amount of a loss.`;
  return tooLow && ridge?.value === null ? `${answer} Saying by how much ${ridge.note}.` : answer;
}

const shortfall: Lead = (regulatory, rows, significance) => {
  const [ridge, severity, mean] = ['es_ridge', 'es_severity', 'es_unconditional'].map((name) =>
    measureNamed(regulatory, name),
  );
  const leading = [ridge, severity, mean].find(reliablePValue);
  const p = reliablePValue(leading);
  if (!leading || !p) return unanswered(ridge ?? mean);
  const fails = p.value <= significance;
  // A run from before the ES forecast was read has only the two-sided test of the PIT values.
  if (leading === mean) {
    const text = `The PIT values ${fails ? 'show' : 'do not show'} the tail to be wrong (${pEquals(p)}).`;
    return { text, status: fails ? 'red' : undefined };
  }
  const text = leading === ridge ? againstForecast(ridge, fails, pEquals(p)) : fromPitAlone(fails, pEquals(p), ridge);
  if (fails) return { text, status: 'red' };
  const others = rejecting(rows, significance);
  return others.length > 0
    ? { text: `${text} But ${reject(others)} the tail as forecast.`, status: 'amber' }
    : { text };
};

const SUBJECTS: Record<string, string> = { e_var: 'VaR', e_es: 'ES' };

const monitoring: Lead = (_, rows) => {
  const known = rows.filter(({ value }) => value !== null);
  if (known.length === 0) return unanswered(rows[0]);
  const now = listed(known.map(({ measure, value }) => `${evidenceText(Number(value))} against ${SUBJECTS[measure]}`));
  const byDay = Map.groupBy(
    known.filter(({ alarmOn }) => alarmOn),
    ({ alarmOn }) => alarmOn,
  );
  const alarms = [...byDay].map(([day, passed]) =>
    passed.length === known.length ? `on ${day}` : `against ${SUBJECTS[passed[0].measure]} on ${day}`,
  );
  if (alarms.length === 0) return { text: `It has never reached the alarm level of ${ALARM}, and stands at ${now}.` };
  return { text: `It passed the alarm level of ${ALARM} ${listed(alarms)}, and stands at ${now}.`, status: 'red' };
};

export const QUESTIONS: Record<Question, { title: string; lead: Lead }> = {
  rules: { title: 'What do the rules say?', lead: rules },
  count: { title: 'Are there too many exceptions?', lead: tooMany },
  clustering: { title: 'Do they cluster?', lead: clustering },
  shortfall: { title: 'Is ES right?', lead: shortfall },
  monitoring: { title: 'Is the evidence growing?', lead: monitoring },
};

export function leadOn(question: Question, regulatory: Regulatory, significance: number, role = LONE): RichCell {
  return QUESTIONS[question].lead(regulatory, rowsOn(question, regulatory), significance, role);
}

/** The rules' lead as separate lines, with a desk's answer even where it is unknown. */
export function rulesLines(regulatory: Regulatory, role: Role): { answers: RichCell[]; details: string[] } {
  const { headline, cost, nextStep, oldest, cautions } = lightText(regulatory, role.isFirm);
  const eligibility = eligibilityIn(regulatory);
  const ofDesk = eligibility ? [eligibilitySentence(eligibility)] : deskAnswers(regulatory);
  if (!regulatory.zone) return { answers: [leadOn('rules', regulatory, 0, role)], details: [] };
  return {
    answers: role.isFirm ? [headline, ...(role.isDesk ? ofDesk : [])] : [...(role.isDesk ? ofDesk : []), headline],
    details: [cost, nextStep, role.isFirm ? oldest : '', ...cautions].filter(Boolean),
  };
}

export function rulesSentence(regulatory: Regulatory, role = LONE): string {
  return regulatory.zone ? leadOn('rules', regulatory, 0, role).text : '';
}

/** Empty where the run tested no ES forecast. */
export function shortfallSentence(regulatory: Regulatory, significance: number): string {
  return measureNamed(regulatory, 'es_ridge')?.finiteSample ? leadOn('shortfall', regulatory, significance).text : '';
}
