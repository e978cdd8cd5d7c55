import { digest } from '../../platform/digest';
import { onWrite } from '../../platform/handler';
import { users, type UserDoc } from './collections';
import { profileExists, profilesContract } from './contract';
import { claimHandle } from './handles';
import { presentProfile } from './present';

export const createProfile = onWrite(
  profilesContract.create,
  async (context, details) => {
    const { tx, userId, now } = context;
    const existing = await tx.get(users.doc({ userId }));
    if (existing) {
      const isRepeat = digest({ ...existing, ...details }) === digest(existing);
      if (!isRepeat) throw profileExists();
      return presentProfile(userId, existing);
    }

    await claimHandle(context, details.handle);
    const user: UserDoc = {
      ...details,
      private: false,
      counts: { followers: 0, following: 0, posts: 0, friends: 0 },
      personRevision: 0,
      createdAt: now,
    };
    tx.create(users.doc({ userId }), user);
    return presentProfile(userId, user);
  },
  { needsProfile: false },
);
