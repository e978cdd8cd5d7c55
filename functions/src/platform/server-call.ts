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

/** A fact that makes news. It lists the keys of that which a silent call has caused. */
export interface Silenced {
  silenced?: string[];
}

/** To spread into a fact that is written anew. */
export function silenceOf({ silenced }: Silenced = {}): Silenced {
  return silenced ? { silenced } : {};
}

/** Carries out the options, once the operation has written these paths. */
export async function applyServerOptions(
  { tx, features }: { tx: Transaction; features: Offering },
  { id, silent }: ServerCall,
  paths: string[],
): Promise<void> {
  if (id !== undefined) await requireUnused(tx, id, paths);
  if (silent) await Promise.all([...new Set(paths)].map((path) => silence(tx, features, path)));
}

async function requireUnused(tx: Transaction, id: string, paths: string[]): Promise<void> {
  const named = tx.takeChosenId() ? [] : paths.filter((path) => path.endsWith(`/${id}`));
  if (named.length === 0)
    throw invalidField(['id'], 'this call creates nothing that has an id of its own');
  // A message may have the id of its conversation, which the call writes too.
  const created = named.filter((path) => tx.createdPaths.has(path));
  const found = await Promise.all(
    (created.length > 0 ? created : named).map((path) => tx.unlocked.get({ path })),
  );
  if (found.some(Boolean)) throw commonErrors.idTaken(`id: ${id} is taken.`, { id });
}

/** Only the news that this write adds. What the fact meant before has been told. */
async function silence(tx: Transaction, { offers }: Offering, path: string): Promise<void> {
  const sources = offers.filter(({ collection, newsOf }) => newsOf && collection?.contains(path));
  if (sources.length === 0) return;
  const newsIn = (fact: object | undefined): string[] =>
    fact ? sources.flatMap(({ newsOf }) => newsOf?.(path, fact) ?? []) : [];
  const before = await tx.unlocked.get<object>({ path });
  const told = newsIn(before);
  const added = newsIn(tx.preview({ path }, before)).filter((key) => !told.includes(key));
  if (added.length > 0) tx.append({ path }, 'silenced', added);
}
