import { listed, percent } from '../../words.ts';
import { CHOICE_FLAGS, DEFAULT_VAR_LEVEL } from '../choices.ts';
import { levelOrNull } from '../../portfolio/level.ts';
import type { ReadingLog } from '../log.ts';
import { quoted } from '../wording.ts';
import { sampleOf, type Table } from './table.ts';

const ABOUT_LEVEL = /var|value.at.risk|conf|level|quantile|alpha/i;
const WRITTEN_LEVEL = /(?<![\d.,])(?:9\d(?:[.,]\d+)? ?%|0[.,]9\d*)/g;

/** A VaR whose header has no level takes the default, unless the file mentions another level somewhere else. */
export function settleUnstatedLevel(table: Table, log: ReadingLog): void {
  const unlevelled = table.columns.filter(({ role, level }) => role === 'var' && level === null);
  if (unlevelled.length === 0) return;
  const names = listed(unlevelled.map(({ key }) => quoted(key)));
  const chosen = log.choices.varLevel;
  const others = chosen ? [] : mentionedLevels(table).filter((level) => level !== DEFAULT_VAR_LEVEL);
  if (others.length > 0) {
    log.ask({
      choice: 'varLevel',
      message: `No level is given in ${names}, but the file mentions ${listed(others.map(percent))}. Which is the level of the VaR?`,
      options: [...others, DEFAULT_VAR_LEVEL].map((level) => ({ value: level, label: percent(level) })),
      flag: `${CHOICE_FLAGS.varLevel} LEVEL`,
    });
    return;
  }
  const level = chosen ?? DEFAULT_VAR_LEVEL;
  log.decide('varLevel', level);
  log.say(
    `No level is given in ${names}, so it is taken as VaR at ${percent(level)}, ${chosen ? 'as chosen' : 'by default'}.`,
  );
}

/** In the sheet's name, in a title, or in a column of confidence levels. */
function mentionedLevels({ grid, header, columns }: Table): number[] {
  const titles = Array.from({ length: Math.min(header.row - 1, grid.rowCount) }, (_, row) => grid.row(row).join(' '));
  const inTitles = [grid.sheet ?? '', ...titles]
    .filter((text) => ABOUT_LEVEL.test(text))
    .flatMap((text) => text.match(WRITTEN_LEVEL) ?? []);
  const inColumns = columns
    .filter((column) => column.role === 'ignore' && /conf|level|alpha/i.test(column.header))
    .map(({ cells }) => [...new Set(sampleOf(cells, header, Infinity))])
    .flatMap((distinct) => (distinct.length <= 5 ? distinct.map(String) : []));
  const levels = [...inTitles, ...inColumns].map((text) => levelOrNull(text) ?? 0);
  return [...new Set(levels.filter((level) => level >= 0.9))];
}
