import type { z } from 'zod';
import { analysisOperations } from './analysis.ts';
import { configurationOperations } from './configurations.ts';
import { documentOperations } from './documents.ts';
import { importOperations } from './imports.ts';
import { portfolioOperations } from './portfolios.ts';
import { runOperations } from './runs.ts';
import { sessionOperations } from './session.ts';

export const OPERATIONS = {
  ...sessionOperations,
  ...importOperations,
  ...portfolioOperations,
  ...configurationOperations,
  ...runOperations,
  ...analysisOperations,
  ...documentOperations,
};

export type OperationName = keyof typeof OPERATIONS;
export type InputOf<Name extends OperationName> = z.input<(typeof OPERATIONS)[Name]['input']>;
export type ResultOf<Name extends OperationName> = Awaited<ReturnType<(typeof OPERATIONS)[Name]['run']>>;
