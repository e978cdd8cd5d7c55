// The cached `author` on things that people write, which saves a read for each one shown.
import { copy, derive, type Derivation } from '../../derive';
import type { Collection } from '../../platform/collection';
import type { Transaction } from '../../platform/transaction';
import { users } from './collections';
import type { Person } from './contract';
import { requireOwnProfile } from './load';
import { presentPerson, type User } from './present';

export interface Authored {
  authorId: string;
  /** Derived. */
  author: Person;
}

/** Locks the profile, so a rename either comes first or finds the new document. */
export async function authoredBy(tx: Transaction, userId: string): Promise<Authored> {
  return asAuthor({ id: userId, user: await requireOwnProfile(tx, userId) });
}

export function asAuthor(user: User): Authored {
  return { authorId: user.id, author: presentPerson(user) };
}

export function authorCopies<Data extends Authored, Pattern extends string>(
  documents: Collection<Data, Pattern>,
): Derivation {
  return derive(users, (user, { userId }) => {
    const current = { value: presentPerson({ id: userId, user }), revision: user.personRevision };
    return [copy<Authored, 'author'>(documents.all(['authorId', '==', userId]), 'author', current)];
  });
}
