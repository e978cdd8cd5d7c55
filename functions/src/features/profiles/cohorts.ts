// People are grouped by when they signed up, so that lists of everyone can be kept in pieces of one size.
import { FieldValue } from 'firebase-admin/firestore';
import { cohortSettings } from '../../config';
import { digest } from '../../platform/digest';
import type { WriteContext } from '../../platform/handler';
import type { Documents } from '../../platform/reader';
import { signUps } from './collections';

export const signUpClock = signUps.doc({ name: 'clock' });

/** Cohorts are numbered from 0. */
export async function newestCohort(docs: Documents): Promise<number> {
  const { ticks = 0 } = (await docs.get(signUpClock)) ?? {};
  return Math.floor(ticks / cohortSettings.ticks);
}

/** Only a sample of sign-ups moves the clock, and without a lock, so that it is no hot document. */
export function joinCohort({ store, tx, userId }: WriteContext): Promise<number> {
  const isSampled = parseInt(digest(userId).slice(0, 8), 16) % cohortSettings.signUpsPerTick === 0;
  if (isSampled) tx.merge(signUpClock, { ticks: FieldValue.increment(1) });
  return newestCohort(store);
}
