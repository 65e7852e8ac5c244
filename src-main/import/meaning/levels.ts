import { listed, percent } from '../../words.ts';
import { CHOICE_FLAGS } from '../choices.ts';
import { DEFAULT_VAR_LEVEL, isPnlRole } from '../roles.ts';
import type { ReadingLog } from '../log.ts';
import { choiceFor, columnWithRole, isNamedBy, valueColumns, type Table } from '../table/table.ts';
import { quoted } from '../wording.ts';
import { statementsOf } from './statements.ts';
import { isUsualLevel, levelIn, spaced, usualLevelsIn, withoutParameters } from './terms.ts';

const ABOUT_LEVEL = /var|value.at.risk|[ck]onf|level|niveau|nivel|quantil|alpha|backtest/i;
const WRITTEN_LEVEL =
  /(?<![\d.,/-])(?:\d\d?(?:[.,]\d+)? ?(?:%|pct|percent)|0[.,][09]\d*|9\d(?:[.,]?\d)?|(?<=var )0\d\d?(?! \d))(?![\d/-])/gi;

/** In "VaR 99% (GPD above 95%)" nothing but its maker knows which number is the level. One in a desk's name is none. */
export function askWhichLevel(table: Table, log: ReadingLog): void {
  const { columns: chosen = {}, trueVarLevel } = log.choices;
  if (trueVarLevel) return;
  const columns = valueColumns(table);
  for (const column of columns.filter(({ role }) => role === 'var')) {
    if (Object.entries(chosen).some(([key, { level }]) => level && isNamedBy(column, key))) continue;
    const deskNames = columns
      .filter(({ role, portfolio }) => isPnlRole(role) && portfolio === column.portfolio)
      .map(({ header }) => header);
    const inDeskName = [...deskNames, column.portfolio ?? ''].flatMap(usualLevelsIn);
    const levels = usualLevelsIn(column.header);
    if (levels.length < 2 || levels.every((level) => level === column.level || inDeskName.includes(level))) continue;
    log.ask({
      choice: 'columns',
      message: `${table.grid.prefix}${quoted(column.key)} could be at ${levels.map(percent).join(' or at ')}. Which is its level?`,
      options: levels.map((level) => ({
        value: { ...chosen, [column.key]: { ...choiceFor(column), level } },
        label: percent(level),
      })),
      flag: `${CHOICE_FLAGS.columns} "${column.key}=var:LEVEL"`,
    });
  }
}

/** A VaR or a lone flag with no level takes the default, unless the file mentions another level somewhere else. */
export function settleUnstatedLevel(table: Table, fileName: string, log: ReadingLog): void {
  const columns = valueColumns(table);
  const role = columns.some((column) => column.role === 'var') ? 'var' : 'exception';
  const unlevelled = columns.filter((column) => column.role === role && column.level === null);
  if (unlevelled.length === 0 || columnWithRole(table, 'level')) return;
  const names = listed(unlevelled.map(({ key }) => quoted(key)));
  const chosen = log.choices.varLevel;
  const mentioned = chosen || log.choices.trueVarLevel ? [] : mentionedLevels(table, fileName);
  const others = mentioned.filter(({ level }) => level !== DEFAULT_VAR_LEVEL);
  if (others.length > 0) {
    const levels = [...new Set(others.map(({ level }) => level))];
    log.ask({
      choice: 'varLevel',
      message: `No level is given in ${names}, but ${others[0].where} mentions ${listed(levels.map(percent))}. Which is the level of the VaR?`,
      options: [...levels, DEFAULT_VAR_LEVEL].map((level) => ({ value: level, label: percent(level) })),
      flag: `${CHOICE_FLAGS.varLevel} ${[...levels, DEFAULT_VAR_LEVEL].join('|')}`,
    });
    return;
  }
  if (mentioned.length > 0) for (const column of unlevelled) column.stated = [...column.stated, 'level'];
  const reason = chosen ? 'as chosen' : mentioned.length > 0 ? `as ${mentioned[0].where} says` : 'by default';
  const level = percent(chosen ?? DEFAULT_VAR_LEVEL);
  if (role === 'var') {
    log.decide('varLevel', chosen ?? DEFAULT_VAR_LEVEL);
    log.say(`No level is given in ${names}, so it is taken as VaR at ${level}, ${reason}.`);
  } else if (chosen) log.say(`The exceptions in ${names} are taken to be of a VaR at ${level}, as chosen.`);
  else {
    log.warn('caveat-level', `No level is given for the exceptions in ${names}, so ${level} is assumed.`);
  }
}

function mentionedLevels(table: Table, fileName: string): { level: number; where: string }[] {
  const inText = (text: string, where: string): { level: number; where: string }[] => {
    const words = withoutParameters(spaced(text));
    if (!ABOUT_LEVEL.test(words) && !/\d ?(?:%|pct)|\b(?:q|cl|ci) ?9/i.test(words)) return [];
    const levels = (words.match(WRITTEN_LEVEL) ?? []).map(levelIn);
    return levels.filter(isUsualLevel).map((level) => ({ level, where }));
  };
  const flags = valueColumns(table).filter(({ role }) => role === 'exception');
  return [
    ...statementsOf(table).flatMap(({ text, where }) => inText(text, where)),
    ...inText(table.grid.sheet ?? '', 'the sheet’s name'),
    ...inText(fileName.replaceAll('-', ' '), 'the file’s name'),
    ...flags.flatMap(({ level, key }) => (level === null ? [] : [{ level, where: quoted(key) }])),
  ];
}
