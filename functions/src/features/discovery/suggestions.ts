import { suggestionLimits } from '../../config';
import { badCursor } from '../../platform/cursor';
import { digest } from '../../platform/digest';
import { onRead } from '../../platform/handler';
import type { Documents } from '../../platform/reader';
import { dayOf } from '../../platform/time';
import { presentPerson, presentProfile, users } from '../profiles';
import { areFriends, isFollowing, loadTie, pendingFollow } from '../ties';
import { loadUnmuted } from './access';
import { discoveryContract, type Suggestion } from './contract';
import { findLeads, type Lead } from './leads';
import { sharedInterests } from './rolls';

export const suggestions = onRead(
  discoveryContract.suggestions,
  async ({ store, userId, now }, { cursor, limit }) => {
    if (cursor !== undefined) throw badCursor();
    const docs = store.remembering();
    const { interests = [] } = (await docs.get(users.doc({ userId }))) ?? {};
    const day = dayOf(now);
    const leads = shortlist(await findLeads(docs, userId, { interests, day }), [userId, day]);

    const items: Suggestion[] = [];
    for (
      let size = limit;
      leads.length > 0 && items.length < limit;
      size = Math.max(10, limit - items.length)
    ) {
      const checked = await Promise.all(
        leads.splice(0, size).map((lead) => check(docs, { userId, interests }, lead)),
      );
      items.push(...checked.filter((item) => item !== undefined));
    }
    return { items: items.slice(0, limit), cursor: null };
  },
);

/**
 * The best leads, of which equal ones take turns by `seed`. Half of the places go by lot alone, so
 * that the list doesn't run dry for someone who follows all the best already.
 */
function shortlist(leads: Lead[], seed: string[]): Lead[] {
  const byMerit = (a: Lead, b: Lead): number =>
    b.via.length - a.via.length || b.interests - a.interests;
  const shuffled = leads
    .map((lead) => ({ ...lead, lot: digest([seed, lead.userId]) }))
    .sort((a, b) => (a.lot < b.lot ? -1 : 1));
  const half = suggestionLimits.candidatesChecked / 2;
  const best = new Set(shuffled.toSorted(byMerit).slice(0, half));
  const drawn = shuffled.filter((lead) => !best.has(lead)).slice(0, half);
  return [...best, ...drawn.sort(byMerit)];
}

/** `undefined` unless I could follow them, and a reason still holds. */
async function check(
  docs: Documents,
  me: { userId: string; interests: string[] },
  lead: Lead,
): Promise<Suggestion | undefined> {
  const contact = await loadUnmuted(docs, me.userId, lead.userId);
  if (!contact?.user.discoverable) return undefined;
  const { tie, user } = contact;
  if (isFollowing(tie.mine) || pendingFollow(tie.mine) || areFriends(tie)) return undefined;

  const named = await Promise.all(
    lead.via.slice(0, suggestionLimits.peopleShown).map(async (connection) => {
      const theirs = await loadTie(docs, connection.id, lead.userId);
      return isFollowing(theirs.mine) || areFriends(theirs) ? [presentPerson(connection)] : [];
    }),
  );
  const [via, interests] = [named.flat(), sharedInterests(me.interests, user.interests)];
  if (via.length + interests.length === 0) return undefined;
  const type = via.length > 0 ? 'connections' : 'interests';
  return { user: presentProfile(contact), reason: { type, via, interests } };
}
