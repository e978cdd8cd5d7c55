import { audience } from '../../offers/actions';
import { indexAcross } from '../../platform/indexes';
import { isAfter } from '../../platform/time';
import { relations, relationshipsIn } from '../relationships/shared';

/** It reads the relations themselves: the list of followers may not have heard of a follow yet. */
export const followers = audience({
  rows: ({ actorId }) => relations.all(['knownTo', 'array-contains', actorId]),
  userOf: ({ path, data }, { actorId, createdAt }) =>
    relationshipsIn(data, relations.idsOf(path)).find(
      ({ theirId, mine: { followingSince: since } }) =>
        theirId === actorId && since && !isAfter(since, createdAt),
    )?.myId,
});

export const followersIndex = indexAcross(relations, 'knownTo contains');
