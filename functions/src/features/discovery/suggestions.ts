import { suggestionLimits } from '../../config';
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
  async ({ store, userId, now }, { limit }) => {
    const docs = store.remembering();
    const { interests = [] } = (await docs.get(users.doc({ userId }))) ?? {};
    const leads = (await findLeads(docs, userId, interests))
      // Equal ones take turns by the day.
      .map((lead) => ({ ...lead, lot: digest([userId, dayOf(now), lead.userId]) }))
      .sort(
        (a, b) =>
          b.via.length - a.via.length || b.interests - a.interests || (a.lot < b.lot ? -1 : 1),
      )
      .slice(0, suggestionLimits.candidatesChecked);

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
    return { items: items.slice(0, limit) };
  },
);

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
