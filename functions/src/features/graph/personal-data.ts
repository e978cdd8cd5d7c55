import { aboutUser, owned } from '../../platform/personal-data';
import { loadActiveUser } from '../profiles/shared';
import { areFriends, isFollowing, relations, relationshipsIn } from '../relationships/shared';

const ofRelations = [
  owned(relations, (userId) => relations.all(['knownTo', 'array-contains', userId]), {
    /** My side alone: an export must not tell me who has blocked, muted or swiped on me. */
    async present({ path, data }, { userId, docs }) {
      const relationship = relationshipsIn(data, relations.idsOf(path)).find(
        ({ myId }) => myId === userId,
      );
      if (!relationship) return undefined;
      const followedBy = isFollowing(relationship.theirs);
      const isShared = relationship.shared && (await loadActiveUser(docs, relationship.theirId));
      const shared = isShared ? relationship.shared?.data : null;
      return {
        userId: relationship.theirId,
        ...relationship.mine,
        followedBy,
        friends: areFriends(relationship),
        shared,
      };
    },
  }),
  aboutUser(relations, (userId) => relations.all(['userIds', 'array-contains', userId])),
];

/** Last, because what passes to a successor must still find the blocks. */
export const graphPersonalData = ofRelations.map((one) => ({ ...one, isErasedLast: true }));
