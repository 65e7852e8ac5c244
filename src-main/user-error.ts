/** A failure that the validator can put right. Its message is shown as it stands, and the command line exits with 2. */
export class UserError extends Error {
  override name = 'UserError';
  /** Lets the window react to a kind of failure, such as `passphrase-needed`. */
  readonly code: string;

  constructor(message: string, code = 'bad-input') {
    super(message);
    this.code = code;
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
