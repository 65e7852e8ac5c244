interface Named {
  portfolioName: string;
  institution: string;
}

/** Two banks can both have a desk called FX. Where both are among `desks`, each name gets its institution. */
export function withDistinctNames<Desk extends Named>(desks: Desk[]): Desk[] {
  const namesakes = Map.groupBy(desks, ({ portfolioName }) => portfolioName);
  return desks.map((desk) => {
    const shared =
      desk.institution &&
      namesakes.get(desk.portfolioName)?.some(({ institution }) => institution !== desk.institution);
    return shared ? { ...desk, portfolioName: `${desk.portfolioName} (${desk.institution})` } : desk;
  });
}
