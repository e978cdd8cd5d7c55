import { checkedContent, profileTypes } from '../../offers/content-types';
import { digest } from '../../platform/digest';
import { commonErrors } from '../../platform/errors';
import { formatDoc } from '../../platform/format';
import { writeHandler } from '../../platform/handler';
import { joinCohort, signUpClock } from './cohorts';
import { tombstones, userAccess, users, type UserDoc } from './collections';
import { profileExists, profilesContract } from './contract';
import { claimHandle } from './handles';
import { presentProfile } from './present';

export const createProfile = writeHandler(
  profilesContract.create,
  async (context, { type, data, ...plain }) => {
    const { tx, userId, now, features } = context;
    const details = {
      ...plain,
      ...checkedContent(profileTypes.in(features), { type, data }, { at: [] }),
    };
    // Both locked, so that no profile appears behind a deletion.
    const [existing, tombstone] = await Promise.all([
      tx.get(users.doc({ userId })),
      tx.get(tombstones.doc({ userId })),
    ]);
    if (tombstone) throw commonErrors.accountDeleted();
    if (existing) {
      const isRepeat = digest({ ...existing, ...details }) === digest(existing);
      if (!isRepeat) throw profileExists();
      return presentProfile({ id: userId, user: existing });
    }

    await claimHandle(context, details.handle);
    const user: UserDoc = {
      ...details,
      suspended: false,
      counts: { followers: 0, following: 0, posts: 0, friends: 0 },
      personRevision: 0,
      privacyRevision: 0,
      cohort: await joinCohort(context),
      createdAt: now,
    };
    tx.create(users.doc({ userId }), user);
    await userAccess.follow(tx, users.doc({ userId }), { after: user });
    return presentProfile({ id: userId, user });
  },
  { needsProfile: false, prefetch: () => [signUpClock, formatDoc] },
);
