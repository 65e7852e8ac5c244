// Every count and verdict on a page must agree with the others, and with what the exports say.
import { expect, test } from 'vitest';
import { pdfPages, records } from '../helpers.ts';
import { commandLine } from '../shells/command.ts';
import { bankIn } from './reviewed-bank.ts';
import { bankCsv } from './simulated-bank.ts';

const TEST_WORDS =
  /\b(ZU3?|ZA|ZE|ZLL|PNS|PE3|BIN|DEPTH|REACT|DQ|PIT|Kupiec|Holm)\b|χ|adjusted|Book p|p-value|\bp [=<≤]/;

const capitalised = (word) => word[0].toUpperCase() + word.slice(1);

/** At least one statement matches, and each has these figures. */
function expectAlways(text, pattern, ...figures) {
  const found = [...text.matchAll(pattern)].map((match) => match.slice(1));
  expect(found.length, String(pattern)).toBeGreaterThan(0);
  for (const one of found) expect(one, String(pattern)).toEqual(figures.map(String));
}

/** Counted from the file itself, so that the report and the exports cannot agree on a wrong number. */
function countsIn(csv, name) {
  const rows = records(csv).filter(
    ({ Division, Desk }) => (Desk === 'Total' ? Division : `${Division} / ${Desk}`) === name,
  );
  const [hypothetical, actual] = ['Hypothetical P&L', 'Actual P&L'].map(
    (pnl) => (row) => -row[pnl] > Number(row['VaR 99']),
  );
  const year = rows.slice(-250);
  return {
    days: rows.filter((row) => hypothetical(row) || actual(row)).map((row) => row.Date),
    hypothetical: rows.filter(hypothetical).length,
    year: { hypothetical: year.filter(hypothetical).length, actual: year.filter(actual).length },
  };
}

test('the committee paper, its evidence file and the exports give the same counts and verdicts', async () => {
  const cli = commandLine();
  const csv = bankCsv({ desks: 7, divisions: 2, days: 420 });
  const bank = await bankIn(cli.folder);
  await bank.add(csv, 'Bank A');
  await bank.run({ simulations: 999 });
  await bank.close();
  cli.succeed('report', '--form', 'committee', '--out', 'q.pdf', '--issue');
  const [paper, evidence] = await Promise.all(
    ['q.pdf', 'q-evidence.pdf'].map(async (file) => (await pdfPages(cli.read(file))).join(' ')),
  );
  const exported = (sheet) => (
    cli.succeed('export', '--out', 'x.csv', '--sheet', sheet),
    records(cli.read('x.csv').toString())
  );
  const [results, measures, exceptions, diagnoses] = ['results', 'measures', 'exceptions', 'diagnosis'].map(exported);
  const listed = cli.rows('list');
  const measure = (name, key) => measures.find((row) => row.portfolio === name && row.measure === key).value;

  const desks = listed.filter(({ portfolio }) => portfolio.includes(' / '));
  const rejected = desks.filter(({ verdict }) => verdict === 'rejected').length;
  expect(rejected).toBeGreaterThan(1);
  expect(rejected).toBeLessThan(7);
  const firm = countsIn(csv, 'Total');
  const firmCount = Math.max(...Object.values(firm.year));
  for (const text of [paper, evidence]) {
    expectAlways(text, /(?:divisions and|Of the|together, the) (\d+) desks/g, 7);
    expectAlways(text, /desks, (\d+) are rejected/g, rejected);
    expectAlways(text, /Desks rejected (\d+) of (\d+)/g, rejected, 7);
    expectAlways(
      text,
      /Under the rules, (\d+) may not stay/g,
      cli.rows('eligibility').filter(({ eligible }) => eligible === 'no').length,
    );
    expectAlways(
      text,
      /The firm.s traffic light (\w+) (\d+) exception/g,
      capitalised(measure('Total', 'zone')),
      firmCount,
    );
    expectAlways(
      text,
      /(?:Capital multiplier|and a multiplier of) (\d\.\d\d)/g,
      Number(measure('Total', 'frtb_multiplier')).toFixed(2),
    );
    expectAlways(text, /yet to explain the (\d+) exceptions of all/g, exceptions.length);
  }
  expectAlways(paper, /days have (\d+) exceptions/g, firm.days.length);
  for (const day of firm.days)
    expect(paper).toMatch(new RegExp(`${day} (actual )?[\\d,]+ [\\d.]+× Unexplained \\w+ \\w+ \\(?\\d+%`));
  expect(paper).not.toMatch(TEST_WORDS);
  expect(evidence).toMatch(TEST_WORDS);

  const sections = evidence.split(/(?= \S+ to \S+ · 420 days · run \d+)/);
  expect(sections).toHaveLength(listed.length + 1);
  for (const { portfolio: name, verdict, zone } of listed) {
    const own = sections[
      1 + sections.findIndex((text) => text.endsWith(` ${name}`) && !text.endsWith(`/ ${name}`))
    ].split(/ The desks | Actions and limits /)[0];
    const { days, hypothetical, year } = countsIn(csv, name);
    const inYear = Math.max(year.hypothetical, year.actual);
    const words = verdict === 'rejected' ? 'Rejected' : 'Not rejected';

    expect(exceptions.filter(({ portfolio }) => portfolio === name).map(({ date }) => date)).toEqual(days);
    expect([measure(name, 'exceptions'), measure(name, 'basel_exceptions')]).toEqual([`${hypothetical}`, `${inYear}`]);
    const p = Number(results.find((row) => row.portfolio === name && row.test === 'VERDICT').p_simulated);
    expect(p <= 0.05).toBe(verdict === 'rejected');

    expect(own, name).toMatch(
      new RegExp(`^ \\S+ to \\S+ · 420 days · run \\d+ ${words}.* The model is ${words.toLowerCase()}`),
    );
    expectAlways(own, /days have (\d+) exceptions?/g, days.length);
    expect(
      [...own.matchAll(/(\d{4}-\d\d-\d\d) (?:actual )?[\d,]+ [\d,]+ /g)].map(([, day]) => day).sort(),
      name,
    ).toEqual(days);
    if (hypothetical < days.length)
      expectAlways(own, /(\d+) on hypothetical P&L, where [\d.]+ are expected/g, hypothetical);
    if (inYear < days.length) expectAlways(own, /The traffic light counts the (\d+)/g, inYear);
    if (year.actual > year.hypothetical) expect(own, name).toMatch(new RegExp(`counts the ${inYear} on actual P&L|^$`));
    expect(own).not.toMatch(/find no pattern|shows no pattern/);
    if (name !== 'Total') expect(own, name).not.toMatch(/multiplier/i);

    const line = `${name.replace(/.* \/ /, '')}(?: \\(the firm\\))? ${words}`;
    const factor = Number(diagnoses.find(({ portfolio }) => portfolio === name).factor_now).toFixed(2);
    expect(paper).toMatch(new RegExp(line));
    expect(evidence).toMatch(new RegExp(`${line}.{0,90}? ${p.toFixed(4)} .{6,9} ${capitalised(zone)} ${inYear} `));
    if (verdict === 'rejected' && !own.includes('lags')) {
      expect(paper).toMatch(new RegExp(`${line}[^×]* ×${factor}`));
      expect(own).toContain(`about ${factor} times`);
    }
  }
});
