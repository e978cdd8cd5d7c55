// The index of keyword search: one entry for each public text that a feature offers.
import type { Timestamp } from 'firebase-admin/firestore';
import { derive, entry, type Derivation } from '../../derive';
import { searchables } from '../../offers/searchable';
import type { Condition, Selection } from '../../platform/collection';
import { digest } from '../../platform/digest';
import type { Offering } from '../../platform/offer';
import { termsPerQuery, valuesPerFilter } from '../../platform/query';
import { fold } from '../../text/fold';
import { locateWords } from '../../text/words';
import type { Wordings } from '../vocabulary/shared';
import { textIndex, type TextEntry } from './collections';
import { searchLimits } from './limits';

export function indexedWords(text: string): Set<string> {
  const words = new Set<string>();
  for (const { word } of locateWords(fold(text))) {
    if (words.add(word).size === searchLimits.wordsIndexed) break;
  }
  return words;
}

/** What restricts a search to one type. No text has such a word. */
export function wordFor(type: string): string {
  return `:${type}`;
}

/** Safe as the name of a field, whatever the word. A read compares the words themselves. */
function termOf(word: string): string {
  return `w${digest(word).slice(0, 10)}`;
}

/**
 * Firestore joins its one-field indexes for any set of words, but only in the order of ids.
 * So an id starts with a time that runs backwards.
 */
function textKeyOf({ seconds, nanoseconds }: Timestamp, id: string): string {
  return `${10 ** 12 - 1 - seconds}${2 * 10 ** 9 - 1 - nanoseconds}-${id}`;
}

export function indexTexts(features: Offering): Derivation[] {
  return searchables.in(features).map(({ type, collection, isPublic, textOf }) =>
    derive(collection, (fact, ids) => {
      if (!isPublic(fact)) return [];
      const id = String(Object.values(ids)[0]);
      const words = [wordFor(type), ...indexedWords([textOf(fact)].flat().join(' '))];
      const terms = Object.fromEntries(words.map((word) => [termOf(word), true as const]));
      const doc = textIndex.doc({ textKey: textKeyOf(fact.createdAt, id) });
      return [entry(doc, { type, id, authorId: fact.authorId, terms })];
    }),
  );
}

/** The entries with one wording of each piece. It leaves out pieces that don't fit one query. */
export function entriesWith(pieces: Wordings[]): Selection<TextEntry> {
  let alternatives: string[][] = [[]];
  for (const wordings of pieces.toSorted((a, b) => a.length - b.length)) {
    const combined = alternatives.flatMap((words) =>
      wordings.map((more) => [...new Set([...words, ...more])]),
    );
    // Each alternative has a sort order too.
    const size = combined.flat().length + combined.length;
    if (combined.length <= valuesPerFilter && size <= termsPerQuery) alternatives = combined;
  }
  const has = (word: string): Condition => ({
    field: `terms.${termOf(word)}`,
    comparison: '==',
    value: true,
  });
  return { ...textIndex.all(), anyOf: alternatives.map((words) => words.map(has)) };
}
