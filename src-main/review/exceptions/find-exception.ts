import { UserError } from '../../user-error.ts';
import { listed } from '../../words.ts';
import type { Portfolio, Workspace } from '../../workspace/index.ts';
import { folded, line } from '../../workspace/text.ts';
import type { AnswerRow } from './answer-rows.ts';
import { exceptionsOfRun } from './exceptions.ts';
import { parseReference, portfolioCode } from './reference.ts';

export interface Found {
  portfolio: Portfolio;
  day: string;
}

const EVERY_RUN = 1_000_000;
const comparable = (name: string): string => folded(line(name)).replace(/\s+/g, ' ');

/** Finds the exception that a row answers, or refuses. An answer on the wrong exception is worse than none. */
export class ExceptionFinder {
  readonly #workspace: Workspace;
  readonly #byCode: Map<string, Portfolio>;
  readonly #byName: Map<string, Portfolio[]>;
  readonly #institution: string | undefined;
  readonly #days = new Map<number, Set<string>>();

  /** `institution` says whose desks the rows name, where they do not. */
  constructor(workspace: Workspace, institution?: string) {
    const portfolios = workspace.portfolios
      .list({ includeArchived: true })
      .map(({ id }) => workspace.portfolios.get(id));
    this.#workspace = workspace;
    this.#institution = institution;
    this.#byCode = new Map(portfolios.map((portfolio) => [portfolioCode(portfolio), portfolio]));
    this.#byName = Map.groupBy(portfolios, ({ name }) => comparable(name));
  }

  find(row: AnswerRow): Found {
    const reference = parseReference(row.reference);
    const portfolio = reference && this.#byCode.get(reference.code);
    if (!portfolio) return this.#byNameAndDate(row);
    if (this.#institution !== undefined && comparable(portfolio.institution) !== comparable(this.#institution)) {
      throw new UserError(`its reference is that of another institution’s desk than "${this.#institution}".`);
    }
    const named = this.#byName.get(comparable(row.portfolio));
    if ((named && !named.includes(portfolio)) || (row.days.length > 0 && !row.days.includes(reference.day))) {
      throw new UserError(
        `its reference is that of ${portfolio.name} on ${reference.day}, but the row names another desk or date. ` +
          'Correct the row, or clear its reference.',
      );
    }
    return this.#onOneOf(portfolio, [reference.day]);
  }

  #byNameAndDate(row: AnswerRow): Found {
    if (row.portfolio === '') throw new UserError('it has neither a known reference nor a portfolio.');
    const institution = row.institution || this.#institution;
    const named = (this.#byName.get(comparable(row.portfolio)) ?? []).filter(
      (portfolio) => institution === undefined || comparable(portfolio.institution) === comparable(institution),
    );
    if (named.length === 0) {
      throw new UserError(`there is no portfolio "${row.portfolio}"${institution ? ` of "${institution}"` : ''}.`);
    }
    if (named.length > 1) {
      throw new UserError(
        `several portfolios are called "${row.portfolio}". Give the row its institution or reference.`,
      );
    }
    if (row.days.length === 0) throw new UserError('its date is missing or cannot be read.');
    return this.#onOneOf(named[0], row.days);
  }

  #onOneOf(portfolio: Portfolio, possible: string[]): Found {
    const days = possible.filter((day) => this.#exceptionDays(portfolio.id).has(day));
    if (days.length === 0)
      throw new UserError(`${portfolio.name} has no exception on ${possible.slice(0, 2).join(' or ')}.`);
    if (days.length > 1) {
      throw new UserError(`its date fits the exceptions of both ${listed(days)}. Write it as YYYY-MM-DD.`);
    }
    return { portfolio, day: days[0] };
  }

  /** Of any of its runs, since the period may have moved on while the bank was answering. */
  #exceptionDays(portfolioId: number): Set<string> {
    let days = this.#days.get(portfolioId);
    if (!days) {
      const { rows } = this.#workspace.runs.history({ portfolioId, limit: EVERY_RUN });
      days = new Set(rows.flatMap(({ id }) => exceptionsOfRun(this.#workspace, id).map(({ day }) => day)));
      this.#days.set(portfolioId, days);
    }
    return days;
  }
}
