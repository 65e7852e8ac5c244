import type * as z from 'zod';
import { actionOperations } from './actions.ts';
import { analysisOperations } from './analysis.ts';
import { bookTestOperations } from './book-test.ts';
import { bookOperations } from './book.ts';
import { configurationOperations } from './configurations.ts';
import { documentOperations } from './documents.ts';
import { doubtOperations } from './doubts.ts';
import { exceptionOperations } from './exceptions.ts';
import { importOperations } from './imports.ts';
import { modelOperations } from './models.ts';
import { portfolioOperations } from './portfolios.ts';
import { runOperations } from './runs.ts';
import { sessionOperations } from './session.ts';
import { dayOperations } from './days.ts';
import { ruleOperations } from './rules.ts';
import { assumptionOperations } from './assumptions.ts';

export const OPERATIONS = {
  ...sessionOperations,
  ...importOperations,
  ...bookOperations,
  ...bookTestOperations,
  ...doubtOperations,
  ...portfolioOperations,
  ...configurationOperations,
  ...runOperations,
  ...dayOperations,
  ...ruleOperations,
  ...assumptionOperations,
  ...exceptionOperations,
  ...actionOperations,
  ...analysisOperations,
  ...modelOperations,
  ...documentOperations,
};

export type OperationName = keyof typeof OPERATIONS;
export type InputOf<Name extends OperationName> = z.input<(typeof OPERATIONS)[Name]['input']>;
export type ResultOf<Name extends OperationName> = Awaited<ReturnType<(typeof OPERATIONS)[Name]['run']>>;
