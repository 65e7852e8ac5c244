import * as z from 'zod';
import { requireDay } from '../../review/runs/require-day.ts';
import { holdFile, id, operation, query, text } from '../operation.ts';

const attachedTo = z.union([z.strictObject({ actionId: id }), z.strictObject({ portfolioId: id, day: text })]);

export const attachmentOperations = {
  /** Oldest first: all, or those of one action or exception. */
  'attachments.list': query({ to: attachedTo.optional() }, ({ workspace }, { to }) =>
    workspace.attachments
      .list()
      .filter(
        (one) =>
          !to ||
          ('day' in to ? one.portfolioId === to.portfolioId && one.day === to.day : one.actionId === to.actionId),
      )
      .map((one) => {
        if (one.portfolioId === null)
          return { ...one, portfolioName: '', institution: workspace.actions.get(one.actionId ?? 0).institution };
        const { name, institution } = workspace.portfolios.get(one.portfolioId);
        return { ...one, portfolioName: name, institution };
      }),
  ),

  'attachments.add': operation({ to: attachedTo, fileId: text }, ({ workspace, uploads }, { to, fileId }) => {
    const { file } = uploads.take(fileId);
    if ('day' in to) requireDay(workspace, to.portfolioId, to.day);
    return workspace.attachments.add(to, file);
  }),

  'attachments.file': operation({ id }, (context, input) => {
    const { name, bytes } = context.workspace.attachments.file(input.id);
    // The name came from elsewhere, and must not be able to choose a folder.
    return holdFile(context, name.replace(/[\\/:*?"<>|]|^\./g, '-'), bytes);
  }),

  'attachments.remove': operation({ id }, ({ workspace }, input) => workspace.attachments.remove(input.id)),
};
