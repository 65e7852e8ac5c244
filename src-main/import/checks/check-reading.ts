// Checks a portfolio's reading against all else that its file gives away.
import type { Assumption } from '../../portfolio/assumptions.ts';
import { confirmations, doubted, doubtsIn, PNL_HOLDS_LOSSES, remedy } from '../../portfolio/findings/doubts.ts';
import { flagAgainstCount } from '../../portfolio/findings/exception-flag.ts';
import { findFindings } from '../../portfolio/findings/find-findings.ts';
import { finding, type Finding } from '../../portfolio/findings/finding.ts';
import { mainVar, testedPnl, type Series } from '../../portfolio/series.ts';
import type { ReadingLog } from '../log.ts';
import { fieldsWith, pnlFields, type Draft, type Witness } from '../series/draft.ts';
import { quoted } from '../wording.ts';
import { assumedIn } from './assumed.ts';
import { betterReadings } from './better-readings.ts';
import { deviationTestimony } from './deviation.ts';
import { positionTestimony } from './position.ts';
import { newestTestimony, tailTestimony } from './scenarios.ts';
import { statusTestimony } from './status.ts';
import type { Tested, Testimony } from './testimony.ts';
import { valueTestimony } from './value.ts';

const CHECKS: Record<Witness['kind'], ((witness: Witness, tested: Tested, all: Witness[]) => Testimony)[]> = {
  status: [statusTestimony],
  value: [valueTestimony, positionTestimony],
  amount: [valueTestimony, positionTestimony],
  position: [positionTestimony],
  deviation: [deviationTestimony],
  variance: [deviationTestimony],
  mean: [],
  newest: [newestTestimony],
  tail: [tailTestimony],
};

export interface CheckedReading {
  findings: Finding[];
  readingFindings: Finding[];
  assumed: Assumption[];
}

export function checkReading(draft: Draft, series: Series, log: ReadingLog): CheckedReading {
  const testimonies = testimoniesOn(draft, series, log);
  // Where the validator has said that profit is positive, the matter is closed.
  const isOpen = ({ kind }: Finding): boolean => kind !== 'pnl-reversed' || log.choices.pnlSign !== 'profit-positive';
  const raised = testimonies.flatMap(({ doubts }) => doubts ?? []).filter(isOpen);
  const objections = [...Map.groupBy(raised, ({ kind }) => kind).values()].map(([first]) => first);
  const shown = testimonies.flatMap(({ confirms }) => confirms ?? []);
  const assumed = assumedIn(draft, log.choices).filter((name) => !shown.includes(name));
  const known = [
    ...log.findingsFor(draft.name),
    ...objections,
    ...(shown.includes('sign') ? [] : signConflict(draft, log)),
    ...confirmations(series, log.choices),
  ];
  const findings = findFindings(series, { known });
  // One fault can look like several, so a guess is made only where nothing surer is known.
  const guesses = doubtsIn(findings).length > 0 ? [] : betterReadings(series, assumed);
  const checked = { findings: [...guesses, ...findings], readingFindings: [...known, ...guesses], assumed };
  return withWorkingRemedies(checked, draft, series);
}

function testimoniesOn(draft: Draft, series: Series, log: ReadingLog): Testimony[] {
  const [pnl, forecast] = [testedPnl(series), mainVar(series)];
  const said = (testimony: Testimony, source: string): Testimony => {
    if (testimony.confirms) log.sayOf(draft.name, `The ${testimony.confirms} is borne out by ${source}.`);
    return testimony;
  };
  // A column called PIT that falls as loss rises is a doubt already.
  const pit = fieldsWith(draft, 'pit').find(({ isDerived, column }) => !isDerived && column.meaning.role === 'pit');
  const byPit: Testimony[] = pit && !log.choices.pitOrientation ? [{ confirms: 'sign' }] : [];
  if (!pnl || !forecast) return byPit;

  const flags = fieldsWith(draft, 'exception').find(
    ({ level, values }) => level === forecast.level && values.includes(1),
  );
  const byFlags =
    flags && flagAgainstCount(series).length === 0 ? [said({ confirms: 'sign' }, quoted(flags.column.key))] : [];
  const byWitnesses = draft.witnesses.flatMap((witness) =>
    CHECKS[witness.kind].map((check) =>
      said(
        check(witness, { series, pnl, forecast }, draft.witnesses),
        witness.column.role === 'scenario' ? 'the scenarios' : quoted(witness.column.key),
      ),
    ),
  );
  return [...byPit, ...byFlags, ...byWitnesses];
}

/** A file that writes VaR as a negative number may well write its losses so, whatever it calls them. */
function signConflict(draft: Draft, log: ReadingLog): Finding[] {
  const losses = pnlFields(draft).find(({ column, wasNegated }) => wasNegated && !column.stated.includes('sign'));
  const forecast = fieldsWith(draft, 'var').find(({ wasNegated }) => wasNegated);
  if (!losses || !forecast || log.choices.pnlSign) return [];
  const message = `${quoted(losses.column.key)} is named as a loss, so a positive value is read as one. But ${quoted(forecast.column.key)} writes a loss as a negative number.`;
  const remedies = [
    remedy('Read a negative value as a loss', { pnlSign: 'profit-positive' }),
    { ...PNL_HOLDS_LOSSES, label: 'A positive value is a loss' },
  ];
  return [doubted(finding('signs-conflict', 'warning', message), 'P&L and VaR give a loss different signs', remedies)];
}

/** The usual choice of a level leaves alone a VaR whose header states one. */
function withWorkingRemedies(checked: CheckedReading, draft: Draft, series: Series): CheckedReading {
  const main = fieldsWith(draft, 'var').find(({ values }) => values === mainVar(series)?.values);
  if (!main?.hasOwnLevel) return checked;
  const mended = (found: Finding): Finding => {
    if (!found.doubt) return found;
    const remedies = found.doubt.remedies.map((one) =>
      one.choices.varLevel ? remedy(one.label, { trueVarLevel: one.choices.varLevel }) : one,
    );
    return { ...found, doubt: { ...found.doubt, remedies } };
  };
  return { ...checked, findings: checked.findings.map(mended), readingFindings: checked.readingFindings.map(mended) };
}
