import { zoneStarts } from '../../../engine/regulatory/traffic-light.ts';
import { defineMeasure } from '../definition.ts';
import { YEAR_MEASURES } from './year-measures.ts';

export const zone = defineMeasure({
  name: 'zone',
  title: 'Traffic light, Basel',
  explanation:
    'At 99% over 250 days, green is 0 to 4 exceptions, amber 5 to 9 and red 10 or more. For other lengths and levels the same binomial probabilities set the limits.',
  question: 'rules',
  needs: YEAR_MEASURES.basel.count.needs,
  statistic({ zone: value, days, level }) {
    const { amber, red } = zoneStarts(days, level);
    return { value, note: `amber from ${amber} exceptions, red from ${red}` };
  },
});
