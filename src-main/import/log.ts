import { CHOICE_FLAGS, type Choice, type ImportChoices } from './choices.ts';
import { finding, type Finding } from '../portfolio/findings/finding.ts';
import { LIMITS } from './limits.ts';
import type { Problem, Question } from './reading.ts';

type ListedChoice = { [Key in keyof ImportChoices]-?: Choice<Key> extends string ? Key : never }[keyof ImportChoices];

/** Gathers what each stage of a reading decides, asks and objects to. */
export class ReadingLog {
  readonly choices: ImportChoices;
  readonly how = new Set<string>();
  readonly questions: Question[] = [];
  readonly problems: Problem[] = [];
  /** Bad cells that the validator chose to treat as missing. */
  readonly excused: Problem[] = [];

  problemCount = 0;
  excusedCount = 0;
  /** By portfolio; under null are those about the file as a whole. */
  readonly #findings = new Map<string | null, Finding[]>();
  readonly #decisions = new Map<keyof ImportChoices, Set<unknown>>();

  constructor(choices: ImportChoices) {
    this.choices = choices;
  }

  say(sentence: string): void {
    this.how.add(sentence);
  }

  warn(kind: string, message: string): void {
    this.say(message);
    this.flag(null, finding(kind, 'warning', message));
  }

  flag(portfolio: string | null, found: Finding): void {
    this.#findings.set(portfolio, [...(this.#findings.get(portfolio) ?? []), found]);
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

  askWhich<Key extends ListedChoice>(choice: Key, message: string, labels: { [Value in Choice<Key>]?: string }): void {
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
