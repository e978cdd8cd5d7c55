// What the first release put into the indexes of search.
import { digest } from '../../functions/src/platform/digest';
import { foldAsReleased } from '../../functions/src/text/fold';
import { locateWords, prefixesOf, wordsIn } from '../../functions/src/text/words';

export function releasedTerms(type, text) {
  const words = [`:${type}`, ...wordsIn(text, foldAsReleased)];
  return Object.fromEntries(words.map((word) => [`w${digest(word).slice(0, 10)}`, true]));
}

export function releasedPrefixes({ handle, displayName }) {
  const name = foldAsReleased(displayName)
    .replace(/[\s\p{Pd}]+/gu, ' ')
    .trim();
  const starts = [
    ...Array.from(name.matchAll(/(?<![^ ])[^ ]/g), ({ index }) => index),
    ...Array.from(locateWords(name), ({ at }) => at),
  ];
  const spellings = [foldAsReleased(handle), ...starts.map((at) => name.slice(at))];
  return [...new Set(spellings.flatMap(prefixesOf))];
}

/** Rewrites every entry as the release had it. */
export async function indexAsReleased(world) {
  for (const entry of (await world.observer.collection('textIndex').get()).docs) {
    const { type, id } = entry.data();
    const { title = '', tags, text } = await world.read(`${type}s/${id}`);
    const written = type === 'post' ? text : [title, ...tags, text].join(' ');
    await entry.ref.update({ terms: releasedTerms(type, written) });
  }
  for (const entry of (await world.observer.collection('nameIndex').get()).docs) {
    await entry.ref.update({ prefixes: releasedPrefixes(await world.read(`users/${entry.id}`)) });
  }
}
