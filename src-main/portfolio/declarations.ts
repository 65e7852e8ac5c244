// Facts about a portfolio that are no part of its daily numbers. A file may state them, and a validator may declare them.

/** A run goes stale when a declaration that is one of its inputs changes. The others only affect how it is shown. */
export const DECLARATION_KINDS = {
  /** The value is an ISO code, with any scale of the amounts: "EUR" or "EUR thousands". */
  currency: { isRunInput: false },
  /** The key is the version's first day, and the value its label. */
  'model-version': { isRunInput: true },
  /** The supervisor disregards the exception on the day that is the key. */
  waiver: { isRunInput: true },
  /** The supervisor counts hypothetical P&L alone. */
  'hypothetical-only': { isRunInput: true },
  /** The value is the base multiplier that the supervisor has set. */
  'base-multiplier': { isRunInput: true },
  /** The desk was on the standardised approach in the quarter before. */
  standardised: { isRunInput: true },
  /** The portfolio is its institution's whole firm. */
  firm: { isRunInput: false },
  /** The bank has confirmed the assumption about its files that is the key. */
  confirmed: { isRunInput: false },
};

export type DeclarationKind = keyof typeof DECLARATION_KINDS;

export interface Declaration {
  kind: DeclarationKind;
  /** Tells declarations of one kind apart. It is empty where a portfolio can have only one. */
  key: string;
  value: string;
  /** Names the letter or decision behind it, if there is one. */
  reference?: string;
  /** Set where a file states it, and no validator. */
  fromFile?: boolean;
}

/** By key. Of two with the same key, the later holds. */
export function declared(declarations: Declaration[] | undefined, kind: DeclarationKind): Declaration[] {
  const byKey = new Map(declarations?.filter((one) => one.kind === kind).map((one) => [one.key, one]));
  return [...byKey.values()].sort((a, b) => a.key.localeCompare(b.key, 'en', { numeric: true }));
}

export function currencyOf(declarations: Declaration[] | undefined): string | undefined {
  return declared(declarations, 'currency').at(0)?.value;
}
