import { ASSUMPTIONS, assumptionsText, type Assumption } from '../portfolio/assumptions.ts';
import type { InstitutionAssumptions } from '../review/data/assumptions.ts';
import { capitalised, timeText } from '../words.ts';

export interface ShownAssumptions {
  institution: string;
  /** Empty where all are confirmed. */
  line: string;
  assumed: {
    name: Assumption;
    sentence: string;
    /** Who recorded the bank's confirmation, and when. Empty while there is none. */
    confirmation: string;
  }[];
}

function unconfirmed({ assumed }: InstitutionAssumptions): Assumption[] {
  return assumed.filter(({ confirmed }) => !confirmed).map(({ name }) => name);
}

/** Empty where nothing was assumed. */
function assumedLine(assumed: Assumption[], institution: string): string {
  if (assumed.length === 0) return '';
  return `Assumed, and not read from the files: ${assumptionsText(assumed)}. Confirm this with ${institution || 'the bank'}.`;
}

export function showAssumptions(own: InstitutionAssumptions): ShownAssumptions {
  const { institution } = own;
  return {
    institution,
    line: assumedLine(unconfirmed(own), institution),
    assumed: own.assumed.map(({ name, confirmed }) => ({
      name,
      sentence: capitalised(ASSUMPTIONS[name]),
      confirmation: confirmed
        ? `Recorded by ${confirmed.actor} on ${timeText(confirmed.at)}${confirmed.reference && `: ${confirmed.reference}`}`
        : '',
    })),
  };
}

/** For a report: a sentence for each institution that has not confirmed everything. */
export function unconfirmedSentences(all: InstitutionAssumptions[]): string[] {
  return all
    .filter((own) => unconfirmed(own).length > 0)
    .map(
      (own) =>
        `Assumed, since the files do not state it, and still unconfirmed by ${own.institution || 'the bank'}: ${assumptionsText(unconfirmed(own))}.`,
    );
}
