import { tailSampler, type ExcessLaw, type TailTest } from '../../../engine/classical/tail-losses.ts';
import { percent } from '../../../words.ts';
import { MissingData, notes, whereDefined, type Definition, type Statistic } from '../definition.ts';
import { fewExceptions, shortfallForecasts, type Shortfall } from '../needs.ts';

interface TailMeasure {
  test: TailTest;
  /** Which values speak against the model. */
  worse: 'lower' | 'higher';
  /** The tail that the null samples assume. */
  law: ExcessLaw;
  /** What it lacks where the statistic is undefined. */
  need?: string;
  /** With fewer exceptions it has a value, but no p-value. */
  fewest?: number;
  describe?: (value: number, found: Shortfall) => Omit<Statistic, 'value'>;
}

export function shortfallNote({ forecasts, impossible }: Shortfall): string {
  return notes(`at ${percent(forecasts.level)}`, impossible && `ES is not above VaR on ${impossible}: left out`);
}

/** A test of an ES forecast. A file does not hold the forecast tail, so the null samples assume one. */
export function onTail({
  test,
  worse,
  law,
  need = 'an exception',
  fewest = 0,
  describe,
}: TailMeasure): Omit<Definition<Shortfall>, 'name' | 'title' | 'explanation'> {
  const sign = worse === 'lower' ? -1 : 1;
  return {
    question: 'shortfall',
    needs: shortfallForecasts,
    statistic(found) {
      const value = test(found.forecasts)(found.tail);
      if (Number.isNaN(value)) return new MissingData(`${need} at ${percent(found.forecasts.level)}`);
      if (found.tail.days.length < fewest) {
        return { value, score: NaN, note: notes(shortfallNote(found), `no p-value: that needs ${fewest} exceptions`) };
      }
      const described = describe?.(value, found);
      const assumed = `assumes ${law === 'pareto' ? 'a Pareto' : 'an exponential'} tail`;
      return {
        ...described,
        value,
        score: sign * value,
        note: notes(
          shortfallNote(found),
          described?.note ?? '',
          described?.pValue !== undefined && fewExceptions(found.tail.days),
          assumed,
        ),
      };
    },
    nullSamples({ forecasts }) {
      const [statistic, draw] = [test(forecasts), tailSampler(forecasts, law)];
      return whereDefined((random) => {
        const tail = draw(random);
        return tail.days.length < fewest ? NaN : sign * statistic(tail);
      });
    },
  };
}
