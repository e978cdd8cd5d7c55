// Everyone who may be shown, and everyone whom a user has swiped on, as sets of a cohort each. Their
// difference takes two reads for a thousand people, in whatever order the swipes were made.
import { derive, idAsKey, idInKey, member, membersOf } from '../../derive';
import { digest } from '../../platform/digest';
import type { Documents } from '../../platform/reader';
import { fold } from '../../text/fold';
import { releasedSpellings } from '../../text/search-words';
import { users } from '../profiles/shared';
import { relations, relationshipsIn } from '../relationships/shared';
import { rolls, swiped } from './collections';

/** A person as a roll has them. */
export interface Card {
  userId: string;
  /** See `interestKey`. */
  interests: string[];
}

/** Short, so two interests may share one. Only `sharedInterests` decides. */
function interestKey(folded: string): string {
  return digest(folded).slice(0, 4);
}

/** The keys under which a roll may have these interests, also from the first release. */
export function keysOfInterests(interests: string[]): Set<string> {
  return new Set(interests.flatMap(releasedSpellings).map(interestKey));
}

/** As they have spelled them. */
export function sharedInterests(mine: string[], theirs: string[]): string[] {
  const wanted = new Set(mine.map(fold));
  return theirs.filter((interest) => wanted.delete(fold(interest)));
}

export const keepRolls = [
  derive(users, ({ discoverable, suspended, cohort, interests }, { userId }) => {
    const key = [idAsKey(userId), ...new Set(interests.map(fold).map(interestKey))].join(':');
    return discoverable && !suspended ? [member(rolls.doc({ cohort: String(cohort) }), key)] : [];
  }),
  derive(relations, (relation, pair) =>
    relationshipsIn(relation, pair).flatMap(({ myId: userId, theirId, mine: { swipe } }) =>
      swipe ? [member(swiped.doc({ userId, cohort: String(swipe.cohort) }), idAsKey(theirId))] : [],
    ),
  ),
];

export async function loadRoll(docs: Documents, cohort: number): Promise<Card[]> {
  // Until a busy roll is rolled up, it may have someone with both their old and new interests.
  const interestsOf = new Map<string, string[]>();
  for (const key of membersOf(await docs.get(rolls.doc({ cohort: String(cohort) })))) {
    const [id = '', ...interests] = key.split(':');
    interestsOf.set(id, [...new Set([...(interestsOf.get(id) ?? []), ...interests])]);
  }
  return Array.from(interestsOf, ([id, interests]) => ({ userId: idInKey(id), interests }));
}

export async function loadSwiped(
  docs: Documents,
  userId: string,
  cohort: number,
): Promise<Set<string>> {
  return new Set(
    membersOf(await docs.get(swiped.doc({ userId, cohort: String(cohort) }))).map(idInKey),
  );
}

/** Where a user starts, so that not everyone is shown the same cohort. */
export function firstCohort(seed: string[], newest: number): number {
  return parseInt(digest(seed).slice(0, 8), 16) % (newest + 1);
}
