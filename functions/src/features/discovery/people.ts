import { derive, entry } from '../../derive';
import { readHandler } from '../../platform/handler';
import { presentProfile, users } from '../profiles/shared';
import { loadUnmuted } from './access';
import { nameIndex } from './collections';
import { discoveryContract } from './contract';
import { findByName, nameEntryOf } from './name-search';

export const indexNames = derive(users, (user, ids) =>
  user.suspended ? [] : [entry(nameIndex.doc(ids), nameEntryOf(user))],
);

export const findPeople = readHandler(discoveryContract.people, ({ store, userId }, request) =>
  findByName(store, request, {
    index: nameIndex,
    load: ({ id }, docs) => loadUnmuted(docs, userId, id),
    nameOf: ({ user }) => user,
    present: presentProfile,
  }),
);
