import { presentContent } from '../../offers/content-types';
import { isoTime } from '../../platform/time';
import type { UserDoc } from './collections';
import type { Person, Profile } from './contract';

export interface User {
  id: string;
  user: UserDoc;
}

/** In a result that must have an author, in place of one whom the caller may not see. */
export const nobody: Person = { id: '', handle: '', displayName: '', photoUrl: null };

export function presentPerson({ id, user: { handle, displayName, photoUrl } }: User): Person {
  return { id, handle, displayName, photoUrl };
}

export function presentProfile({ id, user }: User): Profile {
  return {
    ...presentPerson({ id, user }),
    photo: user.photo ?? null,
    bio: user.bio,
    private: user.private,
    discoverable: user.discoverable,
    interests: user.interests,
    metadata: user.metadata,
    ...presentContent(user),
    counts: user.counts,
    createdAt: isoTime(user.createdAt),
  };
}
