import {
  ExceptionCalendar,
  independenceStatistic,
  type Transitions,
} from '../../../engine/classical/christoffersen.ts';
import { exceptionSampler } from '../../../engine/classical/exception-days.ts';
import { kupiecStatistic } from '../../../engine/classical/kupiec.ts';
import { chiSquareTail } from '../../../engine/numerics/distributions.ts';
import { defineMeasure, MissingData, notes, type Subject } from '../definition.ts';
import { exceptionsAt, gapsOf, type Exceptions } from '../needs.ts';

function neighbouringDays(subject: Subject): (Exceptions & { transitions: Transitions }) | MissingData {
  const found = exceptionsAt(subject);
  if (found instanceof MissingData) return found;
  const { values } = found.hits;
  const calendar = new ExceptionCalendar(values);
  if (calendar.pairs === 0) return new MissingData('two neighbouring days');
  const exceptionDays = Int32Array.from(found.exceptionDays, (index) => found.judged[index]);
  return { ...found, transitions: calendar.transitions(exceptionDays) };
}

export const independence = defineMeasure({
  name: 'independence',
  title: 'Christoffersen independence',
  explanation:
    'Asks whether an exception makes another more or less likely on the next day. Days on either side of a blank are not neighbours.',
  question: 'clustering',
  needs: neighbouringDays,
  statistic({ transitions, exceptions, days }) {
    const value = independenceStatistic(transitions);
    const { stay, enter, leave, repeat } = transitions;
    const note = notes(
      `transitions ${stay}, ${enter}, ${leave}, ${repeat}`,
      (exceptions === 0 || exceptions === days) && 'every day is alike, so their order says nothing',
    );
    return { value, pValue: chiSquareTail(value, 1), note, extra: { isRegular: repeat * stay < enter * leave } };
  },
  // Holding the count fixed keeps this test valid whether or not the level is right.
  nullSamples({ hits, exceptions }) {
    const calendar = new ExceptionCalendar(hits.values);
    return (random) => independenceStatistic(calendar.transitions(calendar.draw(exceptions, random)));
  },
  nullShape: ({ hits, exceptions }) => [gapsOf(hits.values), exceptions],
});

export const conditionalCoverage = defineMeasure({
  name: 'conditional_coverage',
  title: 'Christoffersen conditional coverage',
  explanation:
    'The sum of the Kupiec and independence statistics. It tests the number and the timing of exceptions together.',
  question: 'clustering',
  needs: neighbouringDays,
  statistic({ transitions, exceptions, days, level }) {
    const value = independenceStatistic(transitions) + kupiecStatistic(exceptions, days, level);
    return { value, pValue: chiSquareTail(value, 2) };
  },
  nullSamples({ hits, days, level }) {
    const calendar = new ExceptionCalendar(hits.values);
    const drawExceptions = exceptionSampler(days, level);
    return (random) => {
      const count = drawExceptions(random).length;
      const transitions = calendar.transitions(calendar.draw(count, random));
      return independenceStatistic(transitions) + kupiecStatistic(count, days, level);
    };
  },
  nullShape: ({ hits, level }) => [gapsOf(hits.values), level],
});
