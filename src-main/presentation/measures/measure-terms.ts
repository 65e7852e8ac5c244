import { MEASURES } from '../../analysis/measures/table.ts';

/** The glossary's part on the measures. */
export const MEASURE_GLOSSARY = {
  'Regulatory and classical measures': Object.fromEntries(
    MEASURES.map(({ name, title, explanation }) => [name, { title, text: explanation }]),
  ),
};
