import { naming, owned } from '../../platform/personal-data';
import { areFriends, isFollowing, relations, tiesIn } from '../ties';

export const graphPersonalData = [
  owned(relations, (userId) => relations.all(['knownTo', 'array-contains', userId]), {
    /** My side alone: an export must not tell me who has blocked, muted or swiped on me. */
    present({ path, data }, { userId }) {
      const tie = tiesIn(data, relations.idsOf(path)).find(({ myId }) => myId === userId);
      if (!tie) return undefined;
      const followedBy = isFollowing(tie.theirs);
      const shared = tie.shared?.data ?? null;
      return { userId: tie.theirId, ...tie.mine, followedBy, friends: areFriends(tie), shared };
    },
  }),
  naming(relations, (userId) => relations.all(['userIds', 'array-contains', userId])),
];
