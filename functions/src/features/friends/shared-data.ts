import { mergePatch } from '../../patching/merge';
import { digest } from '../../platform/digest';
import { requireVersion } from '../../platform/errors';
import { onRead, onWrite } from '../../platform/handler';
import { metadata } from '../../platform/metadata';
import { parseInput } from '../../platform/parse-input';
import { isoTime } from '../../platform/time';
import { requireContact } from '../profiles';
import { friendsSince, loadTie, saveTie, type Tie } from '../ties';
import { friendsContract, notFriends, type Friendship } from './contract';

export const getFriendship = onRead(friendsContract.get, async ({ store, userId }, input) =>
  requireFriendship((await requireContact(store, userId, input.userId)).tie),
);

export const patchFriendship = onWrite(
  friendsContract.patch,
  async ({ store, tx, userId }, { userId: theirId, patch, ifVersion }) => {
    await requireContact(store, userId, theirId);
    const tie = await loadTie(tx, userId, theirId);
    const before = requireFriendship(tie);
    requireVersion(before.version, ifVersion);
    // Parsed again, because small patches can add up to data past its limit.
    const data = parseInput(metadata, mergePatch(before.data, patch), ['patch']);
    if (digest(data) === digest(before.data)) return before;

    const shared = { data, version: before.version + 1 };
    saveTie(tx, { ...tie, shared });
    return { ...before, ...shared };
  },
);

function requireFriendship(tie: Tie): Friendship {
  const since = friendsSince(tie);
  if (!since) throw notFriends();
  return { userId: tie.theirId, data: {}, version: 0, ...tie.shared, createdAt: isoTime(since) };
}
