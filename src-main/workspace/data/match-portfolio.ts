import type { Store } from '../file/store.ts';
import { ambiguous, getPortfolio, portfoliosNamed, sameInstitution, titleOf, type Portfolio } from '../portfolios.ts';
import { quoted } from '../text.ts';

export interface Match {
  /** Null where the import makes a new portfolio. */
  portfolio: Portfolio | null;
  notes: string[];
}

/** The portfolio that a name in a file stands for. It is never one of another stated institution. */
export function matchPortfolio(store: Store, name: string, institution: string, fileHashes: string[]): Match {
  const namesakes = portfoliosNamed(store, name);
  const portfolio = choose(namesakes, institution) ?? choose(renamedSince(store, name, fileHashes), institution);
  if (!portfolio) {
    return { portfolio, notes: namesakes.map((other) => `Kept apart from ${titleOf(other)}, of another institution.`) };
  }
  const notes = [
    portfolio.name !== name && `This file was imported before, and ${quoted(name)} is now ${quoted(portfolio.name)}.`,
    institution === '' && portfolio.institution !== '' && `Matched to the portfolio of ${portfolio.institution}.`,
    portfolio.withdrawn && 'Its earlier data were withdrawn, so it starts afresh.',
    portfolio.archived && 'This portfolio is archived, and stays so.',
  ];
  return { portfolio, notes: notes.filter((note) => note !== false) };
}

function choose(candidates: Portfolio[], institution: string): Portfolio | null {
  if (institution === '') {
    if (candidates.length > 1) throw ambiguous(candidates);
    return candidates[0] ?? null;
  }
  return (
    candidates.find((candidate) => sameInstitution(candidate.institution, institution)) ??
    candidates.find((candidate) => candidate.institution === '') ??
    null
  );
}

/** Importing a file again must change nothing, even when its portfolio has had another name since. */
function renamedSince(store: Store, name: string, fileHashes: string[]): Portfolio[] {
  return store
    .all<{ id: number }>(
      `SELECT DISTINCT v.portfolio_id AS id
       FROM source_files f JOIN imports i ON i.source_file_id = f.id JOIN data_versions v ON v.import_id = i.id
       WHERE f.sha256 IN (SELECT value FROM json_each(?)) AND v.name_in_file = ?`,
      JSON.stringify(fileHashes),
      name,
    )
    .map(({ id }) => getPortfolio(store, id));
}
