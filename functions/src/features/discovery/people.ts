import { derive, entry } from '../../derive';
import { readHandler } from '../../platform/handler';
import { readPage } from '../../platform/paging';
import { indexedNameKeys, parseNameQuery } from '../../text/search-names';
import { presentProfile, users } from '../profiles/shared';
import { loadUnmuted } from './access';
import { nameIndex } from './collections';
import { discoveryContract } from './contract';

/** One entry for each person, so each is found once however many of their words match. */
export const indexNames = derive(users, (user, ids) => {
  if (user.suspended) return [];
  const prefixes = indexedNameKeys(user);
  return [entry(nameIndex.doc(ids), { prefixes, rank: -user.handle.length })];
});

export const findPeople = readHandler(
  discoveryContract.people,
  ({ store, userId }, { prefix, ...page }) => {
    const { keys, matches } = parseNameQuery(prefix);
    if (keys.length === 0) return { items: [], cursor: null };
    return readPage(store, page, {
      rows: nameIndex.all(['prefixes', 'array-contains-any', keys]),
      rankField: 'rank',
      selectsByContent: true,
      load: ({ id }, docs) => loadUnmuted(docs, userId, id),
      filter: ({ user }) => matches(user),
      present: presentProfile,
    });
  },
);
