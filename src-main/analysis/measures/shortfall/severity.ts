import { exactSeverityTail, MOST_EXACT_TAIL_DAYS, severityZone } from '../../../engine/classical/costanzino-curran.ts';
import { severity, severityZ, violationsOf } from '../../../engine/classical/du-escanciano.ts';
import { normalCdf } from '../../../engine/numerics/distributions.ts';
import { percent } from '../../../words.ts';
import { defineMeasure, MissingData, type Statistic, type Subject } from '../definition.ts';
import { pitTail, shortfallColumn } from '../needs.ts';

/** At the level of the ES forecast, where there is one. */
function tailSeverity(subject: Subject): (Statistic & { pValue: number }) | MissingData {
  const tailLevel = shortfallColumn(subject.series, subject.tailLevel)?.level ?? subject.tailLevel;
  const found = pitTail({ ...subject, tailLevel });
  if (found instanceof MissingData) return found;
  const { pit, days, level } = found;
  const [value, tailDays] = [severity(violationsOf(pit, level)), days * (1 - level)];
  const note = `at ${percent(level)}; ${(tailDays / 2).toFixed(1)} expected`;
  if (tailDays > MOST_EXACT_TAIL_DAYS) return { value, pValue: normalCdf(-severityZ(value, days, level)), note };
  const pValue = exactSeverityTail(value, days, level);
  return { value, pValue, exactPValue: pValue, note };
}

export const esSeverity = defineMeasure({
  name: 'es_severity',
  title: 'Tail severity',
  explanation:
    'Costanzino and Curran’s count of the days beyond the level, each weighted from 0 to 1 by how far into the tail its PIT lies. It needs no ES forecast, and is high where the tail is understated.',
  question: 'shortfall',
  needs: tailSeverity,
  statistic: (found) => found,
});

export const esZone = defineMeasure({
  name: 'es_zone',
  title: 'ES traffic light',
  explanation:
    'Costanzino and Curran’s zones for the tail severity, with the probabilities of Basel’s traffic light. No rule prescribes it.',
  question: 'shortfall',
  needs: tailSeverity,
  statistic: ({ pValue }) => ({
    value: severityZone(pValue),
    note: 'amber from a severity p of 0.05, red from 0.0001',
  }),
});
