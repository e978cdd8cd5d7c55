// Whom a user might want to follow, from indexes alone. suggestions.ts checks each against the facts.
import type { Reader } from '../../platform/reader';
import { people } from '../graph/shared';
import { loadVisibleUser, newestCohort, type VisibleUser } from '../profiles/shared';
import { isListening } from '../relationships/shared';
import { suggestionLimits } from './limits';
import { firstCohort, keysOfInterests, loadRoll } from './rolls';

export interface Candidate {
  userId: string;
  /** My connections who follow them or are their friends. */
  via: VisibleUser[];
  interests: number;
}

interface Wanted {
  interests: string[];
  /** The search starts in another cohort each day. */
  day: string;
}

export async function findCandidates(
  docs: Reader,
  userId: string,
  { interests, day }: Wanted,
): Promise<Candidate[]> {
  const [known, alike] = await Promise.all([
    knownToMine(docs, userId),
    withInterests(docs, userId, { interests, day }),
  ]);
  return [...new Set([...known.keys(), ...alike.keys()])]
    .filter((id) => id !== userId)
    .map((id) => ({ userId: id, via: known.get(id) ?? [], interests: alike.get(id) ?? 0 }));
}

async function latestConnections(docs: Reader, userId: string, limit: number): Promise<string[]> {
  const found = await Promise.all(
    ['friends', 'following'].map((circle) =>
      docs.findIds(people.under({ userId, circle }), { orderBy: ['createdAt', 'desc'], limit }),
    ),
  );
  return [...new Set(found.flat().map(({ id }) => id))];
}

async function knownToMine(docs: Reader, userId: string): Promise<Map<string, VisibleUser[]>> {
  const { connections, theirConnections } = suggestionLimits;
  const mine = await Promise.all(
    (await latestConnections(docs, userId, connections)).map(async (id) => {
      const visibleUser = await loadVisibleUser(docs, userId, id);
      if (!visibleUser || !isListening(visibleUser.relationship)) return [];
      return [{ visibleUser, ids: await latestConnections(docs, id, theirConnections) }];
    }),
  );
  const known = new Map<string, VisibleUser[]>();
  for (const { visibleUser, ids } of mine.flat()) {
    for (const id of ids) known.set(id, [...(known.get(id) ?? []), visibleUser]);
  }
  return known;
}

/** How many each has, as far as their keys tell. */
async function withInterests(
  docs: Reader,
  userId: string,
  { interests, day }: Wanted,
): Promise<Map<string, number>> {
  const alike = new Map<string, number>();
  if (interests.length === 0) return alike;
  const keys = keysOfInterests(interests);
  const newest = await newestCohort(docs);
  const first = firstCohort([userId, day], newest);
  const cohorts = Math.min(suggestionLimits.cohorts, newest + 1);

  for (let n = 0; n < cohorts && alike.size < suggestionLimits.enoughAlike; n++) {
    for (const card of await loadRoll(docs, (first + n) % (newest + 1))) {
      const shared = card.interests.filter((key) => keys.has(key)).length;
      if (shared > 0) alike.set(card.userId, shared);
    }
  }
  return alike;
}
