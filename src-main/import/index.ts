export {
  CHOICE_FLAGS,
  CHOICE_FORM,
  importChoicesSchema,
  templateOf,
  type ColumnChoice,
  type ImportChoices,
} from './choices.ts';
export { COLUMN_ROLES, ROLE_LABELS, UNIT_EXPONENTS, UNITS, type Unit, type ColumnRole } from './roles.ts';
export { gatherDailyFiles, type GatheredFile } from './daily-files.ts';
export { findFindings } from '../portfolio/findings/find-findings.ts';
export { parseLevel } from '../portfolio/level.ts';
export { LIMITS } from './limits.ts';
export type {
  ColumnPreview,
  Problem,
  Question,
  QuestionOption,
  Reading,
  ReadPortfolio,
  SourceFile,
  TablePreview,
} from './reading.ts';
export { readSource } from './read-source.ts';
export { requireClean } from './require-clean.ts';
export { detectResolution } from '../portfolio/resolution.ts';
