import type { JobEffect } from '../effects';
import type { PageContext, Progress } from './job';

export interface JobRunner {
  /** Stored in receipts, so it must never change. */
  name: string;
  runPage: (context: PageContext, input: unknown) => Promise<Progress>;
}

/**
 * Background work of a feature's own. The result makes the effect, and is listed under the feature's
 * `jobs`. A page may run any number of times, and nothing is undone when the fact goes. `which` sets
 * apart several such jobs of one fact.
 */
export function defineJob<Input>(
  name: string,
  runPage: (context: PageContext, input: Input) => Promise<Progress>,
): JobRunner & { effect: (input: Input, which?: string) => JobEffect } {
  return {
    name,
    runPage: (context, input) => runPage(context, input as Input),
    effect: (input, which) => ({
      kind: 'job',
      key: which === undefined ? name : JSON.stringify([name, which]),
      run: { type: 'custom', name, input },
      undo: null,
    }),
  };
}
