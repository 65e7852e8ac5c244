import type { ImportChoices, Unit } from '../../../src-main/import/index.ts';

/** A list of options, or a number that is typed. */
export type ChoiceField = [
  key: keyof ImportChoices,
  label: string,
  options: Record<string, string> | 'whole' | 'level',
];

export const UNIT_LABELS: Record<Unit, string> = {
  units: 'units',
  thousands: 'thousands',
  millions: 'millions',
  billions: 'billions',
  percent: 'percent',
  'basis-points': 'basis points',
};

const DATED = { outcome: 'the day it is for', origin: 'the day before' };
const ENCODINGS = [
  'utf-8',
  'utf-16le',
  'utf-16be',
  'windows-1250',
  'windows-1251',
  'windows-1252',
  'windows-1253',
  'windows-1254',
  'shift_jis',
  'gbk',
  'big5',
  'euc-kr',
];

export const CHOICE_GROUPS: Record<string, ChoiceField[]> = {
  'Signs and units': [
    ['pnlSign', 'Positive P&L is', { 'profit-positive': 'a profit', 'loss-positive': 'a loss' }],
    ['pnlUnit', 'P&L is in', UNIT_LABELS],
    ['varSign', 'VaR is written', { positive: 'positive', negative: 'negative' }],
    ['varUnit', 'VaR and ES are in', UNIT_LABELS],
    ['pitOrientation', 'A high PIT is', { 'high-is-loss': 'a large loss', 'high-is-profit': 'a large profit' }],
    ['pitScale', 'PIT runs', { fraction: 'to 1', percent: 'to 100' }],
  ],
  Forecasts: [
    ['varLevel', 'VaR level', 'level'],
    ['esLevel', 'ES level', 'level'],
    ['horizon', 'Horizon in days', 'whole'],
    [
      'longHorizon',
      'With a longer horizon',
      { scale: 'P&L is daily: scale VaR', overlapping: 'P&L periods overlap', separate: 'P&L periods do not overlap' },
    ],
    ['varSpikes', 'Spikes in VaR are', { keep: 'real', missing: 'missing values' }],
    [
      'scenarioRule',
      'VaR from scenarios is',
      { 'kth-worst': 'the k-th worst', 'next-worst': 'the next worst', interpolated: 'interpolated' },
    ],
  ],
  Days: [
    ['varDated', 'VaR stands on', DATED],
    ['pitDated', 'PIT stands on', DATED],
    ['weekends', 'Weekend rows are', { keep: 'trading days', drop: 'left out' }],
    ['emptyWeekdays', 'Weekdays without data are', { holidays: 'holidays', outages: 'outages' }],
    [
      'dateOrder',
      'Dates have',
      { 'day-first': 'the day first', 'month-first': 'the month first', 'year-first': 'the year first' },
    ],
    ['dateSystem', 'Serial dates count from', { '1900': '1900', '1904': '1904' }],
  ],
  Text: [
    ['decimalMark', 'Decimal mark', { point: 'point', comma: 'comma' }],
    ['delimiter', 'Separator', { ',': 'comma', ';': 'semicolon', '\t': 'tab', '|': 'pipe', ' ': 'space' }],
    ['encoding', 'Encoding', Object.fromEntries(ENCODINGS.map((name) => [name, name]))],
    ['headerRow', 'Header row, 0 for none', 'whole'],
  ],
};
