// What graph, friends and discovery share to say what a relation means.
import type { Timestamp } from 'firebase-admin/firestore';
import { actionsFrom, type Action } from '../../offers/actions';
import { digest } from '../../platform/digest';
import type { Offer } from '../../platform/offer';
import { dayOf } from '../../platform/time';
import { relations, type Relationship } from './collections';
import { relationshipsIn } from './relationship';

/** `describe` is asked from each side, for what that side has done. */
export function actionsFromRelationships(
  describe: (relationship: Relationship) => Action[],
): Offer {
  return actionsFrom(relations, (relation, pair) =>
    relationshipsIn(relation, pair).flatMap(describe),
  );
}

/** An action that only notifies the other user, if it has happened. */
export function tell(
  { myId, theirId }: Relationship,
  type: string,
  createdAt: Timestamp | null,
): Action[] {
  if (!createdAt) return [];
  // Pending requests are one notification. The rest make one a day, or it would grow for ever.
  const about = type.endsWith('-request') ? '' : dayOf(createdAt);
  const notices = [{ userId: theirId, type, about }];
  return [{ id: digest([type, myId, theirId]), type: null, actorId: myId, createdAt, notices }];
}
