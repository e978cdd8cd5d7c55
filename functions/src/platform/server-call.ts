// Calls that the app's own code makes, through `hearth/admin`.
import type { Timestamp } from 'firebase-admin/firestore';
import { commonErrors, invalidField } from './errors';
import type { Offering } from './offer';
import type { Transaction } from './transaction';

/** The app as an account. It holds every claim, and no client may sign in as it. */
export const appUserId = 'hearth-app';

export interface ServerCall {
  /** For what the call creates. */
  id?: string | undefined;
  /** When it happened. */
  at?: Timestamp | undefined;
  /** Nobody is notified. */
  silent?: boolean | undefined;
  /** How many hooks have led to this call. */
  depth: number;
}

/** A fact that makes news. What happened at one of these times notifies nobody. */
export interface Silenced {
  silentAt?: Timestamp[];
}

export function isSilenced({ silentAt = [] }: Silenced, time: Timestamp): boolean {
  return silentAt.some((one) => one.isEqual(time));
}

/** To spread into a fact that is written anew. */
export function silenceOf({ silentAt }: Silenced = {}): Silenced {
  return silentAt ? { silentAt } : {};
}

/** Carries out the options, once the operation has written these paths. */
export async function applyServerOptions(
  { tx, now, features }: { tx: Transaction; now: Timestamp; features: Offering },
  { id, silent }: ServerCall,
  paths: string[],
): Promise<void> {
  if (id !== undefined) {
    const path = tx.takeChosenId() ? undefined : paths.find((one) => one.endsWith(`/${id}`));
    if (path === undefined)
      throw invalidField(['id'], 'this call creates nothing that has an id of its own');
    if (await tx.unlocked.get({ path })) throw commonErrors.idTaken(`id: ${id} is taken.`, { id });
  }
  if (!silent) return;
  const sources = features.offers.filter(({ makesNews }) => makesNews);
  for (const path of new Set(paths)) {
    if (sources.some(({ collection }) => collection?.contains(path)))
      tx.append({ path }, 'silentAt', now);
  }
}
