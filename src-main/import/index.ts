export {
  CHOICE_FLAGS,
  COLUMN_ROLES,
  importChoicesSchema,
  ROLE_LABELS,
  templateOf,
  UNIT_EXPONENTS,
  UNITS,
  type Unit,
  type ColumnChoice,
  type ColumnRole,
  type ImportChoices,
} from './choices.ts';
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
