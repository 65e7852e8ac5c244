import { numeric, table, type Table } from '../blocks.ts';
import type { DeskLoss, ExplainedLoss } from '../../review/book/loss-makers.ts';
import { counted, listed, shortened } from '../../words.ts';
import { lossMultiple } from '../../analysis/measures/exception-list.ts';
import { lossText, multipleCell } from '../review/exception-blocks.ts';

/** Desks are named until they make up this much of the loss. */
const SHARE_NAMED = 0.75;
const MOST_NAMED = 3;

/** The few desks that made most of a day's loss. */
function mainMakers({ desks }: ExplainedLoss): DeskLoss[] {
  let before = 0;
  return desks.slice(0, MOST_NAMED).filter(({ share }) => {
    const isNeeded = before < SHARE_NAMED;
    before += share ?? 0;
    return isNeeded;
  });
}

const shareText = (share: number): string => `${Math.round(100 * share)}%`;

/** Such as "Credit (61%), Rates (22%)". */
export function lossMakersText(loss: ExplainedLoss, longestName = 60): string {
  return mainMakers(loss)
    .map(({ name, share }) => shortened(name, longestName) + (share === null ? '' : ` (${shareText(share)})`))
    .join(', ');
}

/** Names the desks that most often made the largest part of the loss. */
export function driversSentence(losses: ExplainedLoss[]): string {
  const leaders = Map.groupBy(
    losses.flatMap(({ desks }) => desks.slice(0, 1)),
    ({ name }) => name,
  );
  if (leaders.size === 0)
    return losses.length === 0 ? 'There was no exception.' : 'No desk reported a loss on those days.';
  const [[name, { length }], ...others] = [...leaders].sort(([, a], [, b]) => b.length - a.length);
  if (losses.length === 1) return `${name} made the largest loss on the day of the one exception.`;
  if (length === 1)
    return `No one desk drove the ${counted(losses.length, 'exception')}: each had another as its largest loser.`;
  const rest = others
    .filter(([, days]) => days.length > 1)
    .slice(0, 2)
    .map(([other, days]) => `${other} on ${days.length}`);
  return `${listed([`${name} made the largest loss on ${length} of the ${losses.length} days with an exception`, ...rest])}.`;
}

/** The largest desk makes most of any loss, so a fault shows rather in a desk that breaks its own VaR on those days. */
export function beyondVarSentence(losses: ExplainedLoss[]): string {
  const beyond = losses.flatMap(({ desks }) => desks.filter(({ isException }) => isException));
  const often = [...Map.groupBy(beyond, ({ name }) => name)]
    .filter(([, days]) => days.length > 1)
    .sort(([, a], [, b]) => b.length - a.length);
  const parts = often
    .slice(0, MOST_NAMED)
    .map(([name, { length }], i) =>
      i === 0 ? `${name} was beyond its own VaR on ${length} of them` : `${name} on ${length}`,
    );
  return parts.length > 0 ? `${listed(parts)}.` : '';
}

export function lossMakersTable(losses: ExplainedLoss[]): Table {
  return table(
    [
      'Date',
      numeric('Loss'),
      numeric('Loss / VaR'),
      { label: 'Desks that made the loss', width: 4 },
      { label: 'Desks beyond their own VaR', width: 3 },
    ],
    losses.toReversed().map((loss) => [
      loss.exception.day,
      lossText(loss.exception),
      multipleCell(lossMultiple(loss.exception), loss.exception.severe),
      lossMakersText(loss),
      listed(
        loss.desks.filter(({ isException }) => isException).map(({ name }) => name),
        4,
      ) || 'None',
    ]),
    { note: 'A share is the desk’s loss over the total’s. Other desks’ profits can take it above 100%.' },
  );
}
