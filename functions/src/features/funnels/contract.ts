import { arrayOf, chosenTime, day, defineError, filledText, label } from '../../server';
import { notAdmin, operation, optional, pageInput, z } from '../../server';
import { funnelLimits as limits } from './limits';

export const sessionFull = defineError(
  'failed-precondition',
  'session-full',
  'The session has no room for this batch. Send it again with a new sessionId.',
);

const name = label(limits.nameLength);
const page = optional(label(limits.pageLength));
const notEmpty = (list: unknown[]): boolean => list.length > 0;

export const funnelsContract = {
  track: operation(() => ({
    summary: 'Logs actions of mine, in order. It tells how many the session did not have yet.',
    input: z.strictObject({
      sessionId: filledText(limits.nameLength),
      page,
      actions: arrayOf(z.strictObject({ name, at: optional(chosenTime) }), limits.actionsPerBatch),
    }),
    output: z.object({ added: z.int() }),
    errors: [sessionFull],
  })),
  count: operation(() => ({
    summary:
      'Counts the sessions that reached each step, for admins. The counts of all pages add up.',
    input: z.strictObject({
      steps: optional(arrayOf(name, limits.steps).refine(notEmpty, 'must have a step')),
      page,
      funnel: optional(name),
      from: optional(day),
      to: optional(day),
      cursor: pageInput.cursor,
      limit: optional(z.int().min(1).max(limits.readsPerCount)),
    }),
    output: z.object({ counts: z.array(z.int()), cursor: z.string().nullable() }),
    errors: [notAdmin],
  })),
};
