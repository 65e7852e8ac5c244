import { percent } from '../../words.ts';
import { DEFAULT_ES_LEVEL, DEFAULT_VAR_LEVEL } from '../roles.ts';
import type { ReadingLog } from '../log.ts';
import { PNL_KINDS } from '../meaning/vocabulary.ts';
import { quoted } from '../wording.ts';
import { fieldsWith, seriesOf, usualSize, type Draft, type Field } from './draft.ts';
import { mainVar } from '../../portfolio/series.ts';

/** Under a normal law, ES at 97.5% is 1.005 times the 99% VaR, and ES at 99% is 1.146 times. Fat tails raise both. */
const SAME_LEVEL_RATIO = 1.12;

export function relabelMainVar(draft: Draft, log: ReadingLog): void {
  const [level, forecasts] = [log.choices.trueVarLevel, fieldsWith(draft, 'var')];
  const main = level && forecasts.find(({ values }) => values === mainVar(seriesOf(draft))?.values);
  if (!main || main.level === level) return;
  if (forecasts.some((other) => other.level === level))
    return log.warn(
      'level-taken',
      `The file has a VaR at ${percent(level)} already, so ${quoted(main.column.key)} keeps its level.`,
    );
  main.level = level;
  log.say(`${quoted(main.column.key)} is VaR at ${percent(level)}, as chosen, whatever the file says.`);
}

/** An ES or a flag that states no level takes it from the VaR beside it. */
export function inferLevels(draft: Draft, log: ReadingLog): void {
  const forecasts = fieldsWith(draft, 'var');
  for (const field of fieldsWith(draft, 'es', 'exception').filter(({ level }) => level === null)) {
    const usual = forecasts.find(({ level }) => level === DEFAULT_VAR_LEVEL) ?? forecasts[0];
    const level =
      field.role === 'es'
        ? (log.choices.esLevel ?? shortfallLevel(field, forecasts))
        : (usual?.level ?? log.choices.varLevel ?? DEFAULT_VAR_LEVEL);
    if (fieldsWith(draft, field.role).some((other) => other.level === level)) {
      log.say(`Column ${quoted(field.column.key)} gives no level, and is not used beside one that does.`);
      continue;
    }
    field.level = level;
    if (field.role !== 'es') continue;
    const taken = `No level is given in ${quoted(field.column.key)}, so it is taken as ES at ${percent(level)}`;
    if (log.choices.esLevel) log.say(`${taken}, as chosen.`);
    else log.caveat(draft.name, 'es-level', `${taken}.`);
  }
  draft.fields = draft.fields.filter((field) => !isUnplaced(field) && !flagsOtherPnl(field, draft, log));
}

function isUnplaced({ role, level }: Field): boolean {
  return level === null && (role === 'es' || role === 'exception');
}

/** A flag on actual P&L is no check of a count on hypothetical P&L. */
function flagsOtherPnl({ role, column }: Field, draft: Draft, log: ReadingLog): boolean {
  const kind = PNL_KINDS.find(([, ...names]) => names.some((name) => column.meaning.rest.search(name) >= 0))?.[0];
  const isOther =
    role === 'exception' &&
    kind === 'actualPnl' &&
    fieldsWith(draft, 'hypotheticalPnl').length > 0 &&
    fieldsWith(draft, 'var').length > 0;
  if (isOther)
    log.say(`Column ${quoted(column.key)} flags actual P&L, and is not checked against the count on hypothetical P&L.`);
  return isOther;
}

function shortfallLevel({ values }: Field, forecasts: Field[]): number {
  const [only] = forecasts;
  if (forecasts.length !== 1 || only.level === null) return DEFAULT_ES_LEVEL;
  const ratio = usualSize(values.map((value, day) => value / only.values[day]));
  return only.level === DEFAULT_VAR_LEVEL && ratio < SAME_LEVEL_RATIO ? DEFAULT_ES_LEVEL : only.level;
}
