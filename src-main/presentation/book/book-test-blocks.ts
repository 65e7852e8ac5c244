import type { BookTest, JointResult } from '../../analysis/book/book-test.ts';
import { count, counted, listed, percent, pEquals, pValueText } from '../../words.ts';
import { numeric, paragraph, table, type Banner, type Block, type Table } from '../blocks.ts';
import { bookCharts, crowdedText } from './book-charts.ts';

const DAYS_IN_TABLE = 12;

export const groupName = ({ group }: Pick<JointResult, 'group'>): string => group.join(' / ') || 'Whole book';

/** A sentence calls a group by its own name, unless another has that name too. */
function failedGroups(groups: JointResult[]): string[] {
  const byName = Map.groupBy(groups, ({ group }) => group[group.length - 1]);
  return [...byName].flatMap(([name, namesakes]) =>
    namesakes.filter(({ rejected }) => rejected).map((failed) => (namesakes.length > 1 ? groupName(failed) : name)),
  );
}

const p = (value: number): string => pEquals({ value, atFloor: false });

function sentenceOf({ whole, groups }: BookTest): string {
  const subject = `Taken together, the ${count(whole.desks)} desks`;
  if (whole.rejected) return `${subject} understate risk (${p(whole.pValue)}).`;
  const failed = failedGroups(groups);
  const but = failed.length > 0 ? `, but those of ${listed(failed, 3)} do` : '';
  return `${subject} ${but ? 'do not clearly understate' : 'show no common understatement of'} risk (${p(whole.pValue)})${but}.`;
}

function factsOf(test: BookTest): string {
  const { whole, groups } = test;
  const failed = whole.rejected ? failedGroups(groups) : [];
  const where = failed.length > 0 ? `It shows in ${listed(failed, 3)}. ` : '';
  const exceptions = counted(whole.exceptions, 'exception');
  return `${where}The desks had ${exceptions}, against ${count(whole.expected)} expected. ${crowdedText(test)}`;
}

/** Never green: desks that err in opposite directions cancel, so passing says nothing of any one of them. */
export function bookBanner(test: BookTest): Banner {
  const { whole, groups, desks } = test;
  const caution = (names: string[], what: string): string[] =>
    names.length > 0 ? [`${what} ${listed(names, 3)}.`] : [];
  const doubted = desks.filter(({ inDoubt }) => inDoubt).map(({ name }) => name);
  const stale = desks.filter(({ stale }) => stale).map(({ name }) => name);
  return {
    kind: 'banner',
    status: whole.rejected ? 'red' : groups.some(({ rejected }) => rejected) ? 'amber' : null,
    label: `Joint test: ${whole.rejected ? 'rejected' : 'not rejected'}`,
    sentence: sentenceOf(test),
    cautions: [...caution(doubted, 'It rests on data in doubt:'), ...caution(stale, 'It lacks the newer data of')],
    details: [factsOf(test)],
  };
}

export function jointAdvice({ whole, groups }: BookTest): string[] {
  const failed = whole.rejected ? ['the whole book'] : failedGroups(groups);
  if (failed.length === 0) return [];
  return [`Ask what data or method the desks’ models share, as together they understate risk: ${listed(failed, 3)}.`];
}

function groupsTable({ whole, groups, significance }: BookTest): Table {
  return table(
    [
      { label: 'Group', width: 2.6 },
      numeric('Desks'),
      { ...numeric('Exceptions'), width: 1.35 },
      { ...numeric('Expected'), width: 1.2 },
      numeric('Z', 'Positive where large losses are more frequent than the models say.'),
      numeric('p'),
      { ...numeric('Adjusted p', 'For the number of groups, by Holm’s method.'), width: 1.35 },
      { label: `At ${percent(significance)}`, width: 2.3 },
    ],
    [whole, ...groups].map((result) => [
      groupName(result),
      ...[result.desks, result.exceptions, result.expected].map(count),
      result.z.toFixed(2),
      pValueText(result.pValue),
      result === whole ? '' : pValueText(result.adjusted),
      result.rejected ? { text: 'Understates risk', status: 'red' } : 'Not rejected',
    ]),
  );
}

function crowdedTable({ crowdedDays }: BookTest): Table {
  const more = crowdedDays.length - DAYS_IN_TABLE;
  return table(
    ['Date', numeric('Failed'), numeric('Reported'), numeric('Expected'), { label: 'Desks', width: 6 }],
    crowdedDays
      .slice(0, DAYS_IN_TABLE)
      .map(({ date, desks, reporting, expected }) => [
        date,
        count(desks.length),
        count(reporting),
        expected.toFixed(expected < 1 ? 2 : 1),
        listed(desks, 7),
      ]),
    {
      title: 'Days on which unusually many desks failed',
      note:
        'More than independent desks would show on any day, so a common cause is likely.' +
        (more > 0 ? ` Not listed: ${counted(more, 'less crowded day')}.` : ''),
    },
  );
}

function methodText({ desks, leftOut }: BookTest): string {
  const withPit = desks.filter(({ hasPit }) => hasPit).length;
  const basis = [
    withPit > 0 && `ZU on the wide window for ${counted(withPit, 'desk')} with PIT`,
    withPit < desks.length && `exceptions for ${counted(desks.length - withPit, 'desk')} without PIT`,
  ].filter((part) => part !== false);
  const reasons = [...Map.groupBy(leftOut, ({ reason }) => reason)].map(([reason, out]) => {
    const names = out.map(({ name }) => name);
    return `${listed(names, 4)} (${reason})`;
  });
  return (
    `The test adds up ${listed(basis)}, and allows for desks that lose on the same days. ` +
    'It finds a small fault that many desks share. It says nothing of any one desk, since opposite faults cancel.' +
    (reasons.length > 0 ? ` Left out: ${reasons.join('; ')}.` : '')
  );
}

/** The evidence under the banner. */
export function bookTestDetails(test: BookTest): Block[] {
  return [
    { kind: 'charts', charts: bookCharts(test) },
    groupsTable(test),
    ...(test.crowdedDays.length > 0 ? [crowdedTable(test)] : []),
    paragraph(methodText(test)),
  ];
}
