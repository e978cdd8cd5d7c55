import { isoTime } from '../../platform/time';
import type { UserDoc } from './collections';
import type { Person, Profile } from './contract';

export function presentPerson(id: string, { handle, displayName, photoUrl }: UserDoc): Person {
  return { id, handle, displayName, photoUrl };
}

export function presentProfile(id: string, user: UserDoc): Profile {
  return {
    ...presentPerson(id, user),
    bio: user.bio,
    private: user.private,
    interests: user.interests,
    metadata: user.metadata,
    counts: user.counts,
    createdAt: isoTime(user.createdAt),
  };
}
