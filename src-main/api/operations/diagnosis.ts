// The diagnosis of stored runs, and what a validator declares for it.
import * as z from 'zod';
import { leadingDiagnosis } from '../../analysis/diagnosis/summary.ts';
import type { DiagnosedDesk } from '../../export/diagnosis-sheets.ts';
import { bookEntries } from '../../review/book/book-entries.ts';
import { declareVersion, modelFacts, setCurrency, takeBackVersion } from '../../review/runs/model-versions.ts';
import { currentRun, viewRun } from '../../review/runs/run-view.ts';
import { id, operation, query, text } from '../operation.ts';
import { compareLabels } from '../../words.ts';

export const diagnosisOperations = {
  /** Of the current runs, worst first. A portfolio keeps the rank that it has in its institution's book. */
  'diagnosis.current': query({ portfolioIds: z.array(id), institution: text.optional() }, ({ workspace }, input) => {
    const wanted = new Set(input.portfolioIds);
    return bookEntries(workspace, { institution: input.institution }).flatMap((entry, i): DiagnosedDesk[] => {
      const { name, institution, run, doubts } = entry;
      if (!wanted.has(entry.id)) return [];
      return [{ name, institution, run, doubts, result: run && viewRun(workspace, run.id).result, rank: run && i + 1 }];
    });
  }),

  /** `found` is the first day of a change that the current run shows and nobody has declared. */
  'model.facts': query({ portfolioId: id }, ({ workspace }, { portfolioId }) => {
    const facts = modelFacts(workspace, portfolioId);
    const run = currentRun(workspace, portfolioId);
    const change = run && leadingDiagnosis(run.result)?.diagnosis.change;
    const day = change && !change.declared ? (change.varJump?.day ?? change.since) : null;
    const isRecorded = facts.versions.some(({ since }) => day && compareLabels(since, day) === 0);
    return { ...facts, found: isRecorded ? null : day, configuration: run?.configuration ?? null };
  }),

  'model.declareVersion': operation({ portfolioId: id, day: text, label: text }, ({ workspace }, input) =>
    declareVersion(workspace, input.portfolioId, input.day.trim(), input.label),
  ),

  'model.takeBackVersion': operation({ portfolioId: id, day: text }, ({ workspace }, input) =>
    takeBackVersion(workspace, input.portfolioId, input.day.trim()),
  ),

  'model.setCurrency': operation({ portfolioId: id, currency: text }, ({ workspace }, input) =>
    setCurrency(workspace, input.portfolioId, input.currency),
  ),
};
