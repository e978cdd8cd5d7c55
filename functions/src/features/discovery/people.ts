import { derive, entry } from '../../derive';
import { readHandler } from '../../platform/handler';
import { readPage } from '../../platform/paging';
import { fold } from '../../text/fold';
import { locateWords, prefixesOf } from '../../text/words';
import { presentProfile, users, type UserDoc } from '../profiles/shared';
import { loadUnmuted } from './access';
import { nameIndex } from './collections';
import { discoveryContract } from './contract';

function foldName(name: string): string {
  return fold(name)
    .replace(/[\s\p{Pd}]+/gu, ' ')
    .trim();
}

/** The handle, and the name from each of its words on, so that "ana ma" finds Ana Maria. */
function spellingsOf({ handle, displayName }: UserDoc): string[] {
  const name = foldName(displayName);
  const starts = [
    ...Array.from(name.matchAll(/(?<![^ ])[^ ]/g), ({ index }) => index),
    ...Array.from(locateWords(name), ({ at }) => at),
  ];
  return [fold(handle), ...starts.map((at) => name.slice(at))];
}

/** One entry for each person, so each is found once however many of their words match. */
export const indexNames = derive(users, (user, ids) => {
  if (user.suspended) return [];
  const prefixes = [...new Set(spellingsOf(user).flatMap(prefixesOf))];
  return [entry(nameIndex.doc(ids), { prefixes, rank: -user.handle.length })];
});

export const findPeople = readHandler(
  discoveryContract.people,
  ({ store, userId }, { prefix, ...page }) => {
    const wanted = foldName(prefix).replace(/^@ ?/, '');
    if (wanted === '') return { items: [], cursor: null };
    return readPage(store, page, {
      rows: nameIndex.all(['prefixes', 'array-contains', prefixesOf(wanted).at(-1)]),
      rankField: 'rank',
      selectsByContent: true,
      load: ({ id }, docs) => loadUnmuted(docs, userId, id),
      filter: ({ user }) => spellingsOf(user).some((spelling) => spelling.startsWith(wanted)),
      present: presentProfile,
    });
  },
);
