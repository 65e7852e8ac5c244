import { counted, listed } from '../../words.ts';
import type { Choice } from '../choices.ts';
import { finding } from '../../portfolio/findings/finding.ts';
import { sliceSeries, type Series } from '../../portfolio/series.ts';
import type { ReadingLog } from '../log.ts';
import { pitFits, strongestFit } from '../../portfolio/pit-fit.ts';
import type { Column } from '../table/table.ts';
import { quoted } from '../wording.ts';
import { probabilityFields, seriesOf, type Draft } from './draft.ts';

type Orientation = Choice<'pitOrientation'>;

interface Case {
  name: string;
  /** The column, and its values on the draft's edges. */
  parts: Float64Array[];
  column: Column;
  /** Between PIT and loss, where P&L settles the matter. */
  correlation: number | null;
}

/** These nearly always settle the matter, and ranking years of losses is slow. */
const TELLING_DAYS = 250;

const MEANINGS: Record<Orientation, string> = {
  'high-is-loss': 'a high value is a large loss',
  'high-is-profit': 'a high value is a large profit, so PIT is 1 minus the value',
};

/** Turns PIT so that a high value is a large loss. P&L must already have profit positive. */
export function orientPit(drafts: Draft[], log: ReadingLog): void {
  const chosen = log.choices.pitOrientation;
  const cases = drafts.flatMap((draft) =>
    probabilityFields(draft)
      .filter(({ isDerived }) => !isDerived)
      .map(({ values, column, role }): Case => {
        const series = { ...seriesOf(draft), pit: values };
        if (role === 'actualPit') series.hypotheticalPnl = series.actualPnl ?? series.pnl ?? series.hypotheticalPnl;
        const correlation = chosen ? null : correlationWithLoss(series);
        const edges = Object.values(draft.edges ?? {})
          .flatMap(probabilityFields)
          .filter((edge) => edge.column === column);
        return { name: draft.name, parts: [values, ...edges.map((edge) => edge.values)], column, correlation };
      }),
  );
  const apply = (group: Case[], orientation: Orientation, reason: string): void => {
    const keys = listed([...new Set(group.map(({ column }) => quoted(column.key)))]);
    const whose = group.length < cases.length ? ` for ${listed(group.map(({ name }) => name))}` : '';
    log.decide('pitOrientation', orientation);
    log.say(`In ${keys}${whose}, ${MEANINGS[orientation]}: ${reason}.`);
    if (orientation === 'high-is-profit') group.flatMap(({ parts }) => parts).forEach(turnRound);
  };
  if (cases.length === 0) return;
  if (chosen) return apply(cases, chosen, 'this was chosen');

  const evident = Map.groupBy(
    cases.filter(({ correlation }) => correlation !== null),
    orientationShown,
  );
  for (const [orientation, group] of evident) apply(group, orientation, evidenceOf(group));
  const reversed = evident.get('high-is-profit') ?? [];
  if (evident.size > 1) {
    const names = listed(reversed.map(({ name }) => name));
    log.warn(
      'mixed-orientation',
      `PIT falls as loss rises for ${names}, but not for the file's other portfolios. Check the sign of their P&L.`,
    );
  }

  for (const { name } of reversed.filter(isCalledPit)) {
    const message =
      'The column is called PIT, but it falls as loss rises, so it was turned round. If instead the P&L column holds losses, import the file again with that sign.';
    log.flag(name, finding('pit-turned', 'warning', message));
  }

  const open = cases.filter(({ correlation }) => correlation === null);
  for (const [key, group] of Map.groupBy(open, ({ column }) => column.key)) {
    const peers = [...evident].filter(([, shown]) => shown.some(({ column }) => column.key === key));
    if (peers.length === 1) apply(group, peers[0][0], 'the portfolios whose P&L settles it have it so');
    else if (reversed.length === 0 && group.every(isCalledPit)) {
      apply(group, 'high-is-loss', 'it is called PIT and no P&L says otherwise, so it follows the paper');
    } else {
      log.askWhich(
        'pitOrientation',
        `Column ${quoted(key)} could run either way, and no P&L settles it. Is a high value a large loss or a large profit?`,
      );
    }
  }
}

function correlationWithLoss(series: Series): number | null {
  const recent = sliceSeries(series, Math.max(0, series.days - TELLING_DAYS), series.days);
  return (strongestFit(pitFits(recent)) ?? strongestFit(pitFits(series)))?.correlation ?? null;
}

function isCalledPit({ column }: Case): boolean {
  return column.role !== 'pValue' && column.meaning.role !== 'pValue';
}

function orientationShown({ correlation }: Case): Orientation {
  return (correlation ?? 0) > 0 ? 'high-is-loss' : 'high-is-profit';
}

function evidenceOf(group: Case[]): string {
  const [weakest] = group.map(({ correlation }) => correlation ?? 0).sort((a, b) => Math.abs(a) - Math.abs(b));
  const scope =
    group.length > 1
      ? ` or stronger in each of ${counted(group.length, new Set(group.map(({ name }) => name)).size < group.length ? 'column' : 'portfolio')}`
      : '';
  return `its rank correlation with loss is ${weakest.toFixed(2)}${scope}`;
}

function turnRound(pit: Float64Array): void {
  // Rounding keeps 1 − p exactly on a level, where a PIT counts as above it.
  for (let day = 0; day < pit.length; day++) {
    if (!Number.isNaN(pit[day])) pit[day] = Math.round((1 - pit[day]) * 1e15) / 1e15;
  }
}
