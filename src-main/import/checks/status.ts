import { flagAgainstCount } from '../../portfolio/findings/exception-flag.ts';
import { spaced } from '../meaning/terms.ts';
import { EXCEPTION } from '../meaning/vocabulary.ts';
import type { Witness } from '../series/draft.ts';
import { quoted } from '../wording.ts';
import type { Tested, Testimony } from './testimony.ts';
import { countAtLeast } from '../../portfolio/ranks.ts';

/** A column of a few states may mark the exceptions. Unless its words say so, it counts only where it fits some reading. */
export function statusTestimony({ column, values: written }: Witness, { series }: Tested): Testimony {
  // A column such as "Within VaR" says yes on the other days.
  const isInverted = written.filter((value) => value === 1).length > series.days / 2;
  const values = isInverted ? written.map((value) => 1 - value) : written;
  if (!values.includes(1) || countAtLeast(values, 0) < series.days / 2) return {};
  const byLevel = series.valueAtRisk.map(({ level }) =>
    flagAgainstCount({ ...series, exceptionFlags: [{ level, values }] }, `Column ${quoted(column.key)}`),
  );
  if (byLevel.some(({ length }) => length === 0)) return { confirms: 'sign' };

  const doubts = byLevel.flat().sort((a, b) => a.count - b.count);
  const mended = doubts.find(({ doubt }) => doubt?.remedies.length);
  if (mended) return { doubts: [mended] };
  const isAboutExceptions =
    /^(?:(?:var|back ?test(?:ing)?|bt|test) )?(?:status|result|outcome|check)$/i.test(spaced(column.header)) &&
    column.cells
      .slice(0)
      .some((cell) => String(cell).search(EXCEPTION) >= 0 && !/fail|break|limit/i.test(String(cell)));
  return isAboutExceptions ? { doubts: doubts.slice(0, 1) } : {};
}
