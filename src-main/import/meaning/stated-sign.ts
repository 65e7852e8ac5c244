// What a title or note says of the sign of P&L.
import type { Choice } from '../choices.ts';
import type { ReadingLog } from '../log.ts';
import { isPnlRole } from '../roles.ts';
import { valueColumns, type Table } from '../table/table.ts';
import { quoted } from '../wording.ts';
import { statementsOf, type Statement } from './statements.ts';
import { spaced } from './terms.ts';
import { BOTH_SIGNS, edge, ES, LOSS, PNL, VAR } from './vocabulary.ts';
import { isValue } from '../table/header.ts';

type Sign = Choice<'pnlSign'>;

const TERMS = new RegExp(
  [
    `(?<loss>${LOSS.source}|p[eé]rdidas|perdite)`,
    `(?<profit>${edge('profits?|gains?|gewinne?|ganancias?|beneficios?|utili|profitti').source})`,
    `(?<positive>${edge('po[sz]iti[vf]\\p{L}*|plus|pos').source}|> ?0|(?<![\\p{L}\\d] ?(?=\\+ ?\\d))\\+(?:ve)?(?! ?\\d))`,
    `(?<negative>${edge('n[eé]gati[vf]\\p{L}*|minus|neg|brackets|parenthes[ei]s').source}|< ?0|[-−]ve\\b|\\([-−]\\)|["'][-−]["']|(?<=^|\\s)[-−](?= ?=)|(?<== ?)[-−](?!\\d))`,
  ].join('|'),
  'giu',
);
const NAME_OF_PNL = edge(`${BOTH_SIGNS}|(?:profits?|gains?) ?(?:and|or|&|/) ?loss(?:es)?|stop[ -]loss|loss limit`);
const REVERSED =
  /\bsigns?\b.*\b(?:revers|invert|flipp|opposite)|\b(?:revers|invert|flipp|opposite)\w* signs?\b|multiplied by [-−]1/i;
const LOSS_CONVENTION =
  /\b(?:as|are|is|holds?|shows?) (?:a |the |daily )?loss(?:es)?$|\bloss convention|convention:? loss(?:es)?$/i;

/** Words for outcomes and for signs pair off in order, as in "losses positive, gains negative". */
function signsIn(text: string): (Sign | 'unclear')[] {
  // Accountants put the negative one in brackets.
  if (/\((?:gain|profit)s?\) ?\/? ?loss|loss(?:es)? ?\/? ?\((?:gain|profit)s?\)/i.test(text)) return ['loss-positive'];
  const sentences = spaced(text.replace(/\.(?= |$)/g, ';'))
    .replace(NAME_OF_PNL, 'P&L')
    .split(/[;|]/);
  return sentences.flatMap((sentence) => {
    let isOfVar = false;
    return sentence.split(/,(?!\d)/).flatMap((clause): (Sign | 'unclear')[] => {
      const terms = [...clause.matchAll(TERMS)].map(({ groups = {} }) => groups);
      const outcomes = terms.filter(({ loss, profit }) => loss ?? profit);
      const signs = terms.filter(({ positive, negative }) => positive ?? negative);
      const namesForecast = clause.search(VAR) >= 0 || clause.search(ES) >= 0;
      const namesPnl = clause.replace(/profits?/gi, '').search(PNL) >= 0;
      // "VaR is a positive loss" says nothing of P&L, but "losses and VaR are positive" does.
      if (namesPnl || /loss(?:es)? (?:and|&) var|var (?:and|&) loss/i.test(clause)) isOfVar = false;
      else if (namesForecast && !/backtest/i.test(clause) && (signs.length > 0 || outcomes.length > 0)) isOfVar = true;
      if (isOfVar) return [];
      if (signs.length === 0 || outcomes.length === 0)
        return REVERSED.test(clause) || (namesPnl && LOSS_CONVENTION.test(clause.trim())) ? ['unclear'] : [];
      if (/\b(?:not|nicht|pas)\b/i.test(clause)) return ['unclear'];
      return outcomes
        .slice(0, signs.length)
        .map(({ loss }, at) => (Boolean(loss) === Boolean(signs[at].positive) ? 'loss-positive' : 'profit-positive'));
    });
  });
}

/** `notes` are from the workbook's other sheets. */
export function readStatedSign(table: Table, notes: Statement[], log: ReadingLog): void {
  const columns = valueColumns(table).filter(({ role, less }) => (isPnlRole(role) || role === 'scenario') && !less);
  const { grid, header } = table;
  const underHeaders = grid.row(header.row).some(isValue)
    ? []
    : columns.map(({ cells }) => ({ text: String(cells.at(header.row)), where: 'the row under the header' }));
  const said = [...statementsOf(table), ...underHeaders, ...notes].flatMap((statement) =>
    signsIn(statement.text).map((sign) => ({ ...statement, sign })),
  );
  if (said.length === 0 || columns.length === 0 || log.choices.pnlSign) return;
  const clear = said.filter(({ sign }) => sign !== 'unclear');
  const [{ sign, text, where }] = [...clear, ...said];
  if (sign === 'unclear' || clear.some((other) => other.sign !== sign)) {
    return log.askWhich('pnlSign', `The file says ${quoted(text)} in ${where}. Is a positive P&L a profit or a loss?`);
  }
  for (const column of columns)
    Object.assign(column, { statedSign: { sign, where }, stated: [...column.stated, 'sign'] });
}
