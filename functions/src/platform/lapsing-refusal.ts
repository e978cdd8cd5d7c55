import type { Timestamp } from 'firebase-admin/firestore';
import { Refusal } from './errors';
import type { Store } from './store';
import { isAfter } from './time';

/** A refusal whose cause a task removes at a known time, as it lifts a suspension. */
export class LapsingRefusal extends Refusal {
  constructor(
    { code, message, details }: Refusal,
    readonly lapsesAt: Timestamp,
    readonly lift: (store: Store, now: Timestamp) => Promise<void>,
  ) {
    super(code, message, details);
  }
}

/** Nobody waits for a late task: a call that meets a lapsed refusal does its work, and starts anew. */
export async function liftingLapsed<Result>(
  { store, now }: { store: Store; now: () => Timestamp },
  run: () => Promise<Result>,
): Promise<Result> {
  try {
    return await run();
  } catch (error) {
    if (!(error instanceof LapsingRefusal) || isAfter(error.lapsesAt, now())) throw error;
    await error.lift(store, now());
    return run();
  }
}
