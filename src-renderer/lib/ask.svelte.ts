export interface Field {
  name: string;
  label: string;
  value?: string;
  type?: 'text' | 'password' | 'date' | 'lines';
  /** Makes it a choice among these. */
  options?: [value: string, label: string][];
  optional?: boolean;
  /** Shares its line with the next. */
  half?: boolean;
}

/** A small form in a dialog. It stays open, with the error, until `submit` succeeds. */
export interface Question {
  title: string;
  text?: string;
  /** Gives the text anew whenever a field changes, so that it says what will be done. */
  describe?(values: Record<string, string>): string;
  fields: Field[];
  action: string;
  danger?: boolean;
  submit(values: Record<string, string>): Promise<unknown>;
}

export const asking = $state<{ question: Question | null }>({ question: null });

export function ask(question: Question): void {
  asking.question = question;
}
