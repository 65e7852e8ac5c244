import { counted, listed } from '../words.ts';
import { CHOICE_FLAGS, optionSentences, type Choice, type ImportChoices } from './choices.ts';
import { finding, type Finding } from '../portfolio/findings/finding.ts';
import { LIMITS } from './limits.ts';
import type { Problem, Question } from './reading.ts';
import type { Assumption } from '../portfolio/assumptions.ts';

type ListedChoice = { [Key in keyof ImportChoices]-?: Choice<Key> extends string ? Key : never }[keyof ImportChoices];

/** Gathers what each stage of a reading decides, asks and objects to. */
export class ReadingLog {
  readonly choices: ImportChoices;
  readonly questions: Question[] = [];
  readonly problems: Problem[] = [];
  /** Bad cells that the validator chose to treat as missing. */
  readonly excused: Problem[] = [];
  readonly assumed = new Set<Assumption>();

  problemCount = 0;
  excusedCount = 0;
  readonly #how = new Set<string>();
  readonly #saidOf = new Map<string, { portfolios: Set<string>; rows: number }>();
  /** By portfolio; under null are those about the file as a whole. */
  readonly #findings = new Map<string | null, Finding[]>();
  readonly #decisions = new Map<keyof ImportChoices, Set<unknown>>();

  constructor(choices: ImportChoices) {
    this.choices = choices;
  }

  say(sentence: string): void {
    this.#how.add(sentence);
  }

  warn(kind: string, message: string): void {
    this.say(message);
    this.flag(null, finding(kind, 'warning', message));
  }

  /** Says something of one portfolio. The same sentence about many is said once, with their names and summed counts. */
  sayOf(portfolio: string, sentence: string, rows = 0): void {
    const said = this.#saidOf.get(sentence) ?? { portfolios: new Set(), rows: 0 };
    this.#saidOf.set(sentence, { portfolios: said.portfolios.add(portfolio), rows: said.rows + rows });
  }

  /** A limit on what a portfolio's result shows, which the report must carry. */
  caveat(portfolio: string, kind: string, message: string): void {
    this.sayOf(portfolio, message);
    this.flag(portfolio, finding(`caveat-${kind}`, 'warning', message));
  }

  sentences(portfolioCount: number): string[] {
    const ofPortfolios = [...this.#saidOf].map(([sentence, { portfolios, rows }]) => {
      const whose = portfolios.size < portfolioCount ? `${listed([...portfolios], 5)}: ` : '';
      return `${whose}${sentence}${rows > 0 ? ` ${counted(rows, 'row')} left out.` : ''}`;
    });
    return [...this.#how, ...ofPortfolios];
  }

  flag(portfolio: string | null, found: Finding): void {
    const known = this.#findings.get(portfolio) ?? [];
    if (!known.some(({ message }) => message === found.message)) this.#findings.set(portfolio, [...known, found]);
  }

  findingsFor(portfolio: string): Finding[] {
    return [null, portfolio].flatMap((key) => this.#findings.get(key) ?? []);
  }

  decide<Key extends keyof ImportChoices>(key: Key, value: Choice<Key>): void {
    this.#decisions.set(key, (this.#decisions.get(key) ?? new Set()).add(value));
  }

  ask(question: Question): void {
    const isAsked = this.questions.some(
      ({ choice, message }) => choice === question.choice && (choice !== 'columns' || message === question.message),
    );
    if (!isAsked) this.questions.push(question);
  }

  askWhich<Key extends ListedChoice>(choice: Key, message: string, labels = optionSentences(choice)): void {
    const options = Object.entries(labels).map(([value, label]) => ({ value, label: String(label) }));
    this.ask({ choice, message, options, flag: `${CHOICE_FLAGS[choice]} ${Object.keys(labels).join('|')}` });
  }

  report(problem: Problem): void {
    if (problem.canBeMissing && this.choices.badCellsAsMissing) {
      if (this.excusedCount++ < LIMITS.listedProblems) this.excused.push(problem);
    } else if (this.problemCount++ < LIMITS.listedProblems) this.problems.push(problem);
  }

  /** Reading the file again with these choices gives the same series and the same questions. */
  resolved(): ImportChoices {
    const unanimous = [...this.#decisions]
      .filter(([key, values]) => values.size === 1 && !this.questions.some(({ choice }) => choice === key))
      .map(([key, [value]]) => [key, value]);
    return { ...this.choices, ...Object.fromEntries(unanimous) };
  }
}
