// The settings of `journal` and `funnels`. They take what those features' operations take.
import { z } from 'zod';
import { label } from '../functions/src/platform/fields';

const folded = (state: string): string => state.normalize('NFKC').toLowerCase();

export const journalStates = z
  .array(label(100), 'must be a list of states, such as ["hungry", "tired"]')
  .min(1, 'must have a state')
  .max(100, 'must have at most 100 states: journal.totals costs a read for each')
  .refine(
    (states) => new Set(states.map(folded)).size === states.length,
    'must have each state once, whatever its case',
  );

const funnel = z.strictObject(
  {
    steps: z.array(label(200)).min(1, 'must have a step').max(30, 'must have at most 30 steps'),
    page: label(2000).optional(),
  },
  {
    error: ({ code }) =>
      code === 'invalid_type' ? 'must be like { "steps": ["cart", "pay"] }' : undefined,
  },
);

export const funnelSettings = z
  .strictObject({
    keepDays: z.int().positive().max(36_500),
    named: z
      .record(label(200), funnel)
      .refine(
        (named) => Object.values(named).flatMap(({ steps }) => steps).length <= 300,
        'must have at most 300 steps in all: a session can cost a write for each',
      ),
  })
  .partial();
