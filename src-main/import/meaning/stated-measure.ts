// What a title or note says that the column headed VaR holds.
import { percent } from '../../words.ts';
import { CHOICE_FLAGS } from '../choices.ts';
import type { ReadingLog } from '../log.ts';
import { valueColumns, type Table } from '../table/table.ts';
import { quoted } from '../wording.ts';
import { statementsOf, type Statement } from './statements.ts';
import { isUsualLevel, levelIn, spaced } from './terms.ts';
import { ES, VAR } from './vocabulary.ts';

/** What comes before the name of the measure, where a line defines it. */
const DEFINES =
  /(?:\b(?:measure|metric|risikomaß|mesure(?: de risque)?|figures?)(?: used| reported)?|\bvar\W*(?:column|field|figures?|values?)?)\s*(?:[:=]|\b(?:is|are|holds?|contains?|shows?|reports?|means|gives)\b|\s)\s*/iu;
const OTHER_MEASURES: [RegExp, string][] = [
  [/^(?:the |a )?stressed\b/i, 'a stressed VaR'],
  [/^(?:the |a )?(?:forecast |conditional |daily )?variance\b(?![ /-]*cov)/i, 'a variance'],
  [
    /^(?:the |a )?(?:forecast |conditional |daily )?(?:volatility|standard deviation)\s*(?:$|[(,;])/i,
    'a standard deviation',
  ],
];

function measureIn({ text }: Statement): string | null {
  const words = spaced(text);
  if (/\b(?:not|no|nicht|excl\w*|instead of|rather than) (?:\w+ )?(?:expected|es|stress)/i.test(words)) return null;
  const definition = DEFINES.exec(words);
  const defined = definition ? words.slice(definition.index + definition[0].length) : '';
  const isDefinition =
    definition !== null &&
    !/^var\s*$/i.test(definition[0]) &&
    !/^var\W*(?:[/&,+]|$)/i.test(definition[0].replace(/[:=]\s*$/, 'x'));
  const other = OTHER_MEASURES.find(([name]) => isDefinition && name.test(defined));
  if (other) return other[1];
  if (/^stressed var\b/i.test(words) && words.match(VAR)?.length === 1) return 'a stressed VaR';

  const subject = isDefinition ? defined : words;
  if (subject.search(ES) < 0 || subject.replace(ES, '').search(VAR) >= 0) return null;
  // A bare ES may be Spain or the index future, and a Spanish or German title has the word too.
  const isSpelledOut = subject.replace(/\be ?s\b/gi, '').search(ES) >= 0 || /[CT]-?VaR/i.test(text);
  const isMeasure =
    isSpelledOut ||
    (/\bES\b/.test(subject) && (isDefinition || /\bES\W*(?:at )?(?:9\d|0\.9|backtest)|% ES\b/.test(subject)));
  return isMeasure ? 'expected shortfall' : null;
}

export function readStatedMeasure(table: Table, log: ReadingLog): void {
  const columns = valueColumns(table);
  const forecasts = columns.filter(({ role }) => role === 'var');
  const { varMeasure } = log.choices;
  if (varMeasure === 'es') {
    for (const column of forecasts) {
      column.role = 'es';
      column.level ??= log.choices.esLevel ?? log.choices.varLevel ?? 0.99;
      log.say(`${quoted(column.key)} holds expected shortfall at ${percent(column.level)}, as chosen, and no VaR.`);
    }
    return;
  }
  const open = varMeasure ? [] : forecasts.filter(({ isChosen }) => !isChosen);
  if (open.length === 0) return;
  for (const statement of statementsOf(table)) {
    const measure = measureIn(statement);
    // The title may speak of a column that stands beside the VaR.
    const isElsewhere = table.columns.some(({ role, header }) =>
      measure === 'expected shortfall'
        ? role === 'es'
        : role === 'ignore' && /stress|svar|varian|vol|sigma/i.test(header),
    );
    if (!measure || isElsewhere) continue;
    const level = levelIn(statement.text);
    const canBeTested =
      measure === 'expected shortfall' && columns.some(({ role }) => role === 'pit' || role === 'pValue');
    const asEs = Object.fromEntries(
      open.map(({ key }) => [key, { role: 'es' as const, ...(isUsualLevel(level) && { level }) }]),
    );
    return log.ask({
      choice: 'varMeasure',
      message: `The file says ${quoted(statement.text)} in ${statement.where}, so ${quoted(open[0].key)} may hold ${measure}, against which exceptions cannot be counted. Ask the bank for the VaR, unless this is one.`,
      options: [
        { value: 'var', label: `${open[0].key} is VaR` },
        ...(canBeTested
          ? [{ choice: 'columns' as const, value: { ...log.choices.columns, ...asEs }, label: 'It is ES: test by PIT' }]
          : []),
      ],
      flag: `${CHOICE_FLAGS.columns} "${open[0].key}=var"${canBeTested ? `, or ${CHOICE_FLAGS.varMeasure} es to test by PIT` : ''}`,
    });
  }
}
